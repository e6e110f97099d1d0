//! Counts the work that one fold or unfold of a tree has done, and fails as soon as the work
//! exceeds a limit.

use hf_bits::{Limit, Limits, Result};

pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    /// The total bit length of the subtrees' ranks so far. Limiting it bounds the running time.
    bits: u64,
    /// The number of nodes and arrows so far, if the tree is being drawn.
    lines: Option<u64>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, bits: 0, lines: None }
    }

    pub(crate) fn for_drawing(limits: &'a Limits) -> Self {
        Self { lines: Some(0), ..Self::new(limits) }
    }

    /// Counts the bits of one rank toward `Limit::TreeBits`.
    #[inline]
    pub(super) fn spend_bits(&mut self, bits: u64) -> Result<()> {
        self.bits = self.bits.saturating_add(bits);
        self.limits.check(Limit::TreeBits, self.bits)
    }

    /// Counts a node and its arrows toward `Limit::Nodes`. Does nothing unless the tree is being
    /// drawn.
    #[inline]
    pub(super) fn spend_node(&mut self, children: usize) -> Result<()> {
        let Some(lines) = &mut self.lines else { return Ok(()) };
        *lines += 1 + children as u64;
        self.limits.check(Limit::Nodes, *lines)
    }
}
