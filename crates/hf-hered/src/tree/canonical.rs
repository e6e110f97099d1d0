//! Converts a tree, however it is stored, into the graph of its distinct subtrees. Trees are hashed
//! through this graph, so that equal trees have equal hashes.

use super::builder::Builder;
use super::graph::Graph;
use super::{Repr, Tree};
use alloc::borrow::Cow;

impl Tree {
    /// The number of distinct subtrees, including the atoms and the tree itself.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.graph().len()
    }

    /// Returns a graph of exactly this tree's distinct subtrees. If the tree is the root of a
    /// stored graph, that graph is borrowed.
    pub(crate) fn graph(&self) -> Cow<'_, Graph> {
        match &self.0 {
            Repr::Packed(graph, id) if *id == graph.root() => Cow::Borrowed(graph),
            _ => Cow::Owned(self.canonical_graph()),
        }
    }

    /// Builds the graph of the distinct subtrees in post-order, so that equal trees give identical
    /// graphs however they are stored.
    pub(super) fn canonical_graph(&self) -> Graph {
        let mut builder = Builder::default();
        builder.import(self.view());
        builder.into_graph()
    }
}

impl core::hash::Hash for Tree {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.canonical_graph().hash(state);
    }
}
