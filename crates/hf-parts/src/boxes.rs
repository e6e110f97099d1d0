//! Ranks and unranks integer partitions without a table. `Partitions` falls back on this method if
//! its table would be too large.
//!
//! The partitions that fit in a *box*, with at most `j` parts that are each at most `L`, are
//! counted by the Gaussian binomial `(q)_(j + L) / ((q)_j · (q)_L)`, where `(q)_n` is
//! `(1 − q) ⋯ (1 − q^n)`. This is a power series in `q`, and the coefficient of `q^s` counts the
//! partitions of `s`.
//!
//! Decrementing `L` or `j` changes only two factors. So one series is kept and updated as the parts
//! are read from the largest down, with two passes over its coefficients for each update. A lower
//! bound on the number of parts needs a second series, whose count is subtracted.

use crate::bounds::Bounds;
use crate::layers::most_bits;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::Count;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Result};

/// The coefficients of one Gaussian binomial, from `q^0` up to the sum that remains.
struct Series {
    /// The coefficients one after another, each as `width` limbs (64-bit digits).
    limbs: Vec<u64>,
    width: usize,
    /// The most parts allowed, which is `j` in the formula.
    parts: usize,
}

impl Series {
    /// Multiplies by `(1 − q^above) / (1 − q^below)`.
    fn scale(&mut self, above: usize, below: usize) {
        let (width, rows) = (self.width, self.limbs.len() / self.width);
        let mut combine = |row: usize, shift: usize, step: fn(u64, u64, bool) -> (u64, bool)| {
            let (earlier, own) = self.limbs.split_at_mut(row * width);
            let mut carry = false;
            for (limb, other) in own.iter_mut().zip(&earlier[(row - shift) * width..][..width]) {
                (*limb, carry) = step(*limb, *other, carry);
            }
        };
        (below..rows).for_each(|row| combine(row, below, u64::carrying_add));
        (above..rows).rev().for_each(|row| combine(row, above, u64::borrowing_sub));
    }

    /// Recomputes the series from scratch, for parts of at most `largest`.
    fn restart(&mut self, largest: usize) {
        self.limbs.fill(0);
        self.limbs[0] = 1;
        let (few, many) = (self.parts.min(largest), self.parts.max(largest));
        (1..=few).for_each(|i| self.scale(many + i, i));
    }

    /// The last coefficient, which counts the partitions of the sum that remains.
    fn last(&self) -> &[u64] {
        limbs::trimmed(&self.limbs[self.limbs.len() - self.width..])
    }
}

/// The partitions of `left` into parts from 1 to `largest`, with a bounded number of parts.
pub(crate) struct Boxes {
    /// The first series counts the partitions that do not have too many parts. The second, if there
    /// is one, counts those that have too few.
    series: Vec<Series>,
    left: usize,
    largest: usize,
}

impl Boxes {
    /// The most additions that one call takes. The caller checks this figure against
    /// `Limit::Table`.
    pub(crate) fn steps(sum: usize, bounds: &Bounds) -> u64 {
        let passes = Self::lengths(sum, bounds)
            .map(|parts| (sum as u64).saturating_add((parts as u64).saturating_mul(2)));
        passes.fold(0, u64::saturating_add).saturating_mul(sum as u64)
    }

    /// Returns `j` for each series that the bounds need.
    fn lengths(sum: usize, bounds: &Bounds) -> impl Iterator<Item = usize> {
        let (least, most) = bounds.lengths;
        [most.min(sum)].into_iter().chain(least.checked_sub(1))
    }

    /// Creates the state before the first part. The bounds must allow at least one partition, and
    /// must allow parts as small as 1.
    pub(crate) fn new(sum: usize, bounds: &Bounds) -> Result<Self> {
        // The arithmetic wraps at this width. Every count fits it, so any overflow in an
        // intermediate value cancels out.
        let width = index(most_bits(sum).div_ceil(64));
        let series = Self::lengths(sum, bounds).map(|parts| {
            Ok(Series { limbs: memory::zeroed((sum + 1).saturating_mul(width))?, width, parts })
        });
        let mut boxes = Self { series: series.collect::<Result<_>>()?, left: sum, largest: 0 };
        boxes.restart(bounds.parts.1);
        Ok(boxes)
    }

    fn restart(&mut self, largest: usize) {
        self.largest = largest.min(self.left);
        self.series.iter_mut().for_each(|series| series.restart(self.largest));
    }

    pub(crate) fn count(&self) -> Count {
        let mut count = Count::new(self.series[0].last());
        self.series[1..].iter().for_each(|too_few| count.subtract(too_few.last(), 1));
        count
    }

    /// Decrements `largest`, and updates the series to match.
    fn lower(&mut self) {
        self.series.iter_mut().for_each(|it| it.scale(self.largest, self.largest + it.parts));
        self.largest -= 1;
    }

    /// Chooses `largest + 1` as the next part, and returns it. The state then describes the
    /// partitions of the remaining sum.
    fn take(&mut self) -> usize {
        let part = self.largest + 1;
        self.left -= part;
        self.series.retain(|series| series.parts > 0);
        for series in &mut self.series {
            series.limbs.truncate((self.left + 1) * series.width);
            series.scale(series.parts, part);
            series.parts -= 1;
        }
        self.largest = part.min(self.left);
        part
    }

    /// Returns the rank of a partition in reverse lexicographic order.
    ///
    /// The series counts the partitions whose next part is smaller, and those come later in the
    /// order. So this starts from the last rank, and subtracts that count at each part.
    pub(crate) fn rank(mut self, descending: impl Iterator<Item = usize>) -> Count {
        let mut rank = self.count();
        rank.subtract(&[1], 1);
        for part in descending {
            if self.largest - (part - 1) > self.series[0].parts {
                self.restart(part - 1);
            }
            (part..=self.largest).for_each(|_| self.lower());
            rank.subtract(self.count().limbs(), 1);
            self.take();
        }
        rank
    }

    /// Passes each part of the partition that has this rank to `emit`. This is the inverse of
    /// `rank`.
    pub(crate) fn unrank(
        mut self,
        rank: &Count,
        mut emit: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let (mut later, top) = (self.count(), self.largest);
        if !rank.is_below(later.limbs()) {
            return Err(Error::OutOfRange);
        }
        later.subtract(rank.limbs(), 1);
        later.subtract(&[1], 1);
        // The first part is usually far below `top`. Start at twice the mean part, and double that
        // bound until the first part is within it.
        self.restart((2 * self.left / self.series[0].parts.max(1)).clamp(top.min(1), top));
        while !later.is_below(self.count().limbs()) {
            self.restart((2 * self.largest).min(top));
        }
        while self.left > 0 {
            let count = loop {
                self.lower();
                let count = self.count();
                if !later.is_below(count.limbs()) {
                    break count;
                }
            };
            later.subtract(count.limbs(), 1);
            emit(self.take())?;
        }
        Ok(())
    }
}
