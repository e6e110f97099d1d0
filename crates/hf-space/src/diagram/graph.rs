//! The nodes, edges and groups of a decision diagram, without their counts. The parent module
//! defines those terms.

use crate::interner::Lists;
use hf_bits::Result;
use hf_bits::internal::memory;

/// The positions `first..=last` of a variable, which all lead to the group `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) target: u32,
}

impl Edge {
    pub(crate) fn length(&self) -> u64 {
        (self.last - self.first) as u64 + 1
    }
}

/// A node has a higher id than all its descendants.
#[derive(Debug)]
pub(crate) struct Graph {
    pub(super) variables: usize,
    /// The variable of each node, and its edges in ascending order.
    pub(super) nodes: Lists<u32, Edge>,
    pub(super) groups: Lists<(), u32>,
    /// `None` if the set is empty.
    pub(super) root: Option<u32>,
}

impl Graph {
    /// Adds the nodes of a group to a frontier.
    #[inline]
    pub(super) fn enter(&self, group: u32, frontier: &mut [u32]) {
        for &node in self.groups.items(group) {
            frontier[self.nodes.header(node) as usize] = node;
        }
    }

    /// The index, among the edges of a node, of the edge that covers a position.
    #[inline]
    pub(super) fn find(edges: &[Edge], position: usize) -> Option<usize> {
        let index = edges.partition_point(|edge| edge.last < position);
        edges.get(index).filter(|edge| edge.first <= position).map(|_| index)
    }

    /// Visits the node of each variable in turn. `choose` gets the variable, the node and its edges,
    /// and returns the index of the edge to follow. Returns false if it returns `None`, or if the
    /// set is empty.
    #[inline]
    pub(super) fn read(
        &self,
        mut choose: impl FnMut(usize, u32, &[Edge]) -> Result<Option<usize>>,
    ) -> Result<bool> {
        let Some(root) = self.root else { return Ok(false) };
        memory::with_scratch(self.variables, |frontier| {
            self.enter(root, frontier);
            for variable in 0..self.variables {
                let node = frontier[variable];
                let edges = self.nodes.items(node);
                let Some(index) = choose(variable, node, edges)? else { return Ok(false) };
                self.enter(edges[index].target, frontier);
            }
            Ok(true)
        })
    }

    /// Reads one list. `choose` gets each variable with the lowest position that it can have after
    /// the earlier choices, and returns the position to take. Returns whether the list is in the set.
    pub(crate) fn follow(&self, mut choose: impl FnMut(usize, usize) -> usize) -> Result<bool> {
        self.read(|variable, _, edges| Ok(Self::find(edges, choose(variable, edges[0].first))))
    }
}
