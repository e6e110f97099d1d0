//! Implements the standard constructions of set theory for [`HfSet`]: ordered pairs, ordinals, the
//! powerset and the transitive closure.
//!
//! Each construction has to list the elements of a set in ascending order of their ranks
//! (Ackermann's order), because `HfSet` relies on that order.

use super::{Element, HfSet, sort};
use crate::Tree;
use crate::tree::builder::Builder;
use crate::tree::graph::{Graph, Id, Node, narrow};
use alloc::vec::Vec;
use hf_bits::internal::{cast::index, limbs, size};
use hf_bits::{Limit, Limits, Result};

impl HfSet {
    /// Kuratowski's ordered pair, `{{first}, {first, second}}`.
    ///
    /// ```
    /// assert_eq!(hf_hered::HfSet::pair(1, 0).to_string(), "{{1},{0,1}}");
    /// ```
    #[doc(alias = "kuratowski")]
    #[must_use]
    pub fn pair(first: impl Into<Element>, second: impl Into<Element>) -> Self {
        let first = first.into();
        Self::from([Self::from([first.clone()]), Self::from([first, second.into()])])
    }

    /// Von Neumann's ordinal `n`, which is the set of all the ordinals below it. For example, the
    /// ordinal 2 is `{{},{{}}}`.
    ///
    /// # Errors
    /// [`OverLimit`](crate::Error::OverLimit) if the ordinal exceeds the limits. It has `n`
    /// elements, and is stored as `n + 1` nodes and `n(n + 1) / 2` edges.
    pub fn ordinal(n: usize, limits: &Limits) -> Result<Self> {
        let (mut graph, nodes) = (Graph::default(), (n as u64).saturating_add(1));
        limits.check(Limit::Elements, n as u64)?;
        graph.reserve(nodes, nodes.saturating_mul(n as u64) / 2, limits)?;
        for ordinal in 0..=narrow(n) {
            graph.push_branch(0..ordinal);
        }
        Ok(Self(Tree::from_graph(graph)))
    }

    /// The set of all subsets.
    ///
    /// # Errors
    /// [`OverLimit`](crate::Error::OverLimit) if the `2^n` subsets of the `n` elements exceed the
    /// limits.
    pub fn powerset(&self, limits: &Limits) -> Result<Self> {
        let n = self.len() as u64;
        if n >= 64 {
            return Err(size::beyond_words(Limit::Elements, n, limits));
        }
        let count = 1u64 << n;
        limits.check(Limit::Elements, count)?;
        let mut builder = Builder::default();
        let elements: Vec<Id> =
            (0..self.len()).map(|i| builder.import(self.0.view().child(i))).collect();
        builder.reserve(count + 1, count.saturating_mul(n + 2) / 2, limits)?;
        let mut subset = Vec::new();
        // Counting in binary lists the subsets in Ackermann's order.
        let subsets: Vec<Id> = (0..count)
            .map(|mask| {
                subset.clear();
                limbs::for_each_one([mask].into_iter(), |i| subset.push(elements[index(i)]));
                builder.intern(Node::Branch(&subset))
            })
            .collect();
        builder.intern(Node::Branch(&subsets));
        Ok(Self(Tree::from_graph(builder.into_graph())))
    }

    /// The set of the elements, the elements of those elements, and so on to any depth.
    #[must_use]
    pub fn transitive_closure(&self) -> Self {
        // Sorting cannot fail here: its only error is a repeated element, and a set has none.
        let sorted = sort::ascending(&self.0.graph()).unwrap_or_default();
        let mut graph = Graph::default();
        let below: Vec<Id> = (0..sorted.root()).map(|id| graph.push(sorted.node(id))).collect();
        graph.push(Node::Branch(&below));
        Self(Tree::from_graph(graph))
    }
}
