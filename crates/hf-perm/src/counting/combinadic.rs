//! Lexicographic ranks of the `k`-subsets of `0..n`, by the combinatorial number system.
//!
//! The subsets after `c` number `Σ C(n − 1 − c[i], k − i)`. One binomial is carried along and
//! moved from term to term: in steps where the elements are close, in jumps where they are not.
//! A long subset that is dense throughout goes to `splitting`.

use super::bag::Bag;
use super::multinomial::{binomial, check_size};
use super::splitting;
use super::tally::{Tally, steps_to_pass};
use core::ops::Range;
use hf_bits::internal::cast::index;
use hf_bits::internal::radix::threads;
use hf_bits::internal::size::Rough;
use hf_bits::{Error, Limits, Natural, Result};

/// Up to this average gap between elements, stepping to the next one beats estimating where it is.
const SHORT_GAP: usize = 8;

/// A thread takes at least this many terms, since it starts with a binomial of its own.
const TERMS_PER_JOB: usize = 64;

/// Splitting multiplies all the numbers in the gap before an element. That costs as much as a
/// binomial where they have this part of the bits of the count.
const SPLITTING_PARTS: u64 = 12;

fn is_for_splitting<N: Natural>(n: usize, k: usize, count: &Tally<N>) -> bool {
    let bits_per_element = ((n / k.max(1)) as u64).saturating_mul((n as u64).bit_length());
    splitting::pays::<N>(n, count.bit_length())
        && bits_per_element <= count.bit_length() / SPLITTING_PARTS
}

/// `value` is `C(above, k)`, and is not zero.
struct Cursor<N> {
    above: usize,
    k: usize,
    value: Tally<N>,
}

impl<N: Natural> Cursor<N> {
    fn at(above: usize, k: usize) -> Result<Self> {
        Ok(Self { above, k, value: binomial(above, k)? })
    }

    /// Whether going down by `gap` in steps, a pass over the value for each word of them, beats a
    /// new binomial. That costs about as much as the passes here.
    fn is_near(&self, gap: usize) -> bool {
        let passes = || 2 + (self.value.bit_length() / 32).isqrt();
        let per_word = || 64 / (self.above as u64 | 1).bit_length();
        gap <= self.k && (gap <= SHORT_GAP || gap as u64 <= passes() * per_word())
    }

    /// Moves down to `above`, which is at least `k`.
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

    /// Moves down to the largest binomial that is at most `target`, which is not zero.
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

    /// Where `seek_at_most` will end, from the leading bits alone, with the `k` factors of a binomial
    /// all taken as the middle one. Over a whole subset, that is off by a few steps for each element.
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

    fn next_term(&mut self) -> Result<()> {
        self.value = self.value.scaled(self.k as u64, (self.above - self.k + 1) as u64)?;
        self.k -= 1;
        Ok(())
    }
}

/// The terms of a subset of `0..n` whose `k` elements `element` gives in ascending order.
struct Sum<F> {
    n: usize,
    k: usize,
    element: F,
    /// What one term weighs for the threads, in 32nds of a leaf.
    words: usize,
}

impl<F: Fn(usize) -> usize + Sync> Sum<F> {
    fn leaves(&self, positions: &Range<usize>) -> usize {
        positions.len().saturating_mul(self.words) / 32
    }

    /// The sum for the elements at `positions`. `cursor` is at the first or above it.
    fn of<N: Natural>(&self, positions: Range<usize>, mut cursor: Cursor<N>) -> Result<Tally<N>> {
        let (leaves, Range { start, end }) = (self.leaves(&positions), positions.clone());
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

/// How many subsets come before one, or after it. Each method finds one of the two.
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

/// The rank of the subset of `0..n` whose `length` elements `element` gives in ascending order.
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

/// How many come after it. Its first element is 0, so that the count is not much larger.
pub(crate) fn rank_from_end<N: Natural>(
    n: usize,
    k: usize,
    element: impl Fn(usize) -> usize + Sync,
    limits: &Limits,
) -> Result<N> {
    let (position, count) = locate(n, k, element, limits)?;
    position.after(&count)?.to_natural()
}

/// Also gives the count.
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

/// Fills `subset`, which is no longer than `n`, with the subset of `0..n` that has this rank.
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

/// Fills `subset` with the one that has `rank` after it, among those of a `0..n` that is just wide
/// enough, and gives that `n`. It is at most `widest`.
pub(crate) fn unrank_from_end<N: Natural>(
    widest: usize,
    rank: &N,
    subset: &mut [usize],
) -> Result<usize> {
    let (k, rank) = (subset.len(), Tally::new(rank));
    // What is left out doubles until the count is above the rank, and goes back if that overflows.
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

/// Writes the subset at this position among the `count` of `elements`.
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
