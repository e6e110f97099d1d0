//! Defines [`Tree`], an immutable tree whose subtrees are shared, and `View`, its borrowed form.
//!
//! A tree is stored in one of two ways, which may be mixed. Unranking and parsing produce a flat
//! `Graph` of all the distinct subtrees. [`Tree::node`] instead allocates a single node that points
//! to existing trees.

pub(crate) mod builder;
mod canonical;
pub(crate) mod compare;
mod fold;
pub(crate) mod graph;
#[cfg(feature = "serde")]
mod serde;

pub use fold::{Folded, Layer};

use alloc::{sync::Arc, vec::Vec};
use graph::{Graph, Id, Node};

/// A tree: either an *atom*, which is a leaf that holds a number, or a *node* with a list of trees
/// as its children.
///
/// A tree that is unranked, parsed or deserialized stores each distinct subtree once. A tree from
/// [`Tree::node`] shares the children that it is given. Cloning takes constant time. The cost of
/// comparing and hashing depends on the stored size, which can be far smaller than the printed
/// size. No operation recurses, so a deep tree cannot overflow the call stack.
///
/// ```
/// use hf_hered::Tree;
///
/// let tree = Tree::node([Tree::atom(3), Tree::node([])]);
/// assert_eq!(tree.to_string(), "(3 ())");
/// assert_eq!(tree, "[3, []]".parse()?);
/// assert_eq!(tree.children().next(), Some(Tree::atom(3)));
/// # Ok::<(), hf_hered::Error>(())
/// ```
///
/// The order of children matters, including for equality. Use [`HfSet`](crate::HfSet) if it should
/// not matter.
///
/// Atoms sort before nodes, in order of their numbers. Nodes sort by how deeply they nest, and then
/// by their children from the last to the first.
///
/// With the feature `serde`, a tree is serialized as the list of its distinct subtrees, children
/// first. A node holds the list indexes of its children. For example, `(3 ())` becomes
/// `[{"atom":"3"},{"node":[]},{"node":[0,1]}]`.
#[derive(Clone)]
pub struct Tree(Repr);

#[derive(Clone)]
enum Repr {
    Atom(u64),
    /// A node of a flat graph. It is never an atom.
    Packed(Arc<Graph>, Id),
    /// A node that points to other trees without copying them.
    Joined(Arc<Joined>),
}

/// A node made by [`Tree::node`].
pub(crate) struct Joined {
    children: Vec<Tree>,
    height: u32,
}

// Drops the descendants in a loop, because the default recursive drop could overflow the stack.
impl Drop for Joined {
    fn drop(&mut self) {
        while let Some(child) = self.children.pop() {
            if let Repr::Joined(child) = child.0
                && let Some(mut child) = Arc::into_inner(child)
            {
                self.children.append(&mut child.children);
            }
        }
    }
}

impl Tree {
    /// The atom with this number.
    #[doc(alias = "urelement")]
    #[must_use]
    pub const fn atom(number: u64) -> Self {
        Self(Repr::Atom(number))
    }

    /// The node with these children.
    #[must_use]
    pub fn node(children: impl IntoIterator<Item = Self>) -> Self {
        let children: Vec<Self> = children.into_iter().collect();
        let highest = children.iter().map(|child| child.view().height()).max().unwrap_or(0);
        Self(Repr::Joined(Arc::new(Joined { children, height: highest.saturating_add(1) })))
    }

    /// The number of the atom, or `None` for a node.
    #[must_use]
    pub fn as_atom(&self) -> Option<u64> {
        match self.0 {
            Repr::Atom(number) => Some(number),
            _ => None,
        }
    }

    /// The children, in order. An atom has none.
    #[must_use]
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..self.view().len()).map(|index| self.child(index))
    }

    /// The number of edges on the longest path down from the root.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.fold(|layer| match layer {
            Layer::Atom(_) => 0,
            Layer::Node(depths) => depths.max().map_or(0, |deepest| deepest + 1),
        })
    }

    /// Not public API. Where a node is stored. While they are alive, two nodes at the same address
    /// are equal. The result is meaningless for an atom.
    #[doc(hidden)]
    #[must_use]
    pub fn address(&self) -> (usize, u32) {
        self.view().address()
    }

    /// Not public API. The child at `index`, which must be in range.
    #[doc(hidden)]
    #[must_use]
    pub fn child(&self, index: usize) -> Self {
        match &self.0 {
            Repr::Atom(_) => self.clone(),
            Repr::Packed(graph, id) => Self::within(graph, graph.children(*id)[index]),
            Repr::Joined(joined) => joined.children[index].clone(),
        }
    }

    /// Returns the subtree at the node `id` of `graph`.
    pub(crate) fn within(graph: &Arc<Graph>, id: Id) -> Self {
        match graph.node(id) {
            Node::Atom(number) => Self::atom(number),
            Node::Branch(_) => Self(Repr::Packed(Arc::clone(graph), id)),
        }
    }

    /// Returns the tree at the root of `graph`. Every node of the graph must be part of that tree.
    pub(crate) fn from_graph(graph: Graph) -> Self {
        let root = graph.root();
        Self::within(&Arc::new(graph), root)
    }

    pub(crate) fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Atom(number) => View::Atom(*number),
            Repr::Packed(graph, id) => View::Packed(graph, *id),
            Repr::Joined(joined) => View::Joined(joined),
        }
    }
}

/// The node with no children.
impl Default for Tree {
    fn default() -> Self {
        Self::node([])
    }
}

/// A borrowed subtree, for traversals that should not touch reference counts.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Atom(u64),
    Packed(&'a Graph, Id),
    Joined(&'a Joined),
}

/// Where a node is stored: a pointer to its `Graph` or `Joined`, and its id in the graph. Nodes at
/// the same address are equal.
pub(crate) type Address = (usize, Id);

impl View<'_> {
    /// The number of children.
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Atom(_) => 0,
            Self::Packed(graph, id) => graph.children(id).len(),
            Self::Joined(joined) => joined.children.len(),
        }
    }

    pub(crate) fn child(self, index: usize) -> Self {
        match self {
            Self::Atom(_) => self,
            Self::Packed(graph, id) => {
                let child = graph.children(id)[index];
                match graph.node(child) {
                    Node::Atom(number) => Self::Atom(number),
                    Node::Branch(_) => Self::Packed(graph, child),
                }
            }
            Self::Joined(joined) => joined.children[index].view(),
        }
    }

    /// 0 for an atom, and otherwise one more than the height of the highest child, as in
    /// [`Graph::height`].
    pub(crate) fn height(self) -> u32 {
        match self {
            Self::Atom(_) => 0,
            Self::Packed(graph, id) => graph.height(id),
            Self::Joined(joined) => joined.height,
        }
    }

    /// Where the node is stored. The result is meaningless for an atom, which is identified by its
    /// number.
    pub(crate) fn address(self) -> Address {
        match self {
            Self::Atom(_) => (0, 0),
            Self::Packed(graph, id) => (core::ptr::from_ref(graph).addr(), id),
            Self::Joined(joined) => (core::ptr::from_ref(joined).addr(), 0),
        }
    }
}
