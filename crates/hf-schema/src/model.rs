//! What lowering makes of a schema besides its grammar, and what reading and writing documents need.

use crate::domains::{Domain, DomainId};
use alloc::{collections::BTreeMap, vec::Vec};
use hf_bits::Nat;
use hf_grammar::Grammar;

/// A schema as it is ranked.
pub(crate) struct Model {
    pub(crate) domains: Vec<Domain>,
    /// For an array with unique items, or an object with both properties and other keys.
    pub(crate) apart: BTreeMap<DomainId, Apart>,
}

/// Items or keys that have a plain order of their own. To the whole, they are a leaf.
pub(crate) struct Apart {
    pub(crate) grammar: Grammar,
    /// For items, how many there are.
    pub(crate) count: usize,
    /// For keys, the ranks of the properties' names. For items, the arrays before each length from the least.
    pub(crate) marks: Vec<Nat>,
    pub(crate) leaf: Option<Nat>,
}
