//! The data, apart from the grammar, that is needed to convert documents to and from ranks.
//!
//! `lowering` builds the `Model`, and `document` reads it. A domain is the set of values allowed at
//! one place in a document.

use crate::distinct::{Arrangements, Taken};
use crate::domains::{Domain, DomainId};
use crate::patterns::Alphabet;
use alloc::{collections::BTreeMap, sync::Arc, vec::Vec};
use hf_grammar::Grammar;

/// A compiled schema.
pub(crate) struct Model {
    /// All the domains, indexed by `DomainId`.
    pub(crate) domains: Vec<Domain>,
    pub(crate) alphabet: Option<Arc<Alphabet>>,
    /// The grammar of each domain that is *set apart*.
    ///
    /// The main grammar cannot say "all items differ" or "any key except these names". So such items
    /// and keys get a grammar of their own, and are ranked in its plain (default) order. The main
    /// grammar sees only numbers that are computed from those ranks.
    pub(crate) apart: BTreeMap<DomainId, Grammar>,
    /// For each domain of `OtherKeys`, the ranks of the declared names.
    pub(crate) declared: BTreeMap<DomainId, Taken>,
    /// The order of each array with `uniqueItems` that has finitely many possible items. Such an
    /// array is one number in the main grammar. Any other is the list of its Lehmer code.
    pub(crate) arrangements: BTreeMap<DomainId, Arrangements>,
}
