//! Flat storage for a tree's distinct subtrees.

use alloc::vec::Vec;
use hf_bits::{Error, Limit, Limits, Result};

/// The index of a node in its graph. Four bytes, since edges are most of a tree's memory.
pub(crate) type Id = u32;

/// A graph may have this many edges for each node that the limit allows. The set of a random rank
/// has up to 13, so only a dense graph meets this before the limit on nodes.
const EDGES_PER_NODE: u64 = 16;

/// Checks the size of a graph against the limit on nodes.
#[inline]
pub(crate) fn check_size(nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
    limits.check(Limit::Nodes, nodes.max(edges.div_ceil(EDGES_PER_NODE)))?;
    if nodes < u64::from(Id::MAX) { Ok(()) } else { Err(Error::OutOfMemory) }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node<'a> {
    Atom(u64),
    Branch(&'a [Id]),
}

#[derive(Clone, Copy, Hash)]
enum Stored {
    Atom(u64),
    Branch { start: usize, length: u32, height: u32 },
}

/// Nodes, each after its children, so the root is the last.
#[derive(Clone, Default, Hash)]
pub(crate) struct Graph {
    nodes: Vec<Stored>,
    edges: Vec<Id>,
}

/// Every path that takes its size from input has passed `check_size`. Only a tree that already
/// fills hundreds of gigabytes could get here with more.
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

    /// 0 for an atom, else one more than for the highest child. A higher set has a higher rank.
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

    /// Checks that the graph may grow by this much.
    #[inline]
    pub(crate) fn check_growth(&self, nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
        let nodes = nodes.saturating_add(self.len() as u64);
        check_size(nodes, edges.saturating_add(self.edges.len() as u64), limits)
    }

    /// Checks the same, and takes the memory.
    #[inline]
    pub(crate) fn reserve(&mut self, nodes: u64, edges: u64, limits: &Limits) -> Result<()> {
        use hf_bits::internal::{cast::index, memory::reserve};

        self.check_growth(nodes, edges, limits)?;
        reserve(&mut self.nodes, index(nodes))?;
        reserve(&mut self.edges, index(edges))
    }

    /// The child indexes on one way from the root down to `target`.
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
