//! Ranks the `k`-subsets of `0..n` at any size, by the combinatorial number system. This is the
//! general path of `Combinations`, `MultiCombinations` and `Colex`.
//!
//! For the ascending list `c`, the number of subsets that come later in lexicographic order is
//! `Σ C(n − 1 − c[i], k − i)`. Each binomial in that sum is a *term*. A `Cursor` carries one
//! binomial from term to term. Where elements are close together, it *steps* by multiplying by
//! small fractions. Where they are far apart, it computes the next binomial afresh.
//!
//! A long, dense subset goes to the arithmetic coder in `splitting` instead, as an ordering of `k`
//! zeros (chosen) and `n − k` ones (left out).
//!
//! The *count* is `C(n, k)`, held in a `Tally`, which has 64 more bits than the rank's type. The
//! *forced* prefix of a subset is its leading elements 0, 1, 2, …. It is skipped, because it adds
//! nothing to the rank.

use super::bag::Bag;
use super::multinomial::{binomial, check_size};
use super::splitting;
use super::tally::{Tally, steps_to_pass};
use core::ops::Range;
use hf_bits::internal::cast::index;
use hf_bits::internal::radix::threads;
use hf_bits::internal::size::Rough;
use hf_bits::{Error, Limits, Natural, Result};

/// Up to this average gap between elements, stepping to the next element is faster than estimating
/// where it is.
const SHORT_GAP: usize = 8;

/// The fewest terms that a thread is given, because each thread must first compute a binomial of
/// its own.
const TERMS_PER_JOB: usize = 64;

/// The threshold between the two methods. For each element, `splitting` multiplies together all the
/// numbers in the gap before it. That costs as much as a binomial when those numbers have
/// `1 / SPLITTING_PARTS` as many bits in total as the count.
const SPLITTING_PARTS: u64 = 12;

/// Whether the subsets are large and dense enough for `splitting` to be faster.
fn is_for_splitting<N: Natural>(n: usize, k: usize, count: &Tally<N>) -> bool {
    let bits_per_element = ((n / k.max(1)) as u64).saturating_mul((n as u64).bit_length());
    splitting::pays::<N>(n, count.bit_length())
        && bits_per_element <= count.bit_length() / SPLITTING_PARTS
}

/// A binomial that moves from term to term. `value` is `C(above, k)`, and is never zero. In the
/// term of an element, `above` is the number of values of `0..n` above that element.
struct Cursor<N> {
    above: usize,
    k: usize,
    value: Tally<N>,
}

impl<N: Natural> Cursor<N> {
    fn at(above: usize, k: usize) -> Result<Self> {
        Ok(Self { above, k, value: binomial(above, k)? })
    }

    /// Whether lowering `above` by `gap` is faster in steps than by computing a fresh binomial.
    ///
    /// Stepping makes one pass over `value` for every `per_word()` steps, which is as many as fit a
    /// `u64`. A fresh binomial costs about as much as `passes()` passes.
    fn is_near(&self, gap: usize) -> bool {
        let passes = || 2 + (self.value.bit_length() / 32).isqrt();
        let per_word = || 64 / (self.above as u64 | 1).bit_length();
        gap <= self.k && (gap <= SHORT_GAP || gap as u64 <= passes() * per_word())
    }

    /// Lowers `self.above` to `above`, which must be at least `k`.
    fn seek(&mut self, above: usize) -> Result<()> {
        if !self.is_near(self.above - above) {
            return Self::at(above, self.k).map(|cursor| *self = cursor);
        }
        let k = self.k as u64;
        let steps = (above as u64..self.above as u64).rev().map(|a| (a + 1 - k, a + 1));
        self.value = core::mem::take(&mut self.value).scaled_by_all(steps)?;
        self.above = above;
        Ok(())
    }

    /// Lowers `above` to the largest value whose binomial is at most `target`. `target` must not be
    /// zero.
    fn seek_at_most(&mut self, target: &Tally<N>) -> Result<()> {
        if self.above / SHORT_GAP > self.k {
            self.seek(self.estimate(target))?;
            loop {
                let above = self.above + 1;
                let higher = self.value.scaled(above as u64, (above - self.k) as u64)?;
                if higher > *target {
                    break;
                }
                (self.above, self.value) = (above, higher);
            }
        }
        while self.value > *target {
            self.seek(self.above - 1)?;
        }
        Ok(())
    }

