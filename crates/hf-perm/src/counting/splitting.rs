//! Long orderings of a multiset, by divide and conquer. This is exact arithmetic coding.
//!
//! A rank over the count is a point in `[0, 1)`, and each step narrows that range to its share.
//! Ranking multiplies the steps together in a tree. Unranking decodes what the upper half of the
//! point's bits decides, zooms in on the result, and goes on with what is left.
//!
//! The products of all the steps can be hundreds of times as long as the count, so the steps go in
//! blocks, each of which brings the rank and the count up to date exactly.

use super::bag::{Bag, Step};
use super::share::{Share, push};
use alloc::vec::Vec;
use hf_bits::internal::cast::{index, low};
use hf_bits::internal::radix::threads;
use hf_bits::{Natural, Result};

/// From a count of this many bits, the tree beats one pass over the count for each step.
const WORTH_BITS: u64 = 1 << 8;

/// The products of a block are about this many times as long as the count.
const BLOCK_COUNTS: u64 = 2;

/// A block of fewer bits would be mostly calls and allocations.
const SHORTEST_BLOCK: u64 = 1 << 11;

/// See `WORD_PRECISION`.
const LONGEST: u64 = 1 << 40;

/// Bits kept below the width of a range, so that rounding hardly widens it, however long it goes on.
const GUARD_BITS: u64 = 40;

/// A range this coarse, with its guard bits and times a length, still fits two words.
const WORD_PRECISION: u64 = 40;

/// Whether to come here for an ordering of `length` elements, and a count of `bits` bits. The
/// products outgrow any fixed width.
pub(crate) fn pays<N: Natural>(length: usize, bits: u64) -> bool {
    N::MAX_BITS.is_none() && bits >= WORTH_BITS && length as u64 <= LONGEST
}

/// How many elements are still in the bag after the next block.
fn left_after_block(bag: &Bag<'_>, count: &impl Natural) -> u64 {
    let bits = SHORTEST_BLOCK.max(BLOCK_COUNTS * count.bit_length());
    bag.total().saturating_sub(bits / bag.total().bit_length())
}

/// The rank of an ordering of all that is in the bag, which has `count` of them.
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

/// About how many words the products of all the steps have.
fn leaves(bag: &Bag<'_>) -> usize {
    index(bag.total() * bag.total().bit_length() / 64)
}

/// Gives `emit` each element of the ordering that has `rank`, below `count`.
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
        // A narrow range at the middle of this rank's share, so that it never meets a boundary.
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

/// The point lies in `[start / 2^scale, end / 2^scale)`. All rounding is outward.
#[derive(Clone)]
struct Range<N> {
    start: N,
    end: N,
    scale: u64,
}

impl<N: Natural> Range<N> {
    /// How many leading bits of the point are known.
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

    fn guarded(&self) -> Result<Self> {
        self.rescaled(self.precision()? + GUARD_BITS)
    }

    /// The same range, seen from within a share that holds it.
    fn within(&self, share: &Share<N>) -> Result<Self> {
        let one = N::from(1);
        // A share can be hundreds of times as long as the range, so its low bits are dropped. Each of its
        // three numbers is then up to `slack` too low.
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

struct Decoder<'a, 'b> {
    bag: &'a mut Bag<'b>,
    /// It stops when this many elements are left.
    floor: u64,
    emit: &'a mut dyn FnMut(usize),
}

impl Decoder<'_, '_> {
    /// Takes every step that a guarded range decides, and returns their share.
    fn decode<N: Natural>(&mut self, range: &Range<N>) -> Result<Share<N>> {
        if range.precision()? <= WORD_PRECISION {
            return self.decode_in_words(range);
        }
        let half = range.precision()? / 2 + 1;
        let (mut range, mut decided) = (range.clone(), Share::whole());
        while self.bag.total() > self.floor {
            // A half leaves a few bits unused. A third part for those would cost as much to join.
            if range.precision()? <= half + half / 2 {
                return decided.then(&self.decode(&range)?);
            }
            let left = self.bag.total();
            let mut share = self.decode(&range.rescaled(half)?.guarded()?)?;
            if self.bag.total() == left {
                // The point is so near a boundary that it takes all its bits to tell the side.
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

    /// Takes the element at these two positions of the sorted bag, if it is the same at both.
    fn take_if_same(&mut self, first: u64, last: u64) -> Option<Step> {
        let element = self.bag.element_at(first);
        let step = self.bag.step(element);
        (last < step.smaller + step.equal).then(|| {
            (self.emit)(element);
            self.bag.take(element)
        })
    }
}
