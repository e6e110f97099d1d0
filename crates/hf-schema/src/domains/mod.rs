//! The third stage of compiling a schema: turns the cases that the root can reach into domains.
//!
//! A *domain* is the set of values allowed at one place in a document, in a form that can be
//! numbered: every union is disjoint, and no condition or negation is left. Domains refer to each
//! other by index, and may form cycles. This file defines them, `builder` builds them, and
//! `lowering` turns them into a grammar.

mod arrays;
mod builder;
mod scalars;

pub(crate) use builder::build;

use crate::cases::{Presence, Repeats};
use crate::keywords::Type;
use crate::numbers::{Decimals, Multiples};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, sync::Arc, vec::Vec};
use hf_bits::Nat;
use hf_bits::internal::json::Json;
use hf_grammar::Lengths;
use hf_strings::Strings;
use hf_strings::internal_dfa::Dfa;

/// The index of a domain. The root is 0.
pub(crate) type DomainId = usize;

pub(crate) enum Domain {
    /// An explicit list of values: an `enum`, a `const`, null or the booleans.
    Constants(Constants),
    /// Alternatives that share no value. An empty union has no values.
    Choice(Vec<DomainId>),
    /// A union that the schema does not write as alternatives. Unlike a `Choice`, it adds nothing
    /// to the size of a document.
    Split(Vec<DomainId>),
    /// Integers, or the multiples of a `multipleOf`. The flag is set if they have to be written
    /// without a point or an exponent.
    Multiples(Arc<Multiples>, bool),
    /// Every decimal number.
    Numbers,
    Decimals(Arc<Decimals>),
    /// Strings of these lengths. The flag is set if they have only the characters of the alphabet.
    Characters(Lengths, bool),
    Text(Text),
    Array(Array),
    Object(Object),

    // The other domains are for parts of an object. A union of them is one too.
    /// Parts that share no property, side by side.
    Parts(Vec<DomainId>),
    Members(Members),
    /// The strings of a domain that are not among the declared names of an object.
    OtherKeys(DomainId, Arc<BTreeSet<String>>),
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
    /// The values that the keyword allows but another one forbids, each as its `Json::key` and its
    /// type, and the error message for them.
    pub(crate) forbidden: (BTreeMap<String, Type>, &'static str),
}

/// The strings of a regular language.
pub(crate) struct Text {
    pub(crate) lengths: Lengths,
    pub(crate) strings: Strings,
    /// The number of strings, or `None` if there are infinitely many.
    pub(crate) count: Option<Nat>,
    /// If they all have size 0, their automaton and their greatest length. Any document of the
    /// order by size can then need the table for that length.
    pub(crate) flat: Option<(Dfa, u64)>,
    pub(crate) source: Source,
}

/// The keywords that gave a `Text`, which decide the error message for any other string.
pub(crate) enum Source {
    Pattern,
    Format(String),
    Several,
}

/// Arrays that start with a fixed tuple of items, followed by a variable number of later items.
pub(crate) struct Array {
    /// The domain of each item of the tuple.
    pub(crate) first: Vec<DomainId>,
    /// The domain of the later items and how many there may be, or `None` if there are none.
    pub(crate) later: Option<(DomainId, Lengths)>,
    pub(crate) repeats: Repeats,
    /// If there are any, the array goes on with the items of one of these arrays. The first item of
    /// each is in no other, and is not in the domain of the later items.
    pub(crate) endings: Vec<DomainId>,
}

pub(crate) struct Object {
    /// The part that has all the properties.
    pub(crate) body: DomainId,
    pub(crate) declared: Arc<BTreeSet<String>>,
    /// The domains of the other names that it allows. They serve only to choose an error message.
    pub(crate) keys: Vec<DomainId>,
}

/// Some properties of an object, which are independent of each other.
pub(crate) struct Members {
    pub(crate) properties: Vec<Property>,
    /// Declared properties that have to be missing.
    pub(crate) absent: Vec<String>,
    pub(crate) maps: Vec<Map>,
}

pub(crate) struct Property {
    pub(crate) name: String,
    /// The name as it is printed, in quotes and followed by a colon.
    pub(crate) label: String,
    /// Where it is printed among the properties of the whole object.
    pub(crate) position: usize,
    pub(crate) domain: DomainId,
    pub(crate) presence: Presence,
}

/// Undeclared properties.
pub(crate) struct Map {
    pub(crate) keys: DomainId,
    pub(crate) values: DomainId,
    pub(crate) count: Lengths,
    /// Whether the next map has the same keys and other values. Its keys then skip those that this
    /// map has in a document, so they have to be infinitely many.
    pub(crate) shares_keys: bool,
}

impl Domain {
    /// The domain with no values.
    pub(crate) const NEVER: Self = Self::Choice(Vec::new());

    /// Returns the type of all the values, or `None` for constants and unions, which may mix types.
    pub(crate) fn only_type(&self) -> Option<Type> {
        match self {
            Self::Constants(_) | Self::Choice(_) | Self::Split(_) => None,
            Self::Multiples(..) | Self::Numbers | Self::Decimals(_) => Some(Type::Number),
            Self::Characters(..) | Self::Text(_) | Self::OtherKeys(..) => Some(Type::String),
            Self::Array(_) => Some(Type::Array),
            Self::Object(_) | Self::Parts(_) | Self::Members(_) => Some(Type::Object),
        }
    }
}
