//! Enforces the limits on depth, nodes and bits while one value is ranked or unranked.
//!
//! A *part* is one type in a grammar, such as a struct or the type of a field. Each part records
//! how many nodes and how many levels of depth one of its values counts as.

use crate::grammar::Part;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};

/// The largest `size_of` at which a value is passed on the stack. Up to this size, copies on the
/// stack are harmless and cheaper than a heap allocation.
pub const SMALL_BYTES: usize = 4096;

/// A type that is not recursive counts as one more level of depth for each this many bytes.
///
/// At the default limit on depth, that leaves room for eight copies of a value on a stack of 2 MiB.
pub const BYTES_PER_LEVEL: usize = 256;

/// Counts the nodes of one value, and checks them and their depth against the limits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    /// The number of nodes counted so far.
    nodes: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, nodes: 0 }
    }

    /// Counts one value of `part`, whose parent is at `depth`, and returns the value's own depth.
    #[inline]
    pub(crate) fn enter(&mut self, part: &Part, depth: u64) -> Result<u64> {
        let depth = self.depth_of(part, depth)?;
        self.nodes = self.nodes.saturating_add(part.nodes);
        self.limits.check(Limit::Nodes, self.nodes)?;
        Ok(depth)
    }

    /// Returns the depth of a value of `part` whose parent is at `depth`, after checking it against
    /// the limit. The value's nodes are not counted.
    #[inline]
    pub(crate) fn depth_of(&self, part: &Part, depth: u64) -> Result<u64> {
        let depth = depth.saturating_add(part.levels);
        self.limits.check(Limit::Depth, depth.saturating_add(part.headroom))?;
        Ok(depth)
    }

    /// Fails early if a list with at least `length` values of `element` is sure to exceed the limit
    /// on elements or on nodes.
    pub(crate) fn foresee(&self, element: &Part, length: u64) -> Result<()> {
        self.limits.check(Limit::Elements, length)?;
        self.limits
            .check(Limit::Nodes, length.saturating_mul(element.nodes).saturating_add(self.nodes))
    }
}

/// Checks the total `bits` of several numbers that are in memory at the same time.
///
/// The bound is the limit on bits or its default, whichever is higher. A limit below the default
/// does not apply here, because it is meant to bound the rank itself.
#[inline]
pub(crate) fn check_held_bits(bits: u64, limits: &Limits) -> Result<()> {
    if bits > Limits::DEFAULT.get(Limit::Bits) { limits.check(Limit::Bits, bits) } else { Ok(()) }
}

/// Tracks the total length of the ranks wider than 64 bits on a stack of intermediate ranks.
///
/// A small value can have a long rank, and every rank on the stack becomes part of the final rank.
/// So their total is checked against the limit on bits before they are combined.
///
/// Each entry holds the position of a long rank on the stack, and the total bits of the long ranks
/// up to and including that position.
#[derive(Default)]
pub(crate) struct LongRanks(Vec<(usize, u64)>);

impl LongRanks {
    /// Records a rank of `bits` bits, wider than 64, that replaces the ranks of its children from
    /// position `place` up.
    ///
    /// Shorter ranks need no call. A rank is never below the rank of a child, so a rank that fits a
    /// `u64` cannot replace a recorded one.
    pub(crate) fn add(&mut self, place: usize, bits: u64, limits: &Limits) -> Result<()> {
        while self.0.pop_if(|(earlier, _)| *earlier >= place).is_some() {}
        let total = self.0.last().map_or(0, |(_, total)| *total) + bits - 1;
        limits.check(Limit::Bits, total)?;
        memory::push(&mut self.0, (place, total))
    }
}
