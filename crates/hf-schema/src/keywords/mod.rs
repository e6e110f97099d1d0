//! What each subschema says, as it is written.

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

/// The index of a subschema. The root is 0.
pub(crate) type RuleId = usize;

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
    /// All values, with the integers among the numbers.
    pub(crate) const ALL: [Self; 6] =
        [Self::Null, Self::Boolean, Self::Number, Self::String, Self::Array, Self::Object];

    /// The narrowest.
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

    /// What both have.
    pub(crate) fn common(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Integer, Self::Number) | (Self::Number, Self::Integer) => Some(Self::Integer),
            _ => (self == other).then_some(self),
        }
    }
}

/// What a value has to be besides.
#[derive(Debug)]
pub(crate) enum Clause {
    /// What the subschema's own keywords say.
    Own,
    /// By `$ref` or `allOf`.
    Also(RuleId),
    /// By `oneOf`, or else by `anyOf`.
    Choice { is_exclusive: bool, alternatives: Vec<RuleId> },
}

impl Clause {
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
    /// As written, each once.
    pub(crate) values: Vec<&'a Json>,
    pub(crate) keys: BTreeSet<String>,
    pub(crate) is_const: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Rule<'a> {
    pub(crate) pointer: String,
    /// In the written order, which is that of the properties.
    pub(crate) clauses: Vec<Clause>,
    /// The schema `false` has an empty list.
    pub(crate) types: Option<Vec<Type>>,
    /// Those that its keywords are about.
    pub(crate) implied: Vec<Type>,
    pub(crate) constants: Vec<Constants<'a>>,
    pub(crate) format: Option<&'a str>,

    pub(crate) interval: Interval,
    pub(crate) step: Option<Decimal>,

    pub(crate) characters: Lengths,
    pub(crate) pattern: Option<Strings>,
    /// A warning, if the pattern may not mean what was intended.
    pub(crate) doubt: Option<String>,

    pub(crate) items: Lengths,
    pub(crate) first_items: Vec<RuleId>,
    pub(crate) later_items: Option<RuleId>,
    pub(crate) is_unique: bool,
    pub(crate) is_set: bool,

    pub(crate) members: Lengths,
    /// Those of `properties`, as written.
    pub(crate) names: Option<Vec<&'a str>>,
    pub(crate) properties: BTreeMap<&'a str, RuleId>,
    pub(crate) required: Vec<&'a str>,
    pub(crate) additional: Option<RuleId>,
    pub(crate) keys: Option<RuleId>,
}

impl Rule<'_> {
    pub(crate) fn item(&self, place: usize) -> Option<RuleId> {
        self.first_items.get(place).copied().or(self.later_items)
    }

    pub(crate) fn member(&self, name: &str) -> Option<RuleId> {
        self.properties.get(name).copied().or(self.additional)
    }
}
