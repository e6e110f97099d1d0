//! `Shape`, which describes a case (a set of JSON values) in terms of simpler cases.

use super::{CaseId, ClauseId, Formula};
use crate::numbers::{Decimals, Multiples};
use alloc::{sync::Arc, vec::Vec};
use hf_bits::internal::json::{Decimal, Json};
use hf_grammar::Lengths;

pub(crate) enum Shape<'a> {
    Constants(Selection<'a>),
    /// The union of one case for each JSON type that is allowed.
    Types(Vec<CaseId>),
    Choice(Choice),
    /// A union of cases that share no value, and that the schema does not write as alternatives.
    Split(Vec<CaseId>),
    /// The multiples of a step, apart from those of some other numbers. The flag is set if they
    /// have to be written without a point or an exponent.
    Multiples(Arc<Multiples>, Vec<Decimal>, bool),
    Decimals(Arc<Decimals>),
    Text(TextShape<'a>),
    Array(ArrayShape),
    /// An object whose properties are those of the part `body`. `declared` is the `Words` atom of
    /// its declared names, and `keys` has the other names that it allows.
    Object {
        declared: Formula,
        keys: Vec<CaseId>,
        body: CaseId,
    },
    /// Parts that share no property, side by side in one object.
    Parts(Vec<CaseId>),
    /// The case is a part whose fields and classes are independent of each other, except that its
    /// `violated` atoms still have to be placed.
    Members,
}

impl Shape<'_> {
    pub(crate) const NEVER: Self = Self::Split(Vec::new());
}

/// An explicit list of values.
pub(crate) struct Selection<'a> {
    pub(crate) values: Vec<&'a Json>,
    /// The values that they were selected from.
    pub(crate) all: Vec<&'a Json>,
    /// What gave those: `enum`, `const`, or the type `null` or `boolean`.
    pub(crate) keyword: &'static str,
}

/// An `anyOf` or a `oneOf` that has been distributed over the other clauses.
pub(crate) struct Choice {
    pub(crate) clause: ClauseId,
    /// The case for each alternative, in the written order. They may overlap, and those of a
    /// `oneOf` still have the values that satisfy another alternative too.
    pub(crate) branches: Vec<CaseId>,
}

pub(crate) struct TextShape<'a> {
    pub(crate) lengths: Lengths,
    /// A formula of `Matches` and `Words` atoms. If it is `TRUE`, any characters will do.
    pub(crate) language: Formula,
    /// Whether the strings have only the characters of the caller's alphabet.
    pub(crate) has_alphabet: bool,
    /// Whether the language is a `pattern` and nothing else.
    pub(crate) is_one_pattern: bool,
    /// The name of the `format`, if the strings have one and no `pattern`.
    pub(crate) format: Option<&'a str>,
}

/// Arrays that start with a tuple of items, followed by any number of later items.
pub(crate) struct ArrayShape {
    /// The lengths of the whole array, which may end before its tuple does.
    pub(crate) lengths: Lengths,
    pub(crate) first: Vec<CaseId>,
    pub(crate) later: CaseId,
    pub(crate) repeats: Repeats,
    /// Formulas that some later item has to satisfy, each of them.
    pub(crate) wanted: Vec<Formula>,
}

/// Whether the items of an array may repeat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    Allowed,
    /// The items differ, and their order matters (`uniqueItems`).
    Unique,
    /// The items differ, and their order does not matter (`x-set`).
    Set,
    /// Two of the items have to be equal, because `uniqueItems` has to fail.
    Needed,
}
