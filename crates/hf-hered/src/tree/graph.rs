//! Stores the distinct subtrees of a tree as a directed acyclic graph in two flat arrays.
//!
//! Each distinct subtree is one node, and an edge leads from a node to each of its children.
//! Children are stored before their parents, so a loop over the ids visits the tree from the leaves
//! up without recursion.

use alloc::vec::Vec;
use hf_bits::{Error, Limit, Limits, Result};

/// The index of a node in its graph. It has only four bytes, because edges take most of a tree's
/// memory.
pub(crate) type Id = u32;

/// The number of edges that a graph may have for each node that `Limit::Nodes` allows.
///
/// The set with a random rank has up to 13 edges per node, so only a dense graph runs out of edges
/// before it runs out of nodes.
const EDGES_PER_NODE: u64 = 16;

/// Checks that a graph of this size is within `Limit::Nodes`, and that its ids fit an `Id`.
#[inline]
pub(crate) fn check_size(nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
    limits.check(Limit::Nodes, nodes.max(edges.div_ceil(EDGES_PER_NODE)))?;
    if nodes < u64::from(Id::MAX) { Ok(()) } else { Err(Error::OutOfMemory) }
}

/// The contents of a node: the number of an atom (a numbered leaf), or the ids of the children.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node<'a> {
    Atom(u64),
    Branch(&'a [Id]),
}

/// A node as it is stored. The children of a branch are `edges[start..][..length]`.
#[derive(Clone, Copy, Hash)]
enum Stored {
    Atom(u64),
    Branch { start: usize, length: u32, height: u32 },
}

/// A list of nodes in which each node comes after its children, so the root is last.
#[derive(Clone, Default, Hash)]
pub(crate) struct Graph {
    nodes: Vec<Stored>,
    edges: Vec<Id>,
}

/// Converts a count of nodes to a `u32`, and panics if it does not fit.
///
/// Input cannot cause the panic, because every size that comes from input has passed `check_size`.
/// Only a tree that already fills hundreds of gigabytes could have too many nodes.
#[inline]
pub(crate) fn narrow(count: usize) -> u32 {
    u32::try_from(count).expect("a tree has under 2^32 distinct nodes")
}

impl Graph {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn root(&self) -> Id {
        narrow(self.len() - 1)
    }

    #[inline]
    pub(crate) fn node(&self, id: Id) -> Node<'_> {
        match self.nodes[id as usize] {
            Stored::Atom(number) => Node::Atom(number),
            Stored::Branch { start, length, .. } => {
                Node::Branch(&self.edges[start..][..length as usize])
            }
        }
    }

    #[inline]
    pub(crate) fn children(&self, id: Id) -> &[Id] {
        match self.node(id) {
            Node::Atom(_) => &[],
            Node::Branch(children) => children,
        }
    }

    /// The height of a node: 0 for an atom, and otherwise one more than the height of its highest
    /// child (1 if it has no children). Of two sets, the higher has the larger rank.
    #[inline]
    pub(crate) fn height(&self, id: Id) -> u32 {
        match self.nodes[id as usize] {
            Stored::Atom(_) => 0,
            Stored::Branch { height, .. } => height,
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, node: Node<'_>) -> Id {
        match node {
            Node::Atom(number) => {
                self.nodes.push(Stored::Atom(number));
                self.root()
            }
            Node::Branch(children) => self.push_branch(children.iter().copied()),
        }
    }

    #[inline]
    pub(crate) fn push_branch(&mut self, children: impl Iterator<Item = Id>) -> Id {
        let start = self.edges.len();
        self.edges.extend(children);
        let children = &self.edges[start..];
        let height = children.iter().fold(0, |most, &child| self.height(child).max(most)) + 1;
        self.nodes.push(Stored::Branch { start, length: narrow(children.len()), height });
        self.root()
    }

    /// Checks that the graph would still be within the limits with this many more nodes and edges.
    #[inline]
    pub(crate) fn check_growth(&self, nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
        let nodes = nodes.saturating_add(self.len() as u64);
        check_size(nodes, edges.saturating_add(self.edges.len() as u64), limits)
    }

    /// Calls `check_growth`, and then allocates the memory for the extra nodes and edges.
    #[inline]
    pub(crate) fn reserve(&mut self, nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
        use hf_bits::internal::{cast::index, memory::reserve};

        self.check_growth(nodes, edges, limits)?;
        reserve(&mut self.nodes, index(nodes))?;
        reserve(&mut self.edges, index(edges))
    }

    /// Returns one path from the root down to `target`, as the index of the child taken at each
    /// level. Errors use the path to say where a fault is.
    pub(crate) fn path_to(&self, mut target: Id) -> Vec<usize> {
        let mut path = Vec::new();
        for parent in target + 1..=self.root() {
            if let Some(index) = self.children(parent).iter().position(|&child| child == target) {
                path.push(index);
                target = parent;
            }
        }
        path.reverse();
        path
    }
}
