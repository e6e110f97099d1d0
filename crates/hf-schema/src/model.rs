//! The data, apart from the grammar, that is needed to convert documents to and from ranks.
//!
//! `lowering` builds the `Model`, and `document` reads it. A domain is the set of values allowed at
//! one place in a document.

use crate::domains::{Domain, DomainId};
use alloc::{collections::BTreeMap, vec::Vec};
use hf_bits::Nat;
use hf_grammar::Grammar;

/// A compiled schema.
pub(crate) struct Model {
    /// All the domains, indexed by `DomainId`.
    pub(crate) domains: Vec<Domain>,
    /// The separate numbering for each array with `uniqueItems`, and for each object that allows
    /// both declared properties and other keys.
    pub(crate) apart: BTreeMap<DomainId, Apart>,
}

/// A separate numbering of the items of an array, or of the undeclared keys of an object.
///
/// The main grammar cannot say "all items differ" or "any key except these names". So the items or
/// keys get a grammar of their own, and are ranked in its plain (default) order. The main grammar
/// sees only a leaf, which is a single number. That number stands for the whole array, or for one
/// key.
pub(crate) struct Apart {
    /// The grammar of one item or one key.
    pub(crate) grammar: Grammar,
    /// For an array, the number of possible values of an item. For an object, 0.
    pub(crate) count: usize,
    /// For an array, `marks[i]` is the number of allowed arrays with fewer than `minItems + i`
    /// items. For an object, these are the ascending ranks of the declared property names, which
    /// the other keys have to skip.
    pub(crate) marks: Vec<Nat>,
    /// The number of values of the leaf, or `None` if there are infinitely many.
    pub(crate) leaf: Option<Nat>,
}
