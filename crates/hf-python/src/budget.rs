//! Bounds the total size of one value when families are nested.
//!
//! A family (a Python sequence of values) can be a *pool* of another family, which means that it
//! supplies the items of that family's values. Each level checks only its own part of a value
//! against its limits, but the sizes multiply: three levels of `product(inner, repeat=3000)` make a
//! value with 3000³ items. A `Budget` therefore adds up all the nested parts and checks the total
//! against `Limit::Nodes`, as if they were the nodes of one tree. One node is about one machine
//! word of memory.

use hf_kinds::{Limit, Limits, Result};
use std::cell::Cell;

/// The cost of a nested value, not counting its elements. This is about the size of a Python object
/// in machine words.
pub const NODES_PER_VALUE: u64 = 8;

/// The cost of searching a list or a `range` for an item that it lacks. Such a search takes no
/// memory, so this charges for its time.
pub const NODES_PER_MISS: u64 = 2;

/// The cost of a failed search in a kind, such as the permutations of a list. It is higher than
/// `NODES_PER_MISS`, because a kind has to convert the value first and then build an error.
pub const NODES_PER_MISS_OF_KIND: u64 = 24;

/// The nodes spent so far on building or finding one value.
#[derive(Default)]
pub struct Budget {
    /// The running total. It is `None` until a nested family is reached, because the outermost
    /// value is not counted.
    spent: Cell<Option<u64>>,
    /// The highest `Limit::Nodes` among the kinds visited so far.
    allowed: Cell<u64>,
}

impl Budget {
    /// Raises the budget to the node limit in `limits`, if that limit is higher.
    #[inline]
    pub fn allow(&self, limits: &Limits) {
        self.allowed.set(self.allowed.get().max(limits.get(Limit::Nodes)));
    }

    /// Starts counting. Call this before entering a family that is used as a pool.
    pub fn nest(&self) {
        self.spent.set(self.spent.get().or(Some(0)));
    }

    /// Adds `nodes()` to the total, and fails if the total is over the limit. Does nothing until
    /// `nest` has been called.
    #[inline]
    pub fn spend(&self, nodes: impl FnOnce() -> u64) -> Result<()> {
        let Some(spent) = self.spent.get() else { return Ok(()) };
        let spent = spent.saturating_add(nodes());
        self.spent.set(Some(spent));
        // The budget is never below the default, because a lowered node limit applies only to the
        // trees of a single kind.
        let allowed = self.allowed.get().max(Limits::DEFAULT.get(Limit::Nodes));
        Limits::DEFAULT.with(Limit::Nodes, allowed).check(Limit::Nodes, spent)
    }
}
