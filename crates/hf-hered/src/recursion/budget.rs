//! What one pass over a tree has spent, as it goes.

use hf_bits::{Limit, Limits, Result};

pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    /// The bits of the ranks so far, which bound the time.
    bits: u64,
    /// For a drawing, its nodes and arrows so far.
    lines: Option<u64>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, bits: 0, lines: None }
    }

    pub(crate) fn for_drawing(limits: &'a Limits) -> Self {
        Self { lines: Some(0), ..Self::new(limits) }
    }

    #[inline]
    pub(super) fn spend_bits(&mut self, bits: u64) -> Result<()> {
        self.bits = self.bits.saturating_add(bits);
        self.limits.check(Limit::TreeBits, self.bits)
    }

    #[inline]
    pub(super) fn spend_node(&mut self, children: usize) -> Result<()> {
        let Some(lines) = &mut self.lines else { return Ok(()) };
        *lines += 1 + children as u64;
        self.limits.check(Limit::Nodes, *lines)
    }
}
