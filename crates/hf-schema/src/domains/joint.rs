//! Defines `Joint`, the subschemas that all apply to one value, and finds the types that they
//! allow.
//!
//! `merger` builds a domain (a set of allowed values) from each `Joint`. A `Rule` holds the
//! keywords of one subschema.

use crate::keywords::{Rule, Type};
use alloc::vec::Vec;
use hf_bits::internal::json::Json;

/// What a domain is built for, which decides the values that it contains.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    /// The values that get ranks. They can be fewer than a validator accepts. For example, an
    /// object with `properties` has no other properties unless `additionalProperties` allows them.
    Listed,
    /// The strings among the `Listed` values, for the keys of an object.
    Keys,
    /// A superset of the values that a standard validator accepts. Each alternative of a `oneOf`
    /// must list no value that is `Valid` for another alternative.
    Valid,
}

/// The rules that one value must satisfy together. Any `$ref`, `allOf`, `oneOf` or `anyOf` in them
/// is handled by `merger`, and ignored here.
pub(super) struct Joint<'a> {
    pub(super) rules: Vec<&'a Rule<'a>>,
    pub(super) purpose: Purpose,
    /// The JSON pointer to report in errors.
    pub(super) pointer: &'a str,
}

impl Joint<'_> {
    /// Returns the types that every rule allows. They are in the order of the first `type` keyword,
    /// except that null comes first.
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

    /// Returns the types to use when no rule has a `type`: those that the keywords apply to, or all
    /// types if the keywords imply none. `Purpose::Valid` always gets all types, because a
    /// validator does not infer a type.
    fn implied_types(&self) -> Vec<Type> {
        let mut implied = Vec::new();
        for rule in self.rules.iter().filter(|_| self.purpose != Purpose::Valid) {
            implied.extend(&rule.implied);
            implied.extend(rule.format.map(super::formats::type_of_format));
        }
        // A keyword such as `minimum` applies to integers too, so it must not widen an integer
        // `format` to all numbers.
        if implied.contains(&Type::Integer) {
            implied.retain(|it| *it != Type::Number);
        }
        if implied.is_empty() { Type::ALL.into() } else { implied }
    }

    /// Returns whether the `type` or a constant restricts the value to null.
    pub(super) fn is_null(&self) -> bool {
        let mut constants = self.rules.iter().flat_map(|rule| &rule.constants);
        self.types() == [Type::Null] || constants.any(|it| matches!(it.values[..], [Json::Null]))
    }
}

/// Removes duplicates, removes `Integer` if `Number` is present, and moves null to the front.
fn distinct(types: &[Type]) -> Vec<Type> {
    let (mut distinct, has_numbers) = (Vec::new(), types.contains(&Type::Number));
    for &one in types {
        if !(distinct.contains(&one) || has_numbers && one == Type::Integer) {
            distinct.insert(if one == Type::Null { 0 } else { distinct.len() }, one);
        }
    }
    distinct
}
