//! The limits on one value.

use crate::grammar::Part;
use hf_bits::{Limit, Limits, Result};

#[derive(Debug)]
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    nodes: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, nodes: 0 }
    }

    /// Counts a value of `part` whose parent is at `depth`, and gives its own depth. The whole value
    /// is one level, however large it is.
    #[inline]
    pub(crate) fn enter(&mut self, part: &Part, depth: u64) -> Result<u64> {
        let depth = depth + if depth == 0 { part.levels.min(1) } else { part.levels };
        self.nodes = self.nodes.saturating_add(part.nodes);
        self.limits.check(Limit::Depth, depth)?;
        self.limits.check(Limit::Nodes, self.nodes)?;
        Ok(depth)
    }

    /// Refuses a list of at least this length that is sure to be refused later.
    pub(crate) fn foresee(&self, element: &Part, length: u64) -> Result<()> {
        self.limits.check(Limit::Elements, length)?;
        self.limits
            .check(Limit::Nodes, length.saturating_mul(element.nodes).saturating_add(self.nodes))
    }
}
