//! Defines [`Groups`], the partitions of a set into blocks of given sizes.
//!
//! A partition is built one block at a time. The next block always holds the smallest *open*
//! element, that is, the smallest element that is in no earlier block. So a block is determined by
//! its size and by a combination of the other open elements. The *first value* (rank 0) has its
//! blocks in ascending order of size, each filled with consecutive elements.
//!
//! Suppose that `m` elements are open, and that `c` of the remaining blocks have the size `s`. Then
//! the next block has the size `s` in the fraction `s · c / m` of all the ways to finish. Those
//! ways number `C(m − 1, s − 1)`, for the block's other members, times the ways to group the rest.
//! Each count follows from the previous one by these two facts, so no table is needed.

use crate::blocks::count_blocks;
use alloc::collections::BTreeMap;
use alloc::{sync::Arc, vec::Vec};
use core::iter::repeat_n;
use hf_bits::internal::completions::Count;
use hf_bits::internal::{check_length, limbs, memory};
use hf_bits::{Error, Fault, Limits, Natural, Ranking, Result};
use hf_perm::Combinations;

/// The ways to split `0..n` into unlabelled blocks of given sizes, such as six people into three
/// pairs.
///
/// A value has the same form as in [`SetPartitions`](crate::SetPartitions): it lists the block of
/// each element, with the blocks numbered in order of first use. Values are compared block by
/// block, starting with the block that holds 0. Two blocks are compared by size, and then
/// lexicographically by their members.
///
/// In the `hfrank` command, this kind is `groups:A,B,…`, where `A,B,…` are the sizes. For labelled
/// blocks, such as the players' hands in a deal of cards, use `MultiPermutations` from `hf-perm`.
///
/// ```
/// use hf_parts::{Groups, Ranking, set_partition_to_blocks};
///
/// let pairings = Groups::of([2, 2, 2]);
/// assert_eq!((pairings.n(), pairings.count()), (6, Ok(15u64)));
/// assert_eq!(set_partition_to_blocks(&pairings.unrank(&4u64)?)?, [[0, 2], [1, 4], [3, 5]]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if the list does not have `n` elements, if its blocks are not
/// numbered in order of first use, or if they do not have the given sizes.
///
/// # Cost
/// `O(n · b)` for a rank of `b` bits, with no table.
#[doc(alias = "groups", alias = "pairings", alias = "matchings")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Groups {
    /// The sizes of the blocks, in ascending order.
    sizes: Arc<[usize]>,
    n: usize,
}

/// The blocks that are still to come.
#[derive(Default)]
struct Rest {
    /// Maps each size to the number of blocks that have it.
    blocks: BTreeMap<usize, usize>,
    /// The total size of the blocks.
    elements: usize,
}

impl Rest {
    fn add(&mut self, size: usize) {
        *self.blocks.entry(size).or_default() += 1;
        self.elements += size;
    }

    fn remove(&mut self, size: usize) {
        self.elements -= size;
        self.blocks.entry(size).and_modify(|count| *count -= 1);
        if self.blocks.get(&size) == Some(&0) {
            self.blocks.remove(&size);
        }
    }

    /// The total number of elements in the blocks of this size, which is `s · c` above.
    fn share(&self, size: usize) -> u64 {
        (size * self.blocks[&size]) as u64
    }

    /// The ways to choose the other members of the next block, if it has this size.
    fn members(&self, size: usize) -> Combinations {
        Combinations::of(self.elements - 1, size - 1)
    }

    /// Returns `(numerator, denominator)` pairs whose product is the count of `members(size)`.
    /// Every partial product is a whole number, so the factors can be applied one at a time.
    fn factors(&self, size: usize) -> impl DoubleEndedIterator<Item = (u64, u64)> + use<> {
        let (others, chosen) =
            (self.elements as u64 - 1, (size - 1).min(self.elements - size) as u64);
        (1..=chosen).map(move |i| (others - chosen + i, i))
    }
}

/// Returns the positions of a block's other members among the open elements after `first`, which is
/// the block's smallest element.
fn places(list: &[usize], first: usize, size: usize) -> impl Iterator<Item = usize> {
    let open = list[first + 1..].iter().filter(move |&&other| other >= list[first]).enumerate();
    open.filter_map(move |(place, &other)| (other == list[first]).then_some(place)).take(size - 1)
}

