//! Draws the tree that has a given rank, in the DOT language of Graphviz.
//!
//! The rank is unfolded into the graph of its distinct subtrees. The graph is then folded back,
//! which gives the rank of each subtree to use as its label.

use crate::recursion::{Budget, fold, unfold};
use crate::tree::graph::{Graph, Node};
use crate::{Hereditary, Transformer, Tree};
use alloc::{string::String, sync::Arc, vec::Vec};
use core::fmt;
use hf_bits::internal::{abbreviate, memory};
use hf_bits::{Fault, Limit, Limited, Limits, Natural, Ranking, Result};
use hf_tuple::Tuples;

/// A kind (a numbered set of values) whose values can be drawn as graphs.
///
/// Any [`Hereditary`] kind can be drawn. So can [`Tuples`] of two or more elements: a number's
/// children are the elements of its tuple, and each is expanded in turn until only 0 and 1 remain.
///
/// Each distinct rank is one node, labelled with that rank, and has arrows to its children. Atoms
/// (leaves that hold a number) are boxes. The arrows are numbered if the order of children matters.
///
/// ```
/// use hf_hered::{Draw, Hereditary, Sets};
///
/// let dot = Hereditary::new(Sets).draw(&42u64)?.to_string();
/// assert_eq!((dot.matches("label").count(), dot.matches("->").count()), (6, 9));
/// # Ok::<(), hf_hered::Error>(())
/// ```
pub trait Draw: Ranking {
    /// Returns the drawing of the value that has this rank.
    ///
    /// # Errors
    /// The same errors as unranking. Both the nodes and the arrows count toward [`Limit::Nodes`].
    fn draw<N: Natural>(&self, rank: &N) -> Result<Dot> {
        self.limits().check(Limit::Bits, rank.bit_length())?;
        self.draw_within(rank, self.limits())
    }

    /// Does the work of [`draw`](Self::draw) under the given limits. To implement this method for
    /// your own kind, forward it to a kind that can already be drawn.
    ///
    /// # Errors
    /// The same errors as [`draw`](Self::draw).
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot>;
}

impl<T: Transformer> Draw for Hereditary<T> {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        let step = self.step(limits);
        let graph = unfold(&step, rank, Budget::for_drawing(limits))?;
        let mut labels: Vec<String> = memory::zeroed(graph.len())?;
        fold(&step, &graph, Some(&mut |id, rank: &N| labels[id as usize] = abbreviate(rank)))?;
        Ok(Dot { graph, labels, ordered: T::ORDERED })
    }
}

impl Draw for Tuples {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        if self.with_limits(*limits).unrank(&0u64)?.len() < 2 {
            return Err(Fault::Other("a drawing needs tuples of at least two elements").into());
        }
        Hereditary::new(Expansion(*self)).with_atoms(Expansion::LEAVES).draw_within(rank, limits)
    }
}

impl<K: Draw> Draw for Limited<K> {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        self.kind().draw_within(rank, limits)
    }
}

impl<K: Draw + ?Sized> Draw for Arc<K> {
    fn draw_within<N: Natural>(&self, rank: &N, limits: &Limits) -> Result<Dot> {
        (**self).draw_within(rank, limits)
    }
}

/// The transformer that expands a number into its tuple, with 0 and 1 as the atoms.
///
/// `Hereditary` subtracts the number of atoms from a rank before it calls `split`. `split` adds
/// that number back, so that the children of `n` are the tuple of `n` itself.
struct Expansion(Tuples);

impl Expansion {
    /// The number of atoms.
    const LEAVES: u64 = 2;
}

impl Transformer for Expansion {
    fn split<N: Natural>(&self, n: &N, children: &mut Vec<N>, limits: &Limits) -> Result<()> {
        self.0.unrank_within(&n.try_add(&Self::LEAVES.into())?, children, limits)
    }

    fn join<N: Natural>(&self, children: &[N], limits: &Limits) -> Result<N> {
        self.0.rank_within(children, limits)?.try_sub(&Self::LEAVES.into())
    }
}

/// A drawing from [`Draw::draw`]. Its `Display` implementation streams the DOT text.
///
/// With the feature `svg`, the method `to_svg` lays the drawing out without Graphviz.
#[derive(Clone)]
pub struct Dot {
    pub(crate) graph: Graph,
    /// The abbreviated rank of each node, indexed by node id.
    pub(crate) labels: Vec<String>,
    /// Whether the arrows are numbered.
    pub(crate) ordered: bool,
}

impl Dot {
    /// Not public API. Draws a tree whose rank is not at hand. `label` is called on each distinct
    /// subtree.
    #[doc(hidden)]
    pub fn of_tree(tree: &Tree, ordered: bool, label: impl FnMut(Tree) -> String) -> Self {
        let graph = Arc::new(tree.graph().into_owned());
        let labels = (0..=graph.root()).map(|id| Tree::within(&graph, id)).map(label).collect();
        Self { graph: Arc::unwrap_or_clone(graph), labels, ordered }
    }
}

impl fmt::Display for Dot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "digraph {{")?;
        for id in (0..=self.graph.root()).rev() {
            let shape =
                if matches!(self.graph.node(id), Node::Atom(_)) { ", shape=box" } else { "" };
            writeln!(f, "  n{id} [label=\"{}\"{shape}];", self.labels[id as usize])?;
            for (position, child) in self.graph.children(id).iter().enumerate() {
                if self.ordered {
                    writeln!(f, "  n{id} -> n{child} [label=\" {position} \", fontsize=10];")?;
                } else {
                    writeln!(f, "  n{id} -> n{child};")?;
                }
            }
        }
        write!(f, "}}")
    }
}

impl fmt::Debug for Dot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dot").field("nodes", &self.graph.len()).finish_non_exhaustive()
    }
}
