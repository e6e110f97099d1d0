//! Builds a decision diagram from the bottom up, and stores equal nodes and equal groups only once.

use super::graph::{Edge, Graph};
use super::numbering::Diagram;
use crate::budget::Budget;
use crate::interner::Interner;
use alloc::vec::Vec;
use hf_bits::Result;
use hf_bits::internal::memory;

#[derive(Default)]
pub(crate) struct Draft {
    nodes: Interner<u32, Edge>,
    groups: Interner<(), u32>,
}

impl Draft {
    /// Appends an edge to those of a node, or extends the last edge if the new one continues it.
    pub(crate) fn add_edge(edges: &mut Vec<Edge>, edge: Edge) -> Result<()> {
        match edges.last_mut() {
            Some(last) if last.target == edge.target && last.last + 1 == edge.first => {
                last.last = edge.last;
                Ok(())
            }
            _ => memory::push(edges, edge),
        }
    }

    /// The node with these edges. There is no node without edges.
    pub(crate) fn node(&mut self, variable: u32, edges: &[Edge]) -> Result<Option<u32>> {
        (!edges.is_empty()).then(|| Ok(self.nodes.intern(variable, edges)?.0)).transpose()
    }

    pub(crate) fn group(&mut self, nodes: &[u32]) -> Result<u32> {
        Ok(self.groups.intern((), nodes)?.0)
    }

    /// Counts the diagram. Every path from the group `root` has to reach each variable once.
    pub(crate) fn finish(
        self,
        variables: usize,
        root: Option<u32>,
        budget: &mut Budget<'_>,
    ) -> Result<Diagram> {
        let graph = Graph { variables, nodes: self.nodes.lists, groups: self.groups.lists, root };
        Diagram::new(graph, budget)
    }
}
