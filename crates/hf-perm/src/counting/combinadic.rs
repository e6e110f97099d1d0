//! Lexicographic ranks of the `k`-subsets of `0..n`, by the combinatorial number system.
//!
//! The subsets after `c` number `Σ C(n − 1 − c[i], k − i)`. One binomial is carried along and
//! moved from term to term: in steps where the elements are close, in jumps where they are not.

use super::bag::Bag;
use super::multinomial::{binomial, check_size};
use super::splitting;
use super::tally::{Tally, steps_to_pass};
use hf_bits::internal::size::Rough;
use hf_bits::{Error, Limits, Natural, Result};

/// Up to this average gap between elements, stepping to the next one beats estimating where it is.
const SHORT_GAP: usize = 8;

/// Splitting works through all of `0..n`, so it is for sets with at most this average gap.
const DENSE_GAP: usize = 256;

fn is_for_splitting<N: Natural>(n: usize, k: usize, count: &Tally<N>) -> bool {
    splitting::pays::<N>(n, count.bit_length()) && n / DENSE_GAP <= k
}

/// `value` is `C(above, k)`, and is not zero.
struct Cursor<N> {
    above: usize,
    k: usize,
    value: Tally<N>,
}

impl<N: Natural> Cursor<N> {
    /// Moves down to `above`, which is at least `k`.
    fn seek(&mut self, above: usize) -> Result<()> {
        let k = self.k as u64;
        self.value = if self.above - above <= self.k {
            let steps = (above as u64..self.above as u64).rev().map(|a| (a + 1 - k, a + 1));
            core::mem::take(&mut self.value).scaled_by_all(steps)?
        } else {
            binomial(above, self.k)?
        };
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

    /// Where `seek_at_most` will end, give or take a few, from the leading bits alone.
    fn estimate(&self, target: &Tally<N>) -> usize {
        let falling = |top: usize, start: Rough| {
            (0..self.k).fold(start, |product, i| product.times(Rough::new((top - i) as u64, 0)))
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

/// The rank of an ascending subset of `0..n`.
pub(crate) fn rank<N: Natural>(
    n: usize,
    subset: impl ExactSizeIterator<Item = usize> + Clone,
    limits: &Limits,
) -> Result<N> {
    let forced = subset.clone().enumerate().take_while(|&(i, element)| i == element).count();
    let k = subset.len() - forced;
    let subset = subset.skip(forced);
    check_size::<N>(&[k, n - forced - k], 64, limits)?;
    let count = binomial::<N>(n - forced, k)?;
    if is_for_splitting(n - forced, k, &count) {
        let mut subset = subset.peekable();
        let left_out = (forced..n).map(|element| subset.next_if_eq(&element).is_none().into());
        let count = count.to_natural()?;
        return Bag::with(&mut [k, n - forced - k], |bag| splitting::rank(count, bag, left_out));
    }

    let mut rank = count.minus(&Tally::one())?;
    let mut cursor = Cursor { above: n - forced, k, value: count };
    for element in subset {
        if n - 1 - element < cursor.k {
            break;
        }
        cursor.seek(n - 1 - element)?;
        rank = rank.minus(&cursor.value)?;
        cursor.next_term()?;
    }
    rank.to_natural()
}

/// Fills `subset`, which is no longer than `n`, with the subset of `0..n` that has this rank.
pub(crate) fn unrank<N: Natural>(n: usize, rank: &N, subset: &mut [usize]) -> Result<()> {
    let left_out = n - subset.len();
    let k = steps_to_pass(rank, (1..=subset.len()).map(|k| ((left_out + k) as u64, k as u64)));
    let forced = subset.len() - k;
    subset.iter_mut().enumerate().for_each(|(i, element)| *element = i);
    let (count, tally) = (binomial::<N>(n - forced, k)?, Tally::new(rank));
    if tally >= count {
        return Err(Error::OutOfRange);
    }
    if is_for_splitting(n - forced, k, &count) {
        let (mut candidate, mut length) = (forced, forced);
        let mut emit = |is_left_out: usize| {
            if is_left_out == 0 {
                subset[length] = candidate;
                length += 1;
            }
            candidate += 1;
        };
        let count = count.to_natural()?;
        return Bag::with(&mut [k, left_out], |bag| splitting::unrank(rank, count, bag, &mut emit));
    }

    let mut after = count.minus(&tally)?.minus(&Tally::one())?;
    let mut cursor = Cursor { above: n - forced, k, value: count };
    for element in &mut subset[forced..] {
        if after == Tally::default() {
            *element += left_out;
        } else {
            cursor.seek_at_most(&after)?;
            after = after.minus(&cursor.value)?;
            *element = n - 1 - cursor.above;
            cursor.next_term()?;
        }
    }
    Ok(())
}
