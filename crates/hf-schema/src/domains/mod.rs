//! The second stage of compiling a schema: merges rules into domains.
//!
//! A *rule* holds the keywords of one subschema as they are written. A *domain* is the set of
//! values allowed at one place in a document, after every `$ref`, `allOf`, `oneOf` and `anyOf` has
//! been resolved. Domains refer to each other by index, and may form cycles. This file defines
//! them, `merger` builds them, and `lowering` turns them into a grammar.

mod containers;
mod disjointness;
mod formats;
mod joint;
mod merger;
mod overlap;
mod scalars;

pub(crate) use merger::merge;

use crate::decimal::Interval;
use crate::keywords::Type;
use alloc::collections::BTreeMap;
use alloc::{string::String, vec::Vec};
use hf_bits::internal::json::{Decimal, Json};
use hf_grammar::Lengths;
use hf_strings::Strings;
use num_bigint::BigInt;

/// The index of a domain. The root is 0.
pub(crate) type DomainId = usize;

/// The set of values that a subschema allows.
pub(crate) enum Domain {
    /// An explicit list of values: an `enum`, a `const`, null or the booleans.
    Constants(Constants),
    /// A union of domains that share no value. An empty union has no values.
    Choice(Vec<DomainId>),
    /// Integers, or the multiples of a `multipleOf`.
    Steps(Steps),
    /// Any decimal number. The interval is bounded only in a domain that is built to test
    /// alternatives for overlap, and such a domain is never ranked.
    Decimals(Interval),
    /// Strings, with their allowed lengths in characters and their pattern, if any.
    Text(Lengths, Option<Strings>),
    Array(Array),
    Object(Object),
}

/// An explicit list of values.
pub(crate) struct Constants {
    pub(crate) values: Vec<Json>,
    /// Each value as compact JSON, ready to print.
    pub(crate) texts: Vec<String>,
    /// The index of each value, by its `Json::key`, a canonical text that is the same for equal
    /// values.
    pub(crate) places: BTreeMap<String, usize>,
    /// Whether this is a single `const` or null. That is numbered like `()`, whereas an `enum` is
    /// numbered like a Rust enum even if it has only one value.
    pub(crate) is_unit: bool,
    /// The error message for a value that is not listed.
    pub(crate) refusal: &'static str,
    /// The values that the `enum` or `const` lists but another keyword forbids, each as its
    /// `Json::key` and its type. They serve only to choose the error message.
    pub(crate) forbidden: BTreeMap<String, Type>,
    /// Whether the schema gives the value by `const` or as the type `null`.
    pub(crate) is_const: bool,
}

/// The multiples of `step` within an interval.
pub(crate) struct Steps {
    pub(crate) step: Decimal,
    /// The step with its decimal point removed, so 25 for 0.25.
    pub(crate) units: BigInt,
    /// The least value divided by `step`, or `None` if there is no lower bound.
    pub(crate) first: Option<BigInt>,
    /// The greatest value divided by `step`, or `None` if there is no upper bound.
    pub(crate) last: Option<BigInt>,
    /// The interval from the least value to the greatest, inclusive.
    pub(crate) interval: Interval,
}

/// Arrays that start with a fixed tuple of items, followed by a variable number of later items.
pub(crate) struct Array {
    /// The domain of each item of the tuple.
    pub(crate) first: Vec<DomainId>,
    /// The domain of the later items and how many there may be, or `None` if there are none.
    pub(crate) later: Option<(DomainId, Lengths)>,
    pub(crate) repeats: Repeats,
}

/// Whether the items of an array may repeat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    Allowed,
    /// The items differ, and their order matters (`uniqueItems`).
    Unique,
    /// The items differ, and their order does not matter (`x-set`).
    Set,
}

/// Objects with declared properties, and possibly other properties.
pub(crate) struct Object {
    pub(crate) properties: Vec<Property>,
    /// The index of each declared property, by its name.
    pub(crate) places: BTreeMap<String, usize>,
    /// The domains of the keys and of the values of undeclared properties, and how many such
    /// properties there may be. `None` if there may be none.
    pub(crate) others: Option<([DomainId; 2], Lengths)>,
    /// Whether the schema forbids undeclared properties. It serves only to choose the error
    /// message, because `others` is also `None` when `maxProperties` leaves no room for any.
    pub(crate) is_closed: bool,
}

pub(crate) struct Property {
    pub(crate) name: String,
    /// The name as it is printed, in quotes and followed by a colon.
    pub(crate) label: String,
    pub(crate) domain: DomainId,
    pub(crate) is_required: bool,
}

impl Domain {
    /// The domain with no values.
    pub(crate) const NEVER: Self = Self::Choice(Vec::new());

    /// Returns the type of all the values, or `None` for constants and unions, which may mix types.
    pub(crate) fn only_type(&self) -> Option<Type> {
        match self {
            Self::Constants(_) | Self::Choice(_) => None,
            Self::Steps(_) | Self::Decimals(_) => Some(Type::Number),
            Self::Text(..) => Some(Type::String),
            Self::Array(_) => Some(Type::Array),
            Self::Object(_) => Some(Type::Object),
        }
    }
}

impl Constants {
    pub(crate) fn new(values: Vec<Json>, is_const: bool, refusal: &'static str) -> Self {
        let (texts, places) = (
            values.iter().map(Json::compact).collect(),
            values.iter().map(Json::key).zip(0..).collect(),
        );
        let (is_unit, forbidden) = (is_const && values.len() == 1, BTreeMap::new());
        Self { values, texts, places, is_unit, refusal, forbidden, is_const }
    }
}

impl Array {
    /// Returns the allowed lengths of the whole array.
    pub(crate) fn lengths(&self) -> Lengths {
        let Lengths { least, most } =
            self.later.map_or(Lengths { least: 0, most: 0 }, |(_, lengths)| lengths);
        let first = self.first.len() as u64;
        Lengths { least: least.saturating_add(first), most: most.saturating_add(first) }
    }

    /// Returns the domain of the item at index `place`, or `None` if that is past a tuple with no
    /// later items.
    pub(crate) fn item(&self, place: usize) -> Option<DomainId> {
        self.first.get(place).copied().or(self.later.map(|(item, _)| item))
    }
}

impl Object {
    /// Returns the domain of the property `name`, or `None` if the object cannot have that
    /// property.
    pub(crate) fn member(&self, name: &str) -> Option<DomainId> {
        let named = self.places.get(name).map(|&place| self.properties[place].domain);
        named.or(self.others.map(|([_, value], _)| value))
    }
}

/// Returns the intersection of the ranges of lengths.
fn narrowest(all: impl Iterator<Item = Lengths>) -> Lengths {
    all.fold(Lengths::ANY, |a, b| Lengths { least: a.least.max(b.least), most: a.most.min(b.most) })
}

/// Returns how many more elements `lengths` allows after the first `taken`, or `None` if `taken` is
/// already too many. For example, 1 to 5 after 2 leaves 0 to 3. A maximum of `u64::MAX` means
/// "unbounded" and stays as it is.
fn after(lengths: Lengths, taken: usize) -> Option<Lengths> {
    let most =
        if lengths.most == u64::MAX { u64::MAX } else { lengths.most.checked_sub(taken as u64)? };
    Some(Lengths { least: lengths.least.saturating_sub(taken as u64), most })
}