/// The inverse of `places`. Advances `first` to the smallest open element, and assigns `block` to
/// that element and to the open elements at the positions `places` after it.
fn fill(list: &mut [usize], first: &mut usize, block: usize, places: &[usize]) {
    *first += list[*first..].iter().take_while(|&&other| other < block).count();
    let mut open = list[*first..].iter_mut().filter(|other| **other >= block);
    let skips =
        places.iter().scan(0, |next, &place| Some(place - core::mem::replace(next, place + 1)));
    for skip in [0].into_iter().chain(skips) {
        open.nth(skip).into_iter().for_each(|member| *member = block);
    }
}

impl Groups {
    /// The partitions into blocks of these sizes, which may be given in any order. If a size is 0
    /// there are no values, because a block cannot be empty.
    #[must_use]
    pub fn of(sizes: impl Into<Vec<usize>>) -> Self {
        let mut sizes = sizes.into();
        sizes.sort_unstable();
        Self { n: sizes.iter().copied().fold(0, usize::saturating_add), sizes: sizes.into() }
    }

    /// The number of elements, which is the sum of the sizes.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// Returns the smallest element and the size of each block. Fails if `list` is not a partition
    /// with the required sizes.
    fn blocks(&self, list: &[usize]) -> Result<Vec<(usize, usize)>> {
        let mut blocks: Vec<(usize, usize)> = memory::zeroed(count_blocks(list)?)?;
        for (element, &block) in list.iter().enumerate().rev() {
            blocks[block] = (element, blocks[block].1 + 1);
        }
        let mut due = Rest::default();
        self.sizes.iter().for_each(|&size| due.add(size));
        for &(first, size) in &blocks {
            if !due.blocks.contains_key(&size) {
                return Err(Fault::Other("this element is in a block of a wrong size").at(first));
            }
            due.remove(size);
        }
        if due.blocks.is_empty() {
            Ok(blocks)
        } else {
            Err(Fault::Other("a block cannot be empty").into())
        }
    }

    /// Finds the fewest final blocks that can be arranged in more than `rank` ways. All the earlier
    /// blocks are the same as in the first value, so unranking can skip them.
    ///
    /// Returns those final blocks, a count and a flag. If the flag is `false`, the count is the
    /// number of ways to arrange them all. If it is `true`, the first of them is known to have the
    /// same size as in the first value, and the count covers only the blocks after it.
    fn tail(&self, rank: &Count) -> Result<(Rest, Count, bool)> {
        let (mut rest, mut ways) = (Rest::default(), Count::new(&[1]));
        for &size in self.sizes.iter().rev() {
            let later = ways.clone();
            rest.add(size);
            for (above, below) in rest.factors(size) {
                ways.scale(above, below);
                if rank.is_below(ways.limbs()) {
                    return Ok((rest, later, true));
                }
            }
            ways.scale(rest.elements as u64, rest.share(size));
            if rank.is_below(ways.limbs()) {
                break;
            }
        }
        if rank.is_below(ways.limbs()) { Ok((rest, ways, false)) } else { Err(Error::OutOfRange) }
    }
}

/// Returns the size of the next block in the value that has this rank.
///
/// On entry, `ways` is the number of ways to arrange all of `rest`. On return, it is the number of
/// ways to arrange the blocks after the next one, and `rank` is the rank among the values whose
/// next block has the chosen size.
fn choose_size(rest: &Rest, ways: &mut Count, rank: &mut Count) -> Result<usize> {
    for &size in rest.blocks.keys() {
        let mut own = ways.clone();
        own.scale(rest.share(size), rest.elements as u64);
        if rank.is_below(own.limbs()) {
            rest.factors(size).rev().for_each(|(above, below)| own.scale(below, above));
            *ways = own;
            return Ok(size);
        }
        rank.subtract(own.limbs(), 1);
    }
    Err(Error::OutOfRange)
}

