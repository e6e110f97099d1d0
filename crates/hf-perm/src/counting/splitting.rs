//! Ranks long orderings of a multiset by exact arithmetic coding, with divide and conquer.
//! `MultiPermutations` uses it, and so do dense combinations, as orderings of "chosen" and "left
//! out".
//!
//! The *count* is the number of orderings, and the *point* is `rank / count`, which lies in
//! `[0, 1)`. A `Bag` holds the elements that are not yet placed. Placing an element is a `Step`,
//! which narrows the interval to the part that belongs to that element. A `Share` is the exact
//! interval that a sequence of steps leaves.
//!
//! Ranking multiplies the steps together in a product tree. Unranking decodes the steps that the
//! upper half of the point's bits decides, zooms in on their share, and continues with the
//! remaining bits.
//!
//! The product of all the steps can be hundreds of times as long as the count. The steps are
//! therefore processed in blocks, and the rank and the count are updated exactly after each block.

use super::bag::{Bag, Step};
use super::share::{Share, push};
use alloc::vec::Vec;
use hf_bits::internal::cast::{index, low};
use hf_bits::internal::radix::threads;
use hf_bits::{Natural, Result};

/// From a count of this many bits on, the product tree is faster than one pass over the count for
/// each step.
const WORTH_BITS: u64 = 1 << 8;

/// The products of a block have about this many times as many bits as the count.
const BLOCK_COUNTS: u64 = 2;

/// The smallest size of a block's products, in bits. A smaller block would spend most of its time
/// on calls and allocations.
const SHORTEST_BLOCK: u64 = 1 << 11;

/// The most elements that an ordering may have. See `WORD_PRECISION` for the reason.
const LONGEST: u64 = 1 << 40;

/// The number of extra bits that a `Range` keeps beyond its precision, so that rounding hardly
/// widens it even over very many steps.
const GUARD_BITS: u64 = 40;

/// A range with at most this many bits of precision is decoded in `u128` arithmetic. Its bounds,
/// with their guard bits, still fit a `u128` after they are multiplied by a length up to `LONGEST`.
const WORD_PRECISION: u64 = 40;

/// Whether to use this module for an ordering of `length` elements whose count has `bits` bits. It
/// is never used for a fixed-width `N`, because the products would overflow.
pub(crate) fn pays<N: Natural>(length: usize, bits: u64) -> bool {
    N::MAX_BITS.is_none() && bits >= WORTH_BITS && length as u64 <= LONGEST
}

/// The number of elements that will still be in the bag after the next block.
fn left_after_block(bag: &Bag<'_>, count: &impl Natural) -> u64 {
    let bits = SHORTEST_BLOCK.max(BLOCK_COUNTS * count.bit_length());
    bag.total().saturating_sub(bits / bag.total().bit_length())
}

/// Returns the rank of `ordering`, which must use exactly the elements in `bag`. `count` is the
/// number of orderings of the bag.
pub(crate) fn rank<N: Natural>(
    mut count: N,
    bag: &mut Bag<'_>,
    mut ordering: impl Iterator<Item = usize> + Send,
) -> Result<N> {
    threads::run(leaves(bag), || {
        let (mut rank, mut steps) = (N::default(), Vec::new());
        while count > N::from(1) {
            let block = index(bag.total() - left_after_block(bag, &count));
            steps.clear();
            ordering.by_ref().take(block).for_each(|element| push(&mut steps, bag.take(element)));
            let (before, within) = Share::of(&steps)?.split(&count)?;
            (rank, count) = (rank.try_add(&before)?, within);
        }
        Ok(rank)
    })
}

/// Estimates the size of the product of all the steps, in 64-bit words. `threads::run` uses it to
/// decide whether to start threads.
fn leaves(bag: &Bag<'_>) -> usize {
    index(bag.total() * bag.total().bit_length() / 64)
}

/// Calls `emit` with each element of the ordering that has this `rank`. `count` is the number of
/// orderings of `bag`, and `rank` must be below it.
pub(crate) fn unrank<N: Natural>(
    rank: &N,
    count: N,
    bag: &mut Bag<'_>,
    emit: &mut (dyn FnMut(usize) + Send),
) -> Result<()> {
    threads::run(leaves(bag), || unrank_blocks(rank, count, bag, emit))
}

fn unrank_blocks<N: Natural>(
    rank: &N,
    mut count: N,
    bag: &mut Bag<'_>,
    emit: &mut dyn FnMut(usize),
) -> Result<()> {
    let mut rank = rank.clone();
    while bag.total() > 0 {
        // This rank owns the interval from `rank / count` to `(rank + 1) / count`. Start from a
        // narrow range at its middle, so that the range never crosses a boundary between orderings.
        let scale = count.bit_length() + 8;
        let middle =
            rank.try_shl(1)?.try_add(&1.into())?.try_shl(scale - 1)?.try_div_rem(&count)?.0;
        let range = Range { end: middle.try_add(&1.into())?, start: middle, scale };
        let floor = left_after_block(bag, &count);
        let (before, within) =
            Decoder { bag, floor, emit }.decode(&range.guarded()?)?.split(&count)?;
        (rank, count) = (rank.try_sub(&before)?, within);
    }
    Ok(())
}

/// An approximation of the point, which lies in `[start / 2^scale, end / 2^scale)`. All rounding is
/// outward, so the range always contains the point.
#[derive(Clone)]
struct Range<N> {
    start: N,
    end: N,
    scale: u64,
}

