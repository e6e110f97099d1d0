//! Ranks and unranks the lists of a decision diagram in lexicographic order.
//!
//! The number of ways to complete a prefix is the product of the counts of the nodes on the
//! frontier. Dividing that product by the count of the next variable's node gives the *weight*,
//! which is the number of ways for all the other nodes. Each way through this node that comes
//! before the chosen position then adds the weight to the rank. This holds however the variables
//! of independent nodes are interleaved.

use super::graph::{Edge, Graph};
use crate::budget::Budget;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Nat, Natural, Result};

#[derive(Debug)]
pub(crate) struct Diagram {
    pub(crate) graph: Graph,
    pub(super) counts: AnyCounts,
}

#[derive(Debug)]
pub(super) enum AnyCounts {
    Words(Counts<u64>),
    Long(Counts<Nat>),
}

#[derive(Debug, Default)]
pub(super) struct Counts<C> {
    pub(super) total: C,
    pub(super) of_nodes: Vec<C>,
    pub(super) of_groups: Vec<C>,
    /// For each edge of the graph, the number of ways through the earlier edges of its node.
    before: Vec<C>,
}

/// Runs the same code on the counts of a diagram, whichever number type they have.
macro_rules! with_counts {
    ($diagram:expr, |$counts:ident| $code:expr) => {
        match &$diagram.counts {
            $crate::diagram::numbering::AnyCounts::Words($counts) => $code,
            $crate::diagram::numbering::AnyCounts::Long($counts) => $code,
        }
    };
}
pub(super) use with_counts;

pub(super) fn converted<A: Natural, B: Natural>(number: &A) -> Result<B> {
    number.to_word().map_or_else(|| number.with_limbs(B::from_limbs), |word| Ok(word.into()))
}

impl Diagram {
    pub(super) fn new(graph: Graph, budget: &mut Budget<'_>) -> Result<Self> {
        let counts = match Counts::new(&graph, budget) {
            Err(Error::Overflow) => AnyCounts::Long(Counts::new(&graph, budget)?),
            words => AnyCounts::Words(words?),
        };
        Ok(Self { graph, counts })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.graph.root.is_none()
    }

    pub(crate) fn count<N: Natural>(&self) -> Result<N> {
        with_counts!(self, |counts| converted(&counts.total))
    }

    /// The rank of the list that `choose` gives, as for [`Graph::follow`]. `None` if that list is
    /// not in the set.
    #[inline]
    pub(crate) fn rank<N: Natural>(
        &self,
        choose: impl FnMut(usize, usize) -> usize,
    ) -> Result<Option<N>> {
        with_counts!(self, |counts| counts.rank(&self.graph, choose)?.as_ref().map(converted))
            .transpose()
    }

    /// Writes the list with this rank to `positions`, which has one element for each variable.
    #[inline]
    pub(crate) fn unrank<N: Natural>(&self, rank: &N, positions: &mut [usize]) -> Result<()> {
        with_counts!(self, |counts| match converted(rank) {
            Ok(rank) if counts.total.cmp(&rank).is_gt() =>
                counts.unrank(&self.graph, rank, positions),
            Ok(_) | Err(Error::Overflow) => Err(Error::OutOfRange),
            Err(error) => Err(error),
        })
    }
}

/// Whether a node has only one position, and so adds nothing to a rank.
#[inline]
fn is_forced(edges: &[Edge]) -> bool {
    matches!(edges, [only] if only.first == only.last)
}

impl<C: Natural> Counts<C> {
    fn new(graph: &Graph, budget: &mut Budget<'_>) -> Result<Self> {
        let mut counts = Self::default();
        memory::resize(&mut counts.of_groups, graph.groups.ids().len(), C::default())?;
        for node in graph.nodes.ids() {
            let mut sum = C::default();
            for edge in graph.nodes.items(node) {
                let each = counts.of_group(graph, edge.target, budget)?;
                let next = sum.try_add(&each.try_mul(&edge.length().into())?)?;
                budget.spend(steps(&next))?;
                memory::push(&mut counts.before, core::mem::replace(&mut sum, next))?;
            }
            memory::push(&mut counts.of_nodes, sum)?;
        }
        if let Some(root) = graph.root {
            counts.total = counts.of_group(graph, root, budget)?.clone();
        }
        Ok(counts)
    }

    /// The count of a group whose nodes have been counted. Zero marks one that is not yet known.
    fn of_group(&mut self, graph: &Graph, group: u32, budget: &mut Budget<'_>) -> Result<&C> {
        let count = &mut self.of_groups[group as usize];
        if *count == C::default() {
            *count = 1.into();
            for &node in graph.groups.items(group) {
                *count = count.try_mul(&self.of_nodes[node as usize])?;
                budget.spend(steps(count))?;
            }
        }
        Ok(count)
    }

    #[inline]
    fn rank(
        &self,
        graph: &Graph,
        mut choose: impl FnMut(usize, usize) -> usize,
    ) -> Result<Option<C>> {
        let (mut rank, mut ways) = (C::default(), self.total.clone());
        let is_member = graph.read(|variable, node, edges| {
            let position = choose(variable, edges[0].first);
            let Some(index) = Graph::find(edges, position) else { return Ok(None) };
            if !is_forced(edges) {
                let weight = ways.try_div_rem(&self.of_nodes[node as usize])?.0;
                let each = &self.of_groups[edges[index].target as usize];
                let in_run = each.try_mul(&((position - edges[index].first) as u64).into())?;
                let earlier = in_run.try_add(&self.before[graph.nodes.span(node)][index])?;
                rank = rank.try_add(&weight.try_mul(&earlier)?)?;
                ways = weight.try_mul(each)?;
            }
            Ok(Some(index))
        })?;
        Ok(is_member.then_some(rank))
    }

    #[inline]
    fn unrank(&self, graph: &Graph, mut rank: C, positions: &mut [usize]) -> Result<()> {
        let mut ways = self.total.clone();
        let read = graph.read(|variable, node, edges| {
            if is_forced(edges) {
                positions[variable] = edges[0].first;
                return Ok(Some(0));
            }
            let weight = ways.try_div_rem(&self.of_nodes[node as usize])?.0;
            let before = &self.before[graph.nodes.span(node)];
            // For words, a product in each step of the search is quicker than one more division.
            // The product is below `ways`, so the search can skip the slow check for overflow.
            let chosen = if C::MAX_BITS.is_some() {
                let (weight, rank) = (weight.low_word(), rank.low_word());
                before[1..].partition_point(|earlier| earlier.low_word() * weight <= rank)
            } else {
                let way = rank.try_div_rem(&weight)?.0;
                before[1..].partition_point(|earlier| *earlier <= way)
            };
            ways = weight.try_mul(&self.of_groups[edges[chosen].target as usize])?;
            let offset;
            (offset, rank) = rank.try_sub(&weight.try_mul(&before[chosen])?)?.try_div_rem(&ways)?;
            positions[variable] = edges[chosen].first + index(offset.low_word());
            Ok(Some(chosen))
        });
        read.map(drop)
    }
}

/// The steps to compute and store a count.
pub(super) fn steps<C: Natural>(count: &C) -> u64 {
    if C::MAX_BITS.is_some() { 1 } else { 4 + count.bit_length() / 64 }
}
