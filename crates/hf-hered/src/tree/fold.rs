//! Folding with any function: from the leaves up, over each distinct subtree once.

use super::Tree;
use super::graph::{Graph, Id, Node};
use alloc::{vec, vec::Vec};
use core::convert::Infallible;
use core::{fmt, iter::FusedIterator, mem, slice};

/// One subtree as [`Tree::fold`] sees it, with its children already folded.
#[derive(Debug)]
pub enum Layer<'a, T> {
    /// An atom, by its number.
    Atom(u64),
    /// A node, by the results for its children.
    Node(Folded<'a, T>),
}

/// The results for the children of one node, in order.
pub struct Folded<'a, T> {
    children: slice::Iter<'a, Id>,
    results: &'a [Option<T>],
}

impl Tree {
    /// Computes anything from the leaves up: the paper's catamorphism.
    ///
    /// `combine` is called once for each distinct subtree, however often it occurs. A result is
    /// dropped as soon as its last parent has used it.
    ///
    /// ```
    /// use hf_hered::{Layer, Tree};
    ///
    /// // Each level doubles the tree, and adds one node to what is stored.
    /// let tree = (0..100).fold(Tree::atom(0), |half, _| Tree::node([half.clone(), half]));
    /// let mut calls = 0;
    /// let (depth, printed_nodes) = tree.fold(|layer: Layer<(u32, u128)>| {
    ///     calls += 1;
    ///     match layer {
    ///         Layer::Atom(_) => (0, 1),
    ///         Layer::Node(children) => children.fold((0, 1), |(depth, nodes), child| {
    ///             (depth.max(child.0 + 1), nodes + child.1)
    ///         }),
    ///     }
    /// });
    /// assert_eq!((depth, printed_nodes, calls), (100, (1 << 101) - 1, 101));
    /// ```
    #[doc(alias = "catamorphism")]
    pub fn fold<T>(&self, mut combine: impl FnMut(Layer<'_, T>) -> T) -> T {
        let Ok(result) = self.try_fold(|layer| Ok::<T, Infallible>(combine(layer)));
        result
    }

    /// A [`fold`](Self::fold) that can fail.
    ///
    /// # Errors
    /// The first error of `combine`.
    pub fn try_fold<T, E>(
        &self,
        combine: impl FnMut(Layer<'_, T>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.graph().fold(combine)
    }
}

impl Graph {
    /// Calls `combine` for each node in the order of their ids.
    fn fold<T, E>(&self, mut combine: impl FnMut(Layer<'_, T>) -> Result<T, E>) -> Result<T, E> {
        let mut results = Vec::with_capacity(self.len());
        let last_parents = mem::needs_drop::<T>().then(|| self.last_parents());
        for id in 0..self.root() {
            results.push(Some(combine(self.layer(id, &results))?));
            if let Some(last_parents) = &last_parents {
                for &child in self.children(id) {
                    if last_parents[child as usize] == id {
                        results[child as usize] = None;
                    }
                }
            }
        }
        combine(self.layer(self.root(), &results))
    }

    /// For each node, the parent after which its result is of no more use.
    pub(crate) fn last_parents(&self) -> Vec<Id> {
        let mut last_parents = vec![0; self.len()];
        for id in 0..=self.root() {
            self.children(id).iter().for_each(|&child| last_parents[child as usize] = id);
        }
        last_parents
    }

    #[inline]
    fn layer<'a, T>(&'a self, id: Id, results: &'a [Option<T>]) -> Layer<'a, T> {
        match self.node(id) {
            Node::Atom(number) => Layer::Atom(number),
            Node::Branch(children) => Layer::Node(Folded { children: children.iter(), results }),
        }
    }
}

impl<'a, T> Iterator for Folded<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        self.results[*self.children.next()? as usize].as_ref()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.children.size_hint()
    }
}

impl<T> DoubleEndedIterator for Folded<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.results[*self.children.next_back()? as usize].as_ref()
    }
}

impl<T> ExactSizeIterator for Folded<'_, T> {}

impl<T> FusedIterator for Folded<'_, T> {}

impl<T> Clone for Folded<'_, T> {
    fn clone(&self) -> Self {
        Self { children: self.children.clone(), results: self.results }
    }
}

impl<T: fmt::Debug> fmt::Debug for Folded<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
