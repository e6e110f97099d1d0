//! Implements [`Tree::fold`], which computes a result of the caller's choice from the leaves up. It
//! visits each distinct subtree once. The fold that computes ranks is in the `recursion` module.

use super::Tree;
use super::graph::{Graph, Id, Node};
use alloc::{vec, vec::Vec};
use core::convert::Infallible;
use core::{fmt, iter::FusedIterator, mem, slice};

/// One subtree as [`Tree::fold`] passes it to its closure, with the children already folded.
#[derive(Debug)]
pub enum Layer<'a, T> {
    /// An atom (a leaf that holds a number), with its number.
    Atom(u64),
    /// A node, with the results for its children.
    Node(Folded<'a, T>),
}

/// An iterator over the results for the children of one node, in order.
pub struct Folded<'a, T> {
    children: slice::Iter<'a, Id>,
    results: &'a [Option<T>],
}

impl Tree {
    /// Folds the tree from the leaves up, and returns the result for the root. Tarau's paper calls
    /// this a catamorphism.
    ///
    /// `combine` is called once for each distinct subtree, however often that subtree occurs. A
    /// result is dropped as soon as its last parent has used it.
    ///
    /// ```
    /// use hf_hered::{Layer, Tree};
    ///
    /// // Each level doubles the size of the printed tree, but stores only one more node.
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

    /// Like [`fold`](Self::fold), but `combine` can fail.
    ///
    /// # Errors
    /// The first error that `combine` returns.
    pub fn try_fold<T, E>(
        &self,
        combine: impl FnMut(Layer<'_, T>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.graph().fold(combine)
    }
}

impl Graph {
    /// Calls `combine` for each node in order of id, which puts children before their parents.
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

    /// Returns, for each node, the id of its last parent. A fold can drop a node's result once it
    /// has processed that parent.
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
