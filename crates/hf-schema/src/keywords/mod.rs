//! The first stage of compiling a schema: reads each subschema into a `Rule`.
//!
//! A rule records the keywords of one subschema as they are written, and refers to other subschemas
//! by index. Nothing is merged here. The next stage, `cases`, combines the rules that apply to
//! the same value.

mod chains;
mod containers;
mod draft;
mod keyword;
mod reader;
mod references;
mod uri;

pub(crate) use reader::read;

use crate::numbers::Interval;
use crate::patterns::Format;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{rc::Rc, string::String, vec, vec::Vec};
use core::cmp::Ordering;
use hf_bits::internal::json::{Decimal, Json};
use hf_grammar::Lengths;

/// The index of a subschema's rule. The root is 0.
pub(crate) type RuleId = usize;

/// The index of a pattern in `Rules::patterns`.
pub(crate) type PatternId = usize;

/// A schema as it is written.
#[derive(Default)]
pub(crate) struct Rules<'a> {
    /// The rules, indexed by `RuleId`.
    pub(crate) all: Vec<Rule<'a>>,
    /// The text of each different pattern, and the JSON pointer of its first use.
    pub(crate) patterns: Vec<(&'a str, String)>,
    /// Whether a keyword was read that a basic schema cannot have (see `Mode`).
    pub(crate) is_extended: bool,
    /// A warning about the first keyword that may not mean what its author intended.
    pub(crate) note: Option<String>,
}

/// A value of the keyword `type`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

    /// Returns the one of `ALL` that includes this type.
    pub(crate) fn widened(self) -> Self {
        if self == Self::Integer { Self::Number } else { self }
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
    /// The value must satisfy `then` if it satisfies `test`, and else `otherwise`. This stands for
    /// `if` and for dependencies.
    Condition { test: RuleId, then: Option<RuleId>, otherwise: Option<RuleId> },
    /// The value must fail the subschema.
    Not(RuleId),
    /// If the value is an array, some item must satisfy the subschema.
    Contains(RuleId),
}

impl Clause {
    /// Returns the other rules that this clause applies to the same value.
    pub(crate) fn targets(&self) -> Vec<RuleId> {
        match *self {
            Self::Own | Self::Contains(_) => vec![],
            Self::Also(rule) | Self::Not(rule) => vec![rule],
            Self::Choice { ref alternatives, .. } => alternatives.clone(),
            Self::Condition { test, then, otherwise } => {
                [Some(test), then, otherwise].into_iter().flatten().collect()
            }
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

impl<'a> Constants<'a> {
    pub(crate) fn new(values: impl IntoIterator<Item = &'a Json>, is_const: bool) -> Self {
        let mut keys = BTreeSet::new();
        let values = values.into_iter().filter(|value| keys.insert(value.key())).collect();
        Self { values, keys, is_const }
    }
}

/// Constants are compared as sets of values.
impl Ord for Constants<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.keys.cmp(&other.keys)
    }
}

impl PartialOrd for Constants<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Constants<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.keys == other.keys
    }
}

impl Eq for Constants<'_> {}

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
    pub(crate) constants: Vec<Rc<Constants<'a>>>,
    pub(crate) format: Option<&'a str>,

    /// `minimum`, `maximum` and their exclusive forms.
    pub(crate) interval: Interval,
    /// `multipleOf`.
    pub(crate) step: Option<Decimal>,
    /// `x-max-digits`, this crate's keyword for the greatest size of a decimal.
    pub(crate) most_digits: Option<u64>,
    /// Whether an integer has to be written without a point or an exponent, as in draft 4.
    pub(crate) has_plain_integers: bool,

    /// `minLength` and `maxLength`.
    pub(crate) characters: Lengths,
    pub(crate) pattern: Option<PatternId>,
    /// The `format` if it is one that has a pattern, and the format for `contentEncoding` and
    /// `contentMediaType` in the drafts that check them.
    pub(crate) formats: Vec<Format>,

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
    /// `patternProperties`, or `None` if that keyword is missing.
    pub(crate) patterned: Option<Vec<(PatternId, RuleId)>>,
    /// `additionalProperties`.
    pub(crate) additional: Option<RuleId>,
    /// `propertyNames`.
    pub(crate) keys: Option<RuleId>,
}

impl<'a> Rule<'a> {
    /// Returns the rule for the array item at index `place`, or `None` if it is unconstrained.
    pub(crate) fn item(&self, place: usize) -> Option<RuleId> {
        self.first_items.get(place).copied().or(self.later_items)
    }

    /// Returns the names in `properties`, and then those in `required`.
    pub(crate) fn named(&self) -> impl Iterator<Item = &'a str> {
        self.names.iter().flatten().chain(&self.required).copied()
    }

    /// Returns whether the rule has a keyword for the properties that it does not name.
    pub(crate) fn describes_others(&self) -> bool {
        self.additional.is_some() || self.patterned.is_some()
    }
}