    /// Estimates the `above` at which `seek_at_most` will stop, by a binary search that uses only
    /// the leading bits of each number.
    ///
    /// It approximates the product of the `k` factors of a binomial by the `k`th power of the
    /// middle factor. Averaged over a whole subset, the estimate is off by a few steps per element.
    fn estimate(&self, target: &Tally<N>) -> usize {
        let falling = |top: usize, start: Rough| {
            start.times(Rough::new((top - self.k / 2) as u64, 0).pow(self.k as u64))
        };
        let (value, bound) = (self.value.rough(), falling(self.above, target.rough()));
        let (mut fits, mut too_large) = (self.k, self.above);
        while too_large - fits > 1 {
            let middle = fits.midpoint(too_large);
            *(if falling(middle, value) <= bound { &mut fits } else { &mut too_large }) = middle;
        }
        fits
    }

    /// Moves from `C(above, k)` to `C(above, k − 1)`.
    fn next_term(&mut self) -> Result<()> {
        self.value = self.value.scaled(self.k as u64, (self.above - self.k + 1) as u64)?;
        self.k -= 1;
        Ok(())
    }
}

/// The sum of the terms of a `k`-subset of `0..n`. `element(i)` is its `i`th smallest element.
struct Sum<F> {
    n: usize,
    k: usize,
    element: F,
    /// The size of the count in 64-bit words, which measures the work of one term.
    words: usize,
}

impl<F: Fn(usize) -> usize + Sync> Sum<F> {
    /// The work of the terms at `positions`, in the unit of the `threads` module, which is one leaf
    /// of a product tree. A term counts as `words / 32` leaves.
    fn leaves(&self, positions: &Range<usize>) -> usize {
        positions.len().saturating_mul(self.words) / 32
    }

    /// Adds up the terms of the elements at `positions`. `cursor` must have the `k` of the first
    /// term, and an `above` that is at least that of the first term.
    fn of<N: Natural>(&self, positions: Range<usize>, mut cursor: Cursor<N>) -> Result<Tally<N>> {
        let (leaves, Range { start, end }) = (self.leaves(&positions), positions.clone());
        // `None` means that this term and all later terms are zero.
        let above = |i| Some(self.n - 1 - (self.element)(i)).filter(|&above| above >= self.k - i);
        if positions.len() >= 2 * TERMS_PER_JOB && threads::is_parallel(leaves) {
            let middle = start.midpoint(end);
            let later = |above| self.of(middle..end, Cursor::at(above, self.k - middle)?);
            let later = || above(middle).map_or(Ok(Tally::default()), later);
            let (first, later) = threads::both(leaves, || self.of(start..middle, cursor), later)?;
            return first.plus(&later);
        }
        let mut sum = Tally::default();
        for above in positions.map_while(above) {
            cursor.seek(above)?;
            sum = sum.plus(&cursor.value)?;
            cursor.next_term()?;
        }
        Ok(sum)
    }
}

/// The position of a subset, as the number of subsets before it or after it. `splitting` works with
/// the number before, and the sum of terms is the number after.
enum Position<N> {
    Before(Tally<N>),
    After(Tally<N>),
}

impl<N: Natural> Position<N> {
    fn before(self, count: &Tally<N>) -> Result<Tally<N>> {
        match self {
            Self::Before(before) => Ok(before),
            Self::After(after) => count.minus(&after)?.minus(&Tally::one()),
        }
    }

    fn after(self, count: &Tally<N>) -> Result<Tally<N>> {
        match self {
            Self::Before(before) => Self::After(before).before(count),
            Self::After(after) => Ok(after),
        }
    }
}

/// The lexicographic rank of a subset of `0..n` that has `length` elements. `element(i)` is its
/// `i`th smallest element.
pub(crate) fn rank<N: Natural>(
    n: usize,
    length: usize,
    element: impl Fn(usize) -> usize + Sync,
    limits: &Limits,
) -> Result<N> {
    let forced = (0..length).take_while(|&i| element(i) == i).count();
    let (n, k, element) = (n - forced, length - forced, |i| element(forced + i) - forced);
    let (position, count) = locate(n, k, element, limits)?;
    position.before(&count)?.to_natural()
}

/// The number of subsets that come after the given subset, for `Colex`. The first element must be
/// 0, so that the count is not much larger than the result.
pub(crate) fn rank_from_end<N: Natural>(
    n: usize,
    k: usize,
    element: impl Fn(usize) -> usize + Sync,
    limits: &Limits,
) -> Result<N> {
    let (position, count) = locate(n, k, element, limits)?;
    position.after(&count)?.to_natural()
}

