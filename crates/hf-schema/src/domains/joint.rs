//! The rules that hold together for one value, and the types that they allow.

use crate::keywords::{Rule, Type};
use alloc::vec::Vec;
use hf_bits::internal::json::Json;

/// Which values a domain has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    /// Those that have ranks.
    Listed,
    /// Those of them that are strings, for the keys of an object.
    Keys,
    /// At least all that a validator takes. That is what an alternative of a `oneOf` has to keep clear of.
    Valid,
}

/// The rules whose own keywords all hold for one value.
pub(super) struct Joint<'a> {
    pub(super) rules: Vec<&'a Rule<'a>>,
    pub(super) purpose: Purpose,
    pub(super) pointer: &'a str,
}

impl Joint<'_> {
    /// As first written, but null first.
    pub(super) fn types(&self) -> Vec<Type> {
        let strings = (self.purpose == Purpose::Keys).then_some(&[Type::String][..]);
        let mut given = self.rules.iter().filter_map(|rule| rule.types.as_deref()).chain(strings);
        let mut types = given.next().map_or_else(|| self.implied_types(), Vec::from);
        for other in given {
            types = types
                .iter()
                .flat_map(|one| other.iter().filter_map(|it| one.common(*it)))
                .collect();
            types = distinct(&types);
        }
        distinct(&types)
    }

    fn implied_types(&self) -> Vec<Type> {
        let mut implied = Vec::new();
        for rule in self.rules.iter().filter(|_| self.purpose != Purpose::Valid) {
            implied.extend(&rule.implied);
            implied.extend(rule.format.map(super::formats::type_of_format));
        }
        // The keywords of numbers are those of integers too.
        if implied.contains(&Type::Integer) {
            implied.retain(|it| *it != Type::Number);
        }
        if implied.is_empty() { Type::ALL.into() } else { implied }
    }

    pub(super) fn is_null(&self) -> bool {
        let mut constants = self.rules.iter().flat_map(|rule| &rule.constants);
        self.types() == [Type::Null] || constants.any(|it| matches!(it.values[..], [Json::Null]))
    }
}

fn distinct(types: &[Type]) -> Vec<Type> {
    let (mut distinct, has_numbers) = (Vec::new(), types.contains(&Type::Number));
    for &one in types {
        if !(distinct.contains(&one) || has_numbers && one == Type::Integer) {
            distinct.insert(if one == Type::Null { 0 } else { distinct.len() }, one);
        }
    }
    distinct
}
