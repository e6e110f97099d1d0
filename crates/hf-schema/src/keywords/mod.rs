//! The first stage of compiling a schema: reads each subschema into a `Rule`.
//!
//! A rule records the keywords of one subschema as they are written, and refers to other subschemas
//! by index. Nothing is merged here. The next stage, `domains`, combines the rules that apply to
//! the same value.

mod containers;
mod reader;
mod references;
mod validator;

pub(crate) use reader::read;
pub(crate) use validator::{SET_OF_CONSTANTS, Validator};

use crate::decimal::Interval;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, vec::Vec};
use hf_bits::internal::json::{Decimal, Json};
use hf_grammar::Lengths;
use hf_strings::Strings;

/// The index of a subschema's rule. The root is 0.
pub(crate) type RuleId = usize;

/// A value of the keyword `type`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Null,
    Boolean,
    Integer,
    Number,
    String,
    Array,
    Object,
}

impl Type {
    /// The types that together cover every JSON value. `Integer` is left out because `Number`
    /// includes it.
    pub(crate) const ALL: [Self; 6] =
        [Self::Null, Self::Boolean, Self::Number, Self::String, Self::Array, Self::Object];

    /// Returns the narrowest type of `value`, so `Integer` for a whole number.
    pub(crate) fn of(value: &Json) -> Self {
        match value {
            Json::Null => Self::Null,
            Json::Bool(_) => Self::Boolean,
            Json::Number(number) if number.places() == 0 => Self::Integer,
            Json::Number(_) => Self::Number,
            Json::String(_) => Self::String,
            Json::Array(_) => Self::Array,
            Json::Object(_) => Self::Object,
        }
    }

    /// Returns the intersection of two types, or `None` if they share no value.
    pub(crate) fn common(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Integer, Self::Number) | (Self::Number, Self::Integer) => Some(Self::Integer),
            _ => (self == other).then_some(self),
        }
    }
}

/// One condition of a subschema. A value is valid if it meets every clause.
#[derive(Debug)]
pub(crate) enum Clause {
    /// The value must satisfy the subschema's own keywords, which are the other fields of its
    /// `Rule`.
    Own,
    /// The value must also satisfy another subschema, given by `$ref` or `allOf`.
    Also(RuleId),
    /// The value must satisfy exactly one alternative if `is_exclusive` (`oneOf`), and otherwise at
    /// least one (`anyOf`).
    Choice { is_exclusive: bool, alternatives: Vec<RuleId> },
}

impl Clause {
    /// Returns the other rules that this clause applies to the same value.
    fn targets(&self) -> &[RuleId] {
        match self {
            Self::Own => &[],
            Self::Also(rule) => core::slice::from_ref(rule),
            Self::Choice { alternatives, .. } => alternatives,
        }
    }
}

/// An `enum` or a `const`.
#[derive(Debug)]
pub(crate) struct Constants<'a> {
    /// The values in the written order, without duplicates.
    pub(crate) values: Vec<&'a Json>,
    /// The `Json::key` of each value, a canonical text that is the same for equal values.
    pub(crate) keys: BTreeSet<String>,
    pub(crate) is_const: bool,
}

/// The keywords of one subschema.
#[derive(Debug, Default)]
pub(crate) struct Rule<'a> {
    /// The JSON pointer of the subschema, for error messages.
    pub(crate) pointer: String,
    /// The clauses in the written order. That order decides the order of an object's properties
    /// when clauses are merged.
    pub(crate) clauses: Vec<Clause>,
    /// The types that `type` lists. The schema `false` has an empty list.
    pub(crate) types: Option<Vec<Type>>,
    /// The types that the other keywords apply to, such as `String` for `minLength`. They are used
    /// if `type` is missing.
    pub(crate) implied: Vec<Type>,
    pub(crate) constants: Vec<Constants<'a>>,
    pub(crate) format: Option<&'a str>,

    /// `minimum`, `maximum` and their exclusive forms.
    pub(crate) interval: Interval,
    /// `multipleOf`.
    pub(crate) step: Option<Decimal>,

    /// `minLength` and `maxLength`.
    pub(crate) characters: Lengths,
    pub(crate) pattern: Option<Strings>,
    /// A warning, if the pattern may not mean what was intended.
    pub(crate) doubt: Option<String>,

    /// `minItems` and `maxItems`.
    pub(crate) items: Lengths,
    /// `prefixItems`, or `items` if it is an array, as in older drafts.
    pub(crate) first_items: Vec<RuleId>,
    /// The schema of the items after `first_items`: `items`, or `additionalItems` in older drafts.
    pub(crate) later_items: Option<RuleId>,
    /// `uniqueItems`.
    pub(crate) is_unique: bool,
    /// `x-set`, this crate's keyword for an array of distinct items whose order does not matter.
    pub(crate) is_set: bool,

    /// `minProperties` and `maxProperties`.
    pub(crate) members: Lengths,
    /// The names in `properties`, in the written order. `None` if that keyword is missing.
    pub(crate) names: Option<Vec<&'a str>>,
    pub(crate) properties: BTreeMap<&'a str, RuleId>,
    pub(crate) required: Vec<&'a str>,
    /// `additionalProperties`.
    pub(crate) additional: Option<RuleId>,
    /// `propertyNames`.
    pub(crate) keys: Option<RuleId>,
}

impl Rule<'_> {
    /// Returns the rule for the array item at index `place`, or `None` if it is unconstrained.
    pub(crate) fn item(&self, place: usize) -> Option<RuleId> {
        self.first_items.get(place).copied().or(self.later_items)
    }

    /// Returns the rule for the value of the property `name`, or `None` if it is unconstrained.
    pub(crate) fn member(&self, name: &str) -> Option<RuleId> {
        self.properties.get(name).copied().or(self.additional)
    }
}
