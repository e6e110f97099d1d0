//! Partitions of a set.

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

/// The ways to group `0..n` into blocks (`setpartition:N`, `setpartition:N,K`).
///
/// A value has the block of each element, with the blocks numbered by first use: a restricted
/// growth string. These are in lexicographic order, as in SymPy's `RGS_rank`. The count is a Bell
/// number, or a Stirling number of the second kind.
/// [`set_partition_to_blocks`](crate::set_partition_to_blocks) gives the blocks themselves.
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
/// A list of another length is invalid, and so is a block that is used before a lower one, or another
/// number of blocks where that is fixed, or a block whose size is out of bounds.
///
/// # Cost
/// `O(n)` additions, after a table of `n² / 2` counts, or at most `n · k`. With bounds on the sizes
/// there is no table, and a call takes `O(n² · m · s)` multiplications by a word, where a block has at
/// most `m` elements and `s` sizes have to be told apart. These count against
/// [`Limit::Table`](crate::Limit::Table).
#[doc(alias = "setpartition", alias = "RGS")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SetPartitions {
    n: usize,
    k: Option<usize>,
    /// The least and the most elements of a block.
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

    /// Those whose blocks all have a number of elements in `sizes`, in place of any such bound before.
    /// They stay in the same order, and are numbered from 0.
    #[must_use]
    pub fn with_parts(&self, sizes: impl RangeBounds<usize>) -> Self {
        Self { sizes: Bounds::NONE.with_parts(&sizes).parts, ..self.clone() }
    }

    /// How many elements there are.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// How many blocks there are, if that is fixed.
    #[must_use]
    pub const fn k(&self) -> Option<usize> {
        self.k
    }

    /// `None` if the bounds on the sizes exclude nothing.
    #[inline]
    fn bounded(&self) -> Option<BoundedBlocks> {
        let excludes = self.sizes.0 > 1 || self.sizes.1 < self.n;
        excludes.then(|| BoundedBlocks::new(self.n, self.k, self.sizes))
    }

    fn is_empty(&self) -> bool {
        is_impossible(self.n, self.k) || self.bounded().is_some_and(|bounded| bounded.is_empty())
    }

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
            // Each element picks a block. With `k` blocks, only `n − k` elements have a choice.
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

struct Start<'a> {
    /// The completions, by the elements that are left and the blocks so far.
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

    /// Raises the last element that starts no block. Those after it start only the blocks that are due.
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
