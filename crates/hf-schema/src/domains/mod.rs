//! The values of a schema, once its references and alternatives are merged.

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
    Constants(Constants),
    /// No two have a value in common. With none, there is no value.
    Choice(Vec<DomainId>),
    Steps(Steps),
    /// Any decimal. It has bounds only to compare alternatives.
    Decimals(Interval),
    Text(Lengths, Option<Strings>),
    Array(Array),
    Object(Object),
}

pub(crate) struct Constants {
    pub(crate) values: Vec<Json>,
    /// Each as it is listed.
    pub(crate) texts: Vec<String>,
    /// The place of each, by its key.
    pub(crate) places: BTreeMap<String, usize>,
    /// It is one value, and no enum.
    pub(crate) is_unit: bool,
    /// For a value that is none of them.
    pub(crate) refusal: &'static str,
    /// The values that the `enum` or `const` lists but another keyword forbids, each as its
    /// `Json::key` and its type. They serve only to choose the error message.
    pub(crate) forbidden: BTreeMap<String, Type>,
    /// Whether the schema gives the value by `const` or as the type `null`.
    pub(crate) is_const: bool,
}

/// The multiples of a step.
pub(crate) struct Steps {
    pub(crate) step: Decimal,
    /// The step without its point.
    pub(crate) units: BigInt,
    /// The bounds, in steps.
    pub(crate) first: Option<BigInt>,
    pub(crate) last: Option<BigInt>,
    pub(crate) interval: Interval,
}

/// Items that each have a domain of their own, and then some number of one domain.
pub(crate) struct Array {
    pub(crate) first: Vec<DomainId>,
    pub(crate) later: Option<(DomainId, Lengths)>,
    pub(crate) repeats: Repeats,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    Allowed,
    /// None, and the order counts.
    Unique,
    Set,
}

pub(crate) struct Object {
    pub(crate) properties: Vec<Property>,
    /// The place of each, by its name.
    pub(crate) places: BTreeMap<String, usize>,
    /// The keys and the values of any others.
    pub(crate) others: Option<([DomainId; 2], Lengths)>,
    /// Whether the schema forbids undeclared properties. It serves only to choose the error
    /// message, because `others` is also `None` when `maxProperties` leaves no room for any.
    pub(crate) is_closed: bool,
}

pub(crate) struct Property {
    pub(crate) name: String,
    /// The name in quotes, with its colon.
    pub(crate) label: String,
    pub(crate) domain: DomainId,
    pub(crate) is_required: bool,
}

impl Domain {
    pub(crate) const NEVER: Self = Self::Choice(Vec::new());

    /// For all but constants and a choice.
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
    pub(crate) fn lengths(&self) -> Lengths {
        let Lengths { least, most } =
            self.later.map_or(Lengths { least: 0, most: 0 }, |(_, lengths)| lengths);
        let first = self.first.len() as u64;
        Lengths { least: least.saturating_add(first), most: most.saturating_add(first) }
    }

    pub(crate) fn item(&self, place: usize) -> Option<DomainId> {
        self.first.get(place).copied().or(self.later.map(|(item, _)| item))
    }
}

impl Object {
    /// `None` if it cannot have this member.
    pub(crate) fn member(&self, name: &str) -> Option<DomainId> {
        let named = self.places.get(name).map(|&place| self.properties[place].domain);
        named.or(self.others.map(|([_, value], _)| value))
    }
}

fn narrowest(all: impl Iterator<Item = Lengths>) -> Lengths {
    all.fold(Lengths::ANY, |a, b| Lengths { least: a.least.max(b.least), most: a.most.min(b.most) })
}

/// What is left of some lengths after so many. `None` if those are too many.
fn after(lengths: Lengths, taken: usize) -> Option<Lengths> {
    let most =
        if lengths.most == u64::MAX { u64::MAX } else { lengths.most.checked_sub(taken as u64)? };
    Some(Lengths { least: lengths.least.saturating_sub(taken as u64), most })
}
