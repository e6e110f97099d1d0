//! Builds a graph in which equal subtrees share one node, by hash consing. The parsers, the set
//! operations and the hashing of trees use it.

use super::graph::{Graph, Id, Node};
use super::{Address, View};
use crate::hashing::InputHasher;
use alloc::vec::Vec;
use core::hash::BuildHasher;
use hashbrown::{HashMap, HashTable};
use hf_bits::{Error, Limits, Result};

/// A graph under construction, with an index of the nodes that it already has.
///
/// The builder borrows every tree that it imports, because it remembers their nodes by address.
#[derive(Default)]
pub(crate) struct Builder<'a> {
    graph: Graph,
    /// The id of every node in `graph`, hashed by the node's contents.
    ids: HashTable<Id>,
    hasher: InputHasher,
    /// The id in `graph` of each node that `import` has already copied.
    imported: HashMap<Address, Id>,
    /// The stack of `import`: each unfinished node, with the index at which its children start in
    /// the list of finished ids.
    open: Vec<(View<'a>, usize)>,
}

impl<'a> Builder<'a> {
    /// Returns the id of `node`, and adds the node to the graph if it is not there yet.
    pub(crate) fn intern(&mut self, node: Node<'_>) -> Id {
        let Self { graph, ids, hasher, .. } = self;
        let hash = hasher.hash_one(node);
        if let Some(&id) = ids.find(hash, |&id| graph.node(id) == node) {
            return id;
        }
        let id = graph.push(node);
        ids.insert_unique(hash, id, |&id| hasher.hash_one(graph.node(id)));
        id
    }

    /// Like `intern`, but returns an error if the graph would exceed the limits or memory runs out.
    /// Use it for nodes that come from input.
    pub(crate) fn try_intern(&mut self, node: Node<'_>, limits: &Limits) -> Result<Id> {
        let Self { graph, ids, hasher, .. } = self;
        ids.try_reserve(1, |&id| hasher.hash_one(graph.node(id)))
            .map_err(|_| Error::OutOfMemory)?;
        graph.reserve(
            1,
            if let Node::Branch(children) = node { children.len() as u64 } else { 0 },
            limits,
        )?;
        Ok(self.intern(node))
    }

    /// Interns every subtree of `tree` in post-order, and returns the id of the root.
    pub(crate) fn import(&mut self, tree: View<'a>) -> Id {
        // The ids of the finished children of all the open nodes, with those of the innermost node
        // last.
        let mut finished = Vec::new();
        let mut next = tree;
        loop {
            if let View::Atom(number) = next {
                finished.push(self.intern(Node::Atom(number)));
            } else if let Some(&id) = self.imported.get(&next.address()) {
                finished.push(id);
            } else {
                self.open.push((next, finished.len()));
            }
            next = loop {
                let Some(&(node, start)) = self.open.last() else { return finished[0] };
                if finished.len() - start < node.len() {
                    break node.child(finished.len() - start);
                }
                let id = self.intern(Node::Branch(&finished[start..]));
                self.imported.insert(node.address(), id);
                self.open.pop();
                finished.truncate(start);
                finished.push(id);
            };
        }
    }

    pub(crate) fn reserve(&mut self, nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
        self.graph.reserve(nodes, edges, limits)
    }

    pub(crate) fn into_graph(self) -> Graph {
        self.graph
    }
}
