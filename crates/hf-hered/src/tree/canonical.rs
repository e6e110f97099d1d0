//! A tree as the graph of its distinct subtrees, however it is stored.

use super::builder::Builder;
use super::graph::Graph;
use super::{Repr, Tree};
use alloc::borrow::Cow;

impl Tree {
    /// The number of distinct subtrees, with the atoms and the tree itself.
    #[must_use]
    pub fn node_count(&self) -> usize {
        self.graph().len()
    }

    /// A graph of exactly this tree's distinct subtrees.
    pub(crate) fn graph(&self) -> Cow<'_, Graph> {
        match &self.0 {
            Repr::Packed(graph, id) if *id == graph.root() => Cow::Borrowed(graph),
            _ => Cow::Owned(self.canonical_graph()),
        }
    }

    /// The same, in an order that depends on the value alone: a walk that lists children first.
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
