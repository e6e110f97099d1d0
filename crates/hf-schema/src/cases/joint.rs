//! Defines `Joint`, the subschemas whose own keywords all apply to one value, and finds the types
//! that they allow.

use crate::keywords::{Rule, Type};
use crate::lengths::Range;
use crate::numbers::{Interval, bounds_of_format, type_of_format};
use alloc::vec::Vec;
use hf_bits::internal::json::Json;
use hf_grammar::Lengths;

pub(super) struct Joint<'a> {
    pub(super) rules: Vec<&'a Rule<'a>>,
    /// A type that acts as one more `type` keyword.
    pub(super) only: Option<Type>,
}

impl<'a> Joint<'a> {
    /// Returns the types that every `type` keyword allows, or `None` if there is no such keyword.
    /// They are in the order of the first keyword, except that null comes first.
    pub(super) fn explicit_types(&self) -> Option<Vec<Type>> {
        let only = self.only.as_ref().map(core::slice::from_ref);
        let mut given = self.rules.iter().filter_map(|rule| rule.types.as_deref()).chain(only);
        let first = distinct(given.next()?);
        Some(given.fold(first, |types, other| {
            let common = types.iter().flat_map(|one| other.iter().filter_map(|it| one.common(*it)));
            distinct(&Vec::from_iter(common))
        }))
    }

    /// Returns the explicit types. Without any, it returns those that the keywords apply to, or all
    /// types if the keywords imply none.
    pub(super) fn types(&self) -> Vec<Type> {
        self.explicit_types().unwrap_or_else(|| {
            let mut implied = Vec::new();
            for rule in &self.rules {
                implied.extend(&rule.implied);
                implied.extend(rule.format.map(type_of_format));
            }
            // A keyword such as `minimum` applies to integers too, so it must not widen an integer
            // `format` to all numbers.
            if implied.contains(&Type::Integer) {
                implied.retain(|it| *it != Type::Number);
            }
            distinct(if implied.is_empty() { &Type::ALL } else { &implied })
        })
    }

    /// Returns whether the `type` or a constant restricts the value to null.
    pub(super) fn is_null(&self) -> bool {
        let mut constants = self.rules.iter().flat_map(|rule| &rule.constants);
        self.types() == [Type::Null] || constants.any(|it| matches!(it.values[..], [Json::Null]))
    }

    pub(super) fn has_constants(&self) -> bool {
        self.rules.iter().any(|rule| !rule.constants.is_empty())
    }

    /// Returns the lengths that every rule allows, where `of` picks the keywords of a rule.
    pub(super) fn lengths(&self, of: fn(&Rule<'a>) -> Lengths) -> Lengths {
        self.rules.iter().fold(Lengths::ANY, |all, rule| all.meet(of(rule)))
    }

    /// Returns the bounds that integer formats such as `uint8` imply.
    pub(super) fn bounds_of_formats(&self) -> Interval {
        let mut interval = Interval::default();
        self.rules
            .iter()
            .filter_map(|rule| bounds_of_format(rule.format?))
            .for_each(|it| interval.narrow(&it));
        interval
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
