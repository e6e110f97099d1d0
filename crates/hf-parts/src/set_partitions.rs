//! Defines [`SetPartitions`], the partitions of a set, as restricted growth strings.
//!
//! A rank is the sum, over the positions of the string, of the *completions* (ways to finish the
//! string) of each smaller choice at that position. The completions come from a table. With `left`
//! elements to place and `blocks` blocks so far, the next element joins an existing block or starts
//! a new one, so
//! `ways(left, blocks) = blocks · ways(left − 1, blocks) + ways(left − 1, blocks + 1)`.
//!
//! If the sizes of the blocks are bounded, the `bounded_blocks` module does the counting instead.

use crate::blocks::count_blocks;
use crate::bounded_blocks::BoundedBlocks;
use crate::bounds::Bounds;
use crate::grid::{Grid, LazyGrid, Row};
use crate::outline::{Logarithm, Outline};
use crate::parts::is_impossible;
use alloc::vec::Vec;
use core::ops::RangeBounds;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::{check_length, count_by_rule, radix, rank_by_rule, unrank_by_rule};
use hf_bits::{Error, Fault, Limits, Natural, Ranking, Result};

/// The set partitions of `0..n`: the ways to group its elements into non-empty blocks.
///
/// A value is a *restricted growth string*: it lists the block of each element, with the blocks
/// numbered in order of first use. For example, `[0, 1, 0]` means the blocks `{0, 2}` and `{1}`.
/// [`set_partition_to_blocks`](crate::set_partition_to_blocks) converts a value to its blocks.
///
/// The values are in lexicographic order, as in SymPy's `RGS_rank`. Their count is a Bell number,
/// or a Stirling number of the second kind if the number of blocks is fixed. In the `hfrank`
/// command, this kind is `setpartition:N`, or `setpartition:N,K` for exactly `K` blocks.
///
/// ```
/// use hf_parts::{Ranking, SetPartitions};
///
/// assert_eq!(SetPartitions::of(3).unrank(&2u64)?, [0, 1, 0]);
/// assert_eq!(SetPartitions::in_blocks(5, 3).count(), Ok(25u64));
/// assert_eq!(SetPartitions::of(5).with_parts(2..=3).unrank(&0u64)?, [0, 0, 0, 1, 1]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if the list does not have `n` elements, if its blocks are not
/// numbered in order of first use, or if the number or the sizes of its blocks break a bound.
///
/// # Cost
/// Ranking or unranking takes `O(n)` additions. The first call builds a table of `n² / 2` counts,
/// or at most `n · k` for exactly `k` blocks.
///
/// With bounds on the sizes of the blocks there is no table. Each call then takes `O(n² · m · s)`
/// multiplications of a count by a 64-bit word, where `m` is the largest allowed size and `s` is
/// the number of block sizes that the bounds distinguish. This work counts toward
/// [`Limit::Table`](crate::Limit::Table).
#[doc(alias = "setpartition", alias = "RGS")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SetPartitions {
    n: usize,
    k: Option<usize>,
    /// The smallest and the largest allowed size of a block.
    sizes: (usize, usize),
    table: LazyGrid,
}

impl SetPartitions {
    /// Partitions of `0..n` into any number of blocks.
    #[must_use]
    pub fn of(n: usize) -> Self {
        Self { n, k: None, sizes: Bounds::NONE.parts, table: LazyGrid::default() }
    }

    /// Partitions of `0..n` into exactly `k` blocks.
    #[must_use]
    pub fn in_blocks(n: usize, k: usize) -> Self {
        Self { k: Some(k), ..Self::of(n) }
    }

    /// Keeps only the partitions in which the size of every block is in `sizes`. This replaces any
    /// earlier bound on the sizes.
    ///
    /// The remaining partitions stay in the same order, and are numbered from 0.
    #[must_use]
    pub fn with_parts(&self, sizes: impl RangeBounds<usize>) -> Self {
        Self { sizes: Bounds::NONE.with_parts(&sizes).parts, ..self.clone() }
    }

    /// The number of elements.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// The number of blocks, if it is fixed.
    #[must_use]
    pub const fn k(&self) -> Option<usize> {
        self.k
    }

    /// Returns the counting method for bounded block sizes, or `None` if the bounds exclude
    /// nothing.
    #[inline]
    fn bounded(&self) -> Option<BoundedBlocks> {
        let excludes = self.sizes.0 > 1 || self.sizes.1 < self.n;
        excludes.then(|| BoundedBlocks::new(self.n, self.k, self.sizes))
    }

