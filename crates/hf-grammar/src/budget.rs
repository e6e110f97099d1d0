//! The limits on one value.

use crate::grammar::Part;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};

/// Up to this size the copies of a value on the stack are harmless, and cheaper than allocating.
pub const SMALL_BYTES: usize = 4096;

/// A type that does not hold itself counts as a level for this many bytes. The default depth then leaves
/// room for eight copies on a stack of 2 MiB.
pub const BYTES_PER_LEVEL: usize = 256;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    nodes: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, nodes: 0 }
    }

    /// Counts a value of `part` whose parent is at `depth`, and gives its own depth.
    #[inline]
    pub(crate) fn enter(&mut self, part: &Part, depth: u64) -> Result<u64> {
        let depth = self.depth_of(part, depth)?;
        self.nodes = self.nodes.saturating_add(part.nodes);
        self.limits.check(Limit::Nodes, self.nodes)?;
        Ok(depth)
    }

    /// The depth of a value of `part` whose parent is at `depth`.
    #[inline]
    pub(crate) fn depth_of(&self, part: &Part, depth: u64) -> Result<u64> {
        let depth = depth.saturating_add(part.levels);
        self.limits.check(Limit::Depth, depth.saturating_add(part.headroom))?;
        Ok(depth)
    }

    /// Refuses a list of at least this length that is sure to be refused later.
    pub(crate) fn foresee(&self, element: &Part, length: u64) -> Result<()> {
        self.limits.check(Limit::Elements, length)?;
        self.limits
            .check(Limit::Nodes, length.saturating_mul(element.nodes).saturating_add(self.nodes))
    }
}

/// For bits that are held together, but are no one number. A lowered limit is about the rank, so it
/// does not apply.
#[inline]
pub(crate) fn check_held_bits(bits: u64, limits: &Limits) -> Result<()> {
    if bits > Limits::DEFAULT.get(Limit::Bits) { limits.check(Limit::Bits, bits) } else { Ok(()) }
}

/// The long ranks on a stack: the place of each, and the bits of all up to it. A small value can have
/// a long rank, and each of these will be part of the whole.
#[derive(Default)]
pub(crate) struct LongRanks(Vec<(usize, u64)>);

impl LongRanks {
    /// For a rank of over a word, which takes this place from its children. No rank is below that of
    /// a child, so a shorter one replaces none of these.
    pub(crate) fn add(&mut self, place: usize, bits: u64, limits: &Limits) -> Result<()> {
        while self.0.pop_if(|(earlier, _)| *earlier >= place).is_some() {}
        let total = self.0.last().map_or(0, |(_, total)| *total) + bits - 1;
        limits.check(Limit::Bits, total)?;
        memory::push(&mut self.0, (place, total))
    }
}