/// Returns the position of a subset, and the count `C(n, k)`.
fn locate<N: Natural>(
    n: usize,
    k: usize,
    element: impl Fn(usize) -> usize + Sync,
    limits: &Limits,
) -> Result<(Position<N>, Tally<N>)> {
    check_size::<N>(&[k, n - k], 64, limits)?;
    let count = binomial::<N>(n, k)?;
    if is_for_splitting(n, k, &count) {
        let mut subset = (0..k).map(&element).peekable();
        let left_out = (0..n).map(|element| subset.next_if_eq(&element).is_none().into());
        let whole = count.to_natural()?;
        let rank = Bag::with(&mut [k, n - k], |bag| splitting::rank(whole, bag, left_out))?;
        return Ok((Position::Before(Tally::new(&rank)), count));
    }
    let sum = Sum { n, k, element, words: index(count.bit_length() / 64) };
    let first = Cursor { above: n, k, value: count.clone() };
    Ok((Position::After(threads::run(sum.leaves(&(0..k)), || sum.of(0..k, first))?), count))
}

/// Fills `subset` with the subset of `0..n` that has this rank. `subset.len()` must be at most `n`.
pub(crate) fn unrank<N: Natural>(n: usize, rank: &N, subset: &mut [usize]) -> Result<()> {
    let left_out = n - subset.len();
    let k = steps_to_pass(rank, (1..=subset.len()).map(|k| ((left_out + k) as u64, k as u64)));
    let forced = subset.len() - k;
    let (count, rank) = (binomial::<N>(n - forced, k)?, Tally::new(rank));
    if rank >= count {
        return Err(Error::OutOfRange);
    }
    subset[..forced].iter_mut().enumerate().for_each(|(i, element)| *element = i);
    fill(forced..n, Position::Before(rank), count, &mut subset[forced..])
}

/// The inverse of `rank_from_end`. It chooses an `n` up to `widest` that is large enough for
/// `rank`, and fills `subset` with the subset of `0..n` that has `rank` subsets after it. Returns
/// that `n`.
pub(crate) fn unrank_from_end<N: Natural>(
    widest: usize,
    rank: &N,
    subset: &mut [usize],
) -> Result<usize> {
    let (k, rank) = (subset.len(), Tally::new(rank));
    // Double `left_out`, which is `n − k`, until the count is above the rank. If the count
    // overflows, go halfway back to the last value that was too small.
    let (mut too_few, mut most, mut left_out) = (0, widest - k, 0);
    let count = loop {
        match binomial::<N>(k + left_out, k) {
            Ok(count) if count > rank => break count,
            Ok(_) if left_out == most => return Err(Error::OutOfRange),
            Ok(_) => (too_few, left_out) = (left_out, left_out.saturating_mul(2).clamp(1, most)),
            Err(Error::Overflow) => {
                (most, left_out) = (left_out - 1, too_few + (left_out - too_few) / 2);
            }
            Err(error) => return Err(error),
        }
    };
    fill(0..k + left_out, Position::After(rank), count, subset).map(|()| k + left_out)
}

/// Fills `subset` with the subset of the range `elements` that is at `position`. `count` is the
/// number of subsets of that size.
fn fill<N: Natural>(
    elements: Range<usize>,
    position: Position<N>,
    count: Tally<N>,
    subset: &mut [usize],
) -> Result<()> {
    let (n, k) = (elements.len(), subset.len());
    if is_for_splitting(n, k, &count) {
        let (mut candidate, mut length) = (elements.start, 0);
        let mut emit = |is_left_out: usize| {
            if is_left_out == 0 {
                subset[length] = candidate;
                length += 1;
            }
            candidate += 1;
        };
        let (rank, count) = (position.before(&count)?.to_natural()?, count.to_natural()?);
        return Bag::with(&mut [k, n - k], |bag| splitting::unrank(&rank, count, bag, &mut emit));
    }

    let mut after = position.after(&count)?;
    let mut cursor = Cursor { above: n, k, value: count };
    for (highest, element) in (elements.end - k..elements.end).zip(subset) {
        if after == Tally::default() {
            *element = highest;
        } else {
            cursor.seek_at_most(&after)?;
            after = after.minus(&cursor.value)?;
            *element = elements.end - 1 - cursor.above;
            cursor.next_term()?;
        }
    }
    Ok(())
}