    fn is_empty(&self) -> bool {
        is_impossible(self.n, self.k) || self.bounded().is_some_and(|bounded| bounded.is_empty())
    }

    /// Returns the state before the first element, and builds the table if it does not exist yet.
    fn start(&self, limits: &Limits) -> Result<Start<'_>> {
        let most = self.k.unwrap_or(self.n);
        let rule = |later: Row<'_>, left: usize, blocks: usize, ways: &mut Count| {
            if left == 0 {
                return ways.set(if self.k.is_none_or(|k| blocks == k) { &[1] } else { &[] });
            }
            ways.set(later.get(blocks + 1));
            ways.add(later.get(blocks), blocks as u64);
        };
        let build = || {
            // Two upper bounds on the counts. First, each remaining element picks one of `most`
            // blocks. Second, with exactly `k` blocks, only `n − k` elements do not start a block,
            // and each is described by its position and its block.
            let pick = Logarithm::of(most);
            let choosers = self.k.map(|k| pick.plus(Logarithm::of(self.n)).bits(self.n - k));
            let outline = Outline {
                rows: self.n,
                length: &|left| (self.n - left).min(most).saturating_add(1),
                longest: most.saturating_add(1),
                bits: &|left| pick.bits(left).min(choosers.unwrap_or(u64::MAX)),
                has_zeros: self.k.is_some(),
            };
            Grid::build_by_rows(&outline, limits, rule)
        };
        let grid = self.table.get(limits, build)?;
        Ok(Start { grid, left: self.n, blocks: 0 })
    }
}

/// The first elements of a restricted growth string. The loops in `hf_bits::internal::completions`
/// extend this prefix to rank and unrank.
struct Start<'a> {
    /// The number of completions, with a row for each `left` and a column for each `blocks`.
    grid: &'a Grid,
    left: usize,
    blocks: usize,
}

impl Prefix for Start<'_> {
    fn is_whole(&self) -> bool {
        self.left == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let ways = |blocks| self.grid.get(self.left - 1, blocks);
        let old = Choices { first: 0, length: self.blocks, completions: ways(self.blocks) };
        [old, Choices::one(self.blocks, ways(self.blocks + 1))].into_iter()
    }

    fn push(&mut self, block: usize) {
        (self.left, self.blocks) = (self.left - 1, self.blocks.max(block + 1));
    }
}

impl Ranking for SetPartitions {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, list: &[usize], limits: &Limits) -> Result<N> {
        check_length(list.len(), self.n, limits)?;
        let blocks = count_blocks(list)?;
        if let Some(k) = self.k.filter(|&k| k != blocks) {
            radix::check_digits(list.iter().map(|&block| (block as u64, k as u64)))?;
            let fault = Fault::Other("there are too few blocks");
            return Err(self.n.checked_sub(1).map_or_else(|| fault.into(), |last| fault.at(last)));
        }
        if let Some(bounded) = self.bounded() {
            bounded.check(list, blocks)?;
            return rank_by_rule(Some(bounded.start(limits)?), list);
        }
        rank_by_rule(Some(self.start(limits)?), list)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        list: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if self.is_empty() {
            return Err(Error::OutOfRange);
        }
        match self.bounded() {
            Some(bounded) => {
                unrank_by_rule(Some(bounded.start(limits)?), rank, (list, self.n), limits)
            }
            None => unrank_by_rule(Some(self.start(limits)?), rank, (list, self.n), limits),
        }
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.is_empty() {
            return Ok(N::default());
        }
        match self.bounded() {
            Some(bounded) => bounded.count(limits)?.to_natural(),
            None => count_by_rule(Some(self.start(limits)?)),
        }
    }

    /// Steps to the next value. Moves the last element that can go to a later block, which is never
    /// an element that starts a block. The later elements go to block 0, except that the final ones
    /// start any blocks that are still needed to reach `k`.
    #[inline]
    fn advance<N: Natural>(&self, list: &mut Vec<usize>) -> bool {
        if let Some(bounded) = self.bounded() {
            return bounded.advance(list);
        }
        let (mut blocks, mut raised, highest) =
            (0, None, self.k.unwrap_or(self.n).saturating_sub(1));
        for (i, &block) in list.iter().enumerate() {
            if block < blocks.min(highest) {
                raised = Some((i, blocks.max(block + 2)));
            }
            blocks = blocks.max(block.saturating_add(1));
        }
        let Some((i, blocks)) = raised else { return false };
        list[i] += 1;
        let mut due = (blocks..self.k.unwrap_or(0)).rev();
        list[i + 1..].iter_mut().rev().for_each(|block| *block = due.next().unwrap_or(0));
        true
    }
}