impl Ranking for Groups {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    /// Works backwards from the last block, and stops at `settled`, the first block that differs
    /// from the first value. Earlier blocks add nothing to the rank.
    fn rank_within<N: Natural>(&self, list: &[usize], limits: &Limits) -> Result<N> {
        check_length(list.len(), self.n, limits)?;
        let blocks = self.blocks(list)?;
        let least = self.sizes.iter().enumerate().flat_map(|(block, &size)| repeat_n(block, size));
        let changes = list.iter().zip(least).filter(|(own, least)| *own != least);
        let Some(settled) = changes.map(|(&own, least)| own.min(least)).min() else {
            return Ok(N::default());
        };
        let (mut rest, mut ways, mut rank) = (Rest::default(), Count::new(&[1]), N::default());
        for (block, &(first, size)) in blocks.iter().enumerate().skip(settled).rev() {
            rest.add(size);
            let choice: N = memory::with_scratch(size - 1, |members| {
                members.iter_mut().zip(places(list, first, size)).for_each(|(slot, it)| *slot = it);
                rest.members(size).rank_within(members, limits)
            })?;
            if choice != N::default() {
                rank = rank.try_add(&choice.try_mul(&ways.to_natural()?)?)?;
            }
            let smaller: u64 = rest.blocks.range(..size).map(|(&it, _)| rest.share(it)).sum();
            if block == settled && smaller == 0 {
                break;
            }
            for (above, below) in rest.factors(size) {
                ways.scale(above, below);
                // The rank is at least `ways / 2^64`, so an oversized rank can be refused early.
                limits.check_bits::<N>(limbs::bit_length(ways.limbs()).saturating_sub(64))?;
            }
            ways.scale(rest.elements as u64, rest.share(size));
            if smaller > 0 {
                let mut before = ways.clone();
                before.scale(smaller, rest.elements as u64);
                rank = rank.try_add(&before.to_natural()?)?;
            }
        }
        limits.check_bits::<N>(rank.bit_length()).map(|()| rank)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        list: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if self.sizes.first() == Some(&0) {
            return Err(Error::OutOfRange);
        }
        memory::make_room(list, self.n as u64, limits)?;
        let mut rank = Count::of(rank);
        let (mut rest, mut ways, mut has_size) = self.tail(&rank)?;
        let settled = self.sizes.len() - rest.blocks.values().sum::<usize>();
        list.clear();
        list.extend((0..settled).flat_map(|block| repeat_n(block, self.sizes[block])));
        let (mut first, mut members) = (list.len(), Vec::new());
        list.resize(self.n, usize::MAX);
        for block in settled..self.sizes.len() {
            let size = if core::mem::take(&mut has_size) {
                self.sizes[block]
            } else {
                choose_size(&rest, &mut ways, &mut rank)?
            };
            let mut choice = N::default();
            if !rank.is_below(ways.limbs()) {
                let later;
                (choice, later) = rank.to_natural::<N>()?.try_div_rem(&ways.to_natural()?)?;
                rank = Count::of(&later);
            }
            rest.members(size).unrank_within(&choice, &mut members, limits)?;
            fill(list, &mut first, block, &members);
            rest.remove(size);
        }
        Ok(())
    }

    /// For each size, multiplies the ways to choose the elements for all the blocks of that size by
    /// the ways to group them. There is no division, so no intermediate value exceeds the count.
    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.sizes.first() == Some(&0) {
            return Ok(N::default());
        }
        let (mut count, mut elements) = (N::from(1), 0usize);
        let mut multiply = |n: usize, k: usize| {
            let factor: N = Combinations::of(n, k).count_within(limits)?;
            limits.check_bits::<N>(count.bit_length() + factor.bit_length() - 1)?;
            count.try_mul(&factor).map(|product| count = product)
        };
        for alike in self.sizes.chunk_by(|a, b| a == b) {
            let (size, before) = (alike[0], elements);
            for blocks in 1..=alike.len() {
                elements = elements.checked_add(size).ok_or(Error::Overflow)?;
                multiply(blocks * size - 1, size - 1)?;
            }
            multiply(elements, before)?;
        }
        limits.check_bits::<N>(count.bit_length()).map(|()| count)
    }

    /// Steps to the next value. The last block that can change takes its next combination of
    /// members, or else the next larger size. The blocks after it are reset to their first
    /// arrangement.
    fn advance<N: Natural>(&self, list: &mut Vec<usize>) -> bool {
        let blocks = (list.len() == self.n).then(|| self.blocks(list));
        let Some(Ok(blocks)) = blocks else { return false };
        let mut rest = Rest::default();
        for (block, &(mut first, mut size)) in blocks.iter().enumerate().rev() {
            rest.add(size);
            let mut members = Vec::from_iter(places(list, first, size));
            if !rest.members(size).advance::<N>(&mut members) {
                let Some((&larger, _)) = rest.blocks.range(size + 1..).next() else { continue };
                (size, members) = (larger, Vec::from_iter(0..larger - 1));
            }
            list.iter_mut().filter(|other| **other >= block).for_each(|other| *other = usize::MAX);
            fill(list, &mut first, block, &members);
            rest.remove(size);
            let sizes = rest.blocks.iter().flat_map(|(&size, &count)| repeat_n(size, count));
            let later = (block + 1..).zip(sizes).flat_map(|(block, size)| repeat_n(block, size));
            let open = list.iter_mut().filter(|other| **other == usize::MAX);
            open.zip(later).for_each(|(other, block)| *other = block);
            return true;
        }
        false
    }
}