impl<N: Natural> Range<N> {
    /// The number of leading bits of the point that are known.
    fn precision(&self) -> Result<u64> {
        Ok(self.scale.saturating_sub(self.end.try_sub(&self.start)?.bit_length()))
    }

    fn rescaled(&self, scale: u64) -> Result<Self> {
        let one = N::from(1);
        let (start, end) = match self.scale.checked_sub(scale) {
            Some(cut) => (
                self.start.shift_right(cut),
                self.end.try_sub(&one)?.shift_right(cut).try_add(&one)?,
            ),
            None => {
                (self.start.try_shl(scale - self.scale)?, self.end.try_shl(scale - self.scale)?)
            }
        };
        Ok(Self { start, end, scale })
    }

    /// The range, rescaled to keep exactly `GUARD_BITS` bits beyond its precision.
    fn guarded(&self) -> Result<Self> {
        self.rescaled(self.precision()? + GUARD_BITS)
    }

    /// Zooms in: returns this range in the coordinates in which `share` is `[0, 1)`. The share must
    /// contain the range.
    fn within(&self, share: &Share<N>) -> Result<Self> {
        let one = N::from(1);
        // The numbers of a share can be hundreds of times as long as those of the range, so their
        // low bits are dropped. Each of the three is then too low by up to `slack`.
        let cut = share.width.bit_length().saturating_sub(self.scale + 4);
        let slack = N::from((cut > 0).into());
        let [offset, width, total] =
            [&share.start, &share.width, &share.total].map(|it| it.shift_right(cut));
        let scaled = self.start.try_mul(&total)?;
        let start =
            scaled.try_sub(&offset.try_add(&slack)?.try_shl(self.scale)?).unwrap_or_default();
        let start = start.try_div_rem(&width.try_add(&slack)?)?.0;
        let extent =
            self.end.try_sub(&self.start)?.try_mul(&total)?.try_add(&self.end.try_mul(&slack)?)?;
        let end = scaled.try_add(&extent)?.try_sub(&offset.try_shl(self.scale)?)?;
        let end = end.try_div_rem(&width)?.0.try_add(&one)?;
        Self { start, end: end.min(one.try_shl(self.scale)?), scale: self.scale }.guarded()
    }
}

/// Decodes one block. It takes each decoded element from `bag`, and passes it to `emit`.
struct Decoder<'a, 'b> {
    bag: &'a mut Bag<'b>,
    /// The block ends when this many elements are left in the bag.
    floor: u64,
    emit: &'a mut dyn FnMut(usize),
}

impl Decoder<'_, '_> {
    /// Takes every step that is the same for all points of `range`, and returns the share of those
    /// steps. `range` must come from `Range::guarded`.
    fn decode<N: Natural>(&mut self, range: &Range<N>) -> Result<Share<N>> {
        if range.precision()? <= WORD_PRECISION {
            return self.decode_in_words(range);
        }
        let half = range.precision()? / 2 + 1;
        let (mut range, mut decided) = (range.clone(), Share::whole());
        while self.bag.total() > self.floor {
            // Decoding the first half leaves a few of its bits unused, so slightly more than half
            // remains. Decode all of that in one call, because a third part for the few extra bits
            // would cost as much to join as a full part.
            if range.precision()? <= half + half / 2 {
                return decided.then(&self.decode(&range)?);
            }
            let left = self.bag.total();
            let mut share = self.decode(&range.rescaled(half)?.guarded()?)?;
            if self.bag.total() == left {
                // Half of the bits decided nothing. The point is so near a boundary between two
                // elements that all of its bits are needed to tell which side it is on.
                let position = |bound: &N| bound.try_mul(&left.into());
                let first = position(&range.start)?.shift_right(range.scale).low_word();
                let last =
                    position(&range.end)?.try_sub(&1.into())?.shift_right(range.scale).low_word();
                let Some(step) = self.take_if_same(first, last) else { break };
                share = Share::of(&[step])?;
            }
            if self.bag.total() > self.floor {
                range = range.within(&share)?;
            }
            decided = decided.then(&share)?;
        }
        Ok(decided)
    }

    /// The base case of `decode`, which takes one step at a time in `u128` arithmetic.
    fn decode_in_words<N: Natural>(&mut self, range: &Range<N>) -> Result<Share<N>> {
        let (scale, mut steps) = (range.scale, Vec::new());
        let mut start = range.start.with_limbs(u128::from_limbs)?;
        let mut end = range.end.with_limbs(u128::from_limbs)?;
        while self.bag.total() > self.floor {
            let total = u128::from(self.bag.total());
            (start, end) = (start * total, end * total);
            let Some(step) = self.take_if_same(low(start >> scale), low((end - 1) >> scale)) else {
                break;
            };
            let (offset, width) = (u128::from(step.smaller) << scale, u128::from(step.equal));
            (start, end) = ((start - offset) / width, (end - offset).div_ceil(width));
            push(&mut steps, step);
        }
        Share::of(&steps)
    }

    /// If positions `first` and `last` of the sorted bag hold the same element, takes and emits
    /// that element. Otherwise returns `None`, because the range does not decide the next element.
    fn take_if_same(&mut self, first: u64, last: u64) -> Option<Step> {
        let element = self.bag.element_at(first);
        let step = self.bag.step(element);
        (last < step.smaller + step.equal).then(|| {
            (self.emit)(element);
            self.bag.take(element)
        })
    }
}
