//! The bound on one value together with the values that are nested in it.
//!
//! Each kind holds its own part of a value to its own limits. Where families are pools of each other,
//! the sizes of those parts multiply, so the nested parts are also added up, as the nodes of one tree.

use hf_kinds::{Limit, Limits, Result};
use std::cell::Cell;

/// A nested value counts as so many nodes besides its elements: about the words of a Python object.
pub const NODES_PER_VALUE: u64 = 8;

/// A search of a pool that fails takes no memory, and counts as so many nodes for its time.
pub const NODES_PER_MISS: u64 = 2;

/// The same for a kind, which has to read the value first and then make an error.
pub const NODES_PER_MISS_OF_KIND: u64 = 24;

/// What one call has spent. A node is about a word of memory.
#[derive(Default)]
pub struct Budget {
    /// `None` until a family is used as a pool, since the outermost value is not counted.
    spent: Cell<Option<u64>>,
    /// The highest limit on nodes among the kinds so far.
    allowed: Cell<u64>,
}

impl Budget {
    /// Takes the limit of a kind into account.
    #[inline]
    pub fn allow(&self, limits: &Limits) {
        self.allowed.set(self.allowed.get().max(limits.get(Limit::Nodes)));
    }

    /// From here on, values are nested ones.
    pub fn nest(&self) {
        self.spent.set(self.spent.get().or(Some(0)));
    }

    /// Counts so many nodes, if they belong to a nested value.
    #[inline]
    pub fn spend(&self, nodes: impl FnOnce() -> u64) -> Result<()> {
        let Some(spent) = self.spent.get() else { return Ok(()) };
        let spent = spent.saturating_add(nodes());
        self.spent.set(Some(spent));
        // A lowered limit is about the trees of one kind, and does not apply.
        let allowed = self.allowed.get().max(Limits::DEFAULT.get(Limit::Nodes));
        Limits::DEFAULT.with(Limit::Nodes, allowed).check(Limit::Nodes, spent)
    }
}
