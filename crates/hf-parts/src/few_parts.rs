//! Ranks and unranks the partitions of a large number into few parts, for `Partitions`.
//!
//! The general table has a count for each remaining sum and each largest part, which is too many if
//! the sum is large. This module uses a smaller table, with no dimension for the largest part.
//!
//! Let `T(a, b, s)` be the number of pairs of partitions whose sums add up to `s`, where the first
//! has parts of at most `a` and the second has parts of at most `b`. The partitions of `s` into at
//! most `j` parts that are each at most `L` are counted by a Gaussian binomial. By the q-binomial
//! theorem, their number is the sum of `(−1)^t · T(t, j − t, s − tL − t(t + 1)/2)` over `t` in
//! `0..=j`.

use crate::grid::{Grid, LazyGrid};
use crate::outline::{Logarithm, Outline, WordBudget};
use alloc::vec::Vec;
use hf_bits::internal::completions::Count;
use hf_bits::internal::{memory, size};
use hf_bits::{Error, Limits, Result};

/// The partitions of `sum` into at most `parts` parts.
pub(crate) struct FewParts<'a> {
    /// The table of `T(a, b, s)`, with a row for each pair of `s` and `a`, and a column for each
    /// `b`.
    grid: &'a Grid,
    sum: usize,
    parts: usize,
}

impl<'a> FewParts<'a> {
    /// Whether this method is worth using. Its table has to be much smaller than the general table,
    /// because unranking here needs a binary search for each part.
    pub(crate) fn pays(sum: usize, parts: usize) -> bool {
        parts.saturating_mul(parts) <= sum / 4
    }

    /// The number of values of `a` in the table. `T` is symmetric in `a` and `b`, so `a` only has
    /// to go up to `parts / 2`.
    fn rows_per_sum(parts: usize) -> usize {
        parts / 2 + 1
    }

    pub(crate) fn new(
        table: &'a LazyGrid,
        sum: usize,
        parts: usize,
        limits: &Limits,
    ) -> Result<Self> {
        let width = Self::rows_per_sum(parts);
        let rule = |grid: &Grid, row: usize, b: usize, ways: &mut Count| match (row % width, b) {
            (0, 0) => ways.add(&[1], (row == 0).into()),
            (a, 0) => ways.set(grid.get(row - a, a)),
            _ => ways.add(row.checked_sub(b * width).map_or(&[], |less| grid.get(less, b)), 1),
        };
        let build = || {
            let bits = Self::most_bits(sum, parts);
            let outline = Outline {
                rows: sum.saturating_add(1).saturating_mul(width),
                length: &|row| parts - row % width + 1,
                longest: parts + 1,
                bits: &|_| bits,
                has_zeros: true,
            };
            Grid::build(&outline, limits, |budget| Self::survey(sum, parts, budget), rule)
        };
        Ok(Self { grid: table.get(limits, build)?, sum, parts })
    }

    /// Returns an upper bound on the bit length of any count in the table. With `k = a + b`,
    /// `T(a, b, sum)` is at most `(sum + k²)^(k − 1) / ((k − 1)! · a! · b!)`.
    fn most_bits(sum: usize, parts: usize) -> u64 {
        let factorial = |n: usize| size::falling_bits(n as u64, n as u64).0 - 1;
        let free = parts.saturating_sub(1);
        let power = Logarithm::of(sum.saturating_add(parts * parts)).bits(free);
        power.saturating_sub(factorial(free) + 2 * factorial(parts / 2))
    }

    /// Measures the table without building it, by passing each of its counts to `budget`.
    ///
    /// Allowing one more part size `p` adds the count at the sum `s − p` to the count at `s`. So
    /// each size needs only a ring buffer of its last `p` counts.
    fn survey(sum: usize, parts: usize, budget: &mut WordBudget) -> Result<()> {
        let mut ways = Count::default();
        for a in 0..Self::rows_per_sum(parts) {
            let rings = (1..=a).chain(1..=parts - a).map(memory::zeroed::<Count>);
            let mut rings = rings.collect::<Result<Vec<_>>>()?;
            for sum in 0..=sum {
                ways.set(if sum == 0 { &[1] } else { &[] });
                for (sizes, ring) in rings.iter_mut().enumerate() {
                    if sizes >= a {
                        budget.add(&ways)?;
                    }
                    let place = sum % ring.len();
                    ways.add(ring[place].limbs(), 1);
                    ring[place].set(ways.limbs());
                }
                budget.add(&ways)?;
            }
        }
        Ok(())
    }

    /// Returns the number of partitions of `sum` into at most `parts` parts that are each at most
    /// `largest`, by the alternating sum above.
    fn ways(&self, mut sum: usize, parts: usize, largest: usize) -> Count {
        let mut terms = [Count::default(), Count::default()];
        for t in 0..=parts {
            let a = t.min(parts - t);
            terms[t % 2].add(self.grid.get(sum * Self::rows_per_sum(self.parts) + a, parts - a), 1);
            let Some(less) = sum.checked_sub(largest + t + 1) else { break };
            sum = less;
        }
        let [mut even, odd] = terms;
        even.subtract(odd.limbs(), 1);
        even
    }

    pub(crate) fn count(&self) -> Count {
        self.ways(self.sum, self.parts, self.sum)
    }

    /// Returns the rank of a partition in reverse lexicographic order.
    ///
    /// `ways` counts the partitions whose next part is smaller, and those come later in the order.
    /// So this starts from the last rank, and subtracts that count at each part.
    pub(crate) fn rank(&self, descending: impl Iterator<Item = usize>) -> Count {
        let (mut rank, mut left) = (self.count(), self.sum);
        rank.subtract(&[1], 1);
        for (part, parts) in descending.zip((1..=self.parts).rev()) {
            rank.subtract(self.ways(left, parts, part - 1).limbs(), 1);
            left -= part;
        }
        rank
    }

    /// Passes each part of the partition that has this rank to `emit`. This is the inverse of
    /// `rank`, and finds each part by binary search.
    pub(crate) fn unrank(
        &self,
        rank: &Count,
        mut emit: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let (mut later, mut left, mut parts) = (self.count(), self.sum, self.parts);
        if !rank.is_below(later.limbs()) {
            return Err(Error::OutOfRange);
        }
        later.subtract(rank.limbs(), 1);
        later.subtract(&[1], 1);
        while left > 0 {
            let (mut least, mut most) = (left.div_ceil(parts), left);
            while least < most {
                let middle = least.midpoint(most);
                if later.is_below(self.ways(left, parts, middle).limbs()) {
                    most = middle;
                } else {
                    least = middle + 1;
                }
            }
            later.subtract(self.ways(left, parts, least - 1).limbs(), 1);
            (left, parts) = (left - least, parts - 1);
            emit(least)?;
        }
        Ok(())
    }
}
