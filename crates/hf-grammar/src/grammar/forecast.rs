//! Estimates how long the counts of a grammar's parts are, before they are computed.
//!
//! A short description can have a huge count: a list of up to 100 strings of up to 32,767
//! characters has one of 65 million bits. Computing such counts takes seconds, so a grammar that
//! is sure to exceed the limit on bits is refused first.

use super::{Id, Node};
use alloc::{vec, vec::Vec};
use hf_bits::{Limit, Limits, Natural, Result};

/// Counts of this many bits in all take a few tenths of a second to compute.
const MOST_QUICK_BITS: u64 = 1 << 24;
/// A list with a count of this many bits may be left uncounted.
const LEAST_UNCOUNTED_BITS: u64 = 1 << 16;

/// A grammar before it is counted.
pub(super) struct Forecast<'a> {
    pub(super) nodes: &'a [Node],
    /// The parts, each after those that it contains, except within a cycle.
    pub(super) children_first: &'a [Id],
    /// For each part, `None` if it has no value.
    pub(super) depths: &'a [Option<usize>],
}

impl Forecast<'_> {
    /// Returns for each part whether it is a list that is treated as infinite. None is, unless
    /// `may_skip` and counting everything would be slow.
    pub(super) fn uncounted(&self, may_skip: bool, limits: &Limits) -> Result<Vec<bool>> {
        let (mut bits, mut uncounted) = self.bits(u64::MAX);
        if may_skip
            && bits.iter().flatten().fold(0u64, |sum, it| sum.saturating_add(*it)) > MOST_QUICK_BITS
        {
            (bits, uncounted) = self.bits(LEAST_UNCOUNTED_BITS);
        }
        limits.check(Limit::Bits, bits.into_iter().flatten().max().unwrap_or(0)).map(|()| uncounted)
    }

    /// Returns a lower bound on the binary logarithm of each count, or `None` for a part that may be
    /// infinite. A list whose bound reaches `cut` is treated as infinite, and gets a flag.
    fn bits(&self, cut: u64) -> (Vec<Option<u64>>, Vec<bool>) {
        let (mut bits, mut uncounted) =
            (vec![None; self.nodes.len()], vec![false; self.nodes.len()]);
        for &id in self.children_first {
            let children =
                self.nodes[id].children().iter().filter(|&&it| self.depths[it].is_some());
            let (live, mut children) =
                (children.clone().count(), children.map(|&child| bits[child]));
            bits[id] = match &self.nodes[id] {
                _ if self.depths[id].is_none() => Some(0),
                Node::Leaf(leaf) => leaf.count.as_ref().map(|count| count.bit_length() - 1),
                Node::Enum(_) => {
                    children.try_fold(u64::from(live.ilog2()), |most, it| Some(it?.max(most)))
                }
                Node::List(_, lengths) if lengths.is_bounded() => {
                    let all = children
                        .next()
                        .flatten()
                        .map(|each: u64| each.saturating_mul(lengths.most));
                    uncounted[id] = all.is_some_and(|all| all >= cut && cut < u64::MAX);
                    all.filter(|_| !uncounted[id])
                }
                Node::Product(_) => {
                    children.try_fold(0u64, |sum, it| Some(sum.saturating_add(it?)))
                }
                _ => None,
            };
        }
        (bits, uncounted)
    }
}
