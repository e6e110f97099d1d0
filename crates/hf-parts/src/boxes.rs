//! Partitions with no table, where that would be too large.
//!
//! Those with at most `j` parts of at most `L` are counted by the Gaussian binomial
//! `(q)_(j + L) / ((q)_j · (q)_L)`, where `(q)_n` is `(1 − q) ⋯ (1 − q^n)`. Lowering `L` or `j` changes two factors,
//! so one series is carried along a value, with two passes over it for each step.

use crate::bounds::Bounds;
use crate::layers::most_bits;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::Count;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Result};

/// The coefficients of one binomial, up to what is left, with `width` limbs each.
struct Series {
    limbs: Vec<u64>,
    width: usize,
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

    fn restart(&mut self, largest: usize) {
        self.limbs.fill(0);
        self.limbs[0] = 1;
        let (few, many) = (self.parts.min(largest), self.parts.max(largest));
        (1..=few).for_each(|i| self.scale(many + i, i));
    }

    fn last(&self) -> &[u64] {
        limbs::trimmed(&self.limbs[self.limbs.len() - self.width..])
    }
}

/// The partitions of `left` into parts from 1 to `largest`: those that are few enough, less any that are too few.
pub(crate) struct Boxes {
    series: Vec<Series>,
    left: usize,
    largest: usize,
}

impl Boxes {
    /// The additions that one call may take. They are its steps.
    pub(crate) fn steps(sum: usize, bounds: &Bounds) -> u64 {
        let passes = Self::lengths(sum, bounds)
            .map(|parts| (sum as u64).saturating_add((parts as u64).saturating_mul(2)));
        passes.fold(0, u64::saturating_add).saturating_mul(sum as u64)
    }

    fn lengths(sum: usize, bounds: &Bounds) -> impl Iterator<Item = usize> {
        let (least, most) = bounds.lengths;
        [most.min(sum)].into_iter().chain(least.checked_sub(1))
    }

    /// The bounds admit some value, with parts from 1.
    pub(crate) fn new(sum: usize, bounds: &Bounds) -> Result<Self> {
        // Any limbs beyond those of a count would cancel out.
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

    fn lower(&mut self) {
        self.series.iter_mut().for_each(|it| it.scale(self.largest, self.largest + it.parts));
        self.largest -= 1;
    }

    /// Goes on with the part that is just too large, and gives it.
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

    /// Those that go on with a smaller part come later, so this counts back from the last.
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

    /// The inverse, which gives `emit` each part.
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
        // The first part is most often far below the top.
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
