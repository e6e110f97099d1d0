//! Defines [`Sums`], the lists of bounded digits that have a given sum. The counting is done by the
//! `bounded_sums` module.

use crate::bounded_sums::{BoundedSums, Start};
use crate::parts::check_sum;
use alloc::vec::Vec;
use core::fmt;
use hf_bits::internal::{check_length, count_by_rule, radix, rank_by_rule, unrank_by_rule};
use hf_bits::{Limits, Natural, Ranking, Result};

/// The lists of digits that add up to a given sum, where each digit is below its own bound.
///
/// The lists are in lexicographic order. In the `hfrank` command, this kind is `sum:S,A,B,…`, where
/// `S` is the sum and `A,B,…` are the bounds.
///
/// ```
/// use hf_parts::{Ranking, Sums};
///
/// // The throws of three dice that total 10. Each digit is a face minus one.
/// let throws = Sums::of(10 - 3, [6, 6, 6]);
/// assert_eq!(throws.count(), Ok(27u64));
/// assert_eq!(throws.unrank(&0u64)?, [0, 2, 5]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`](crate::Error::Invalid) if the list has the wrong length or
/// the wrong sum, or if a digit is not below its bound.
///
/// # Cost
/// For `n` digits with the sum `s`, ranking or unranking takes `O(s + n)` additions. The first call
/// builds a table of at most `s · n` counts.
#[doc(alias = "sum")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sums {
    bounds: Vec<usize>,
    lists: BoundedSums,
}

impl Sums {
    /// The lists that have one digit below each of the `bounds`, and add up to `sum`.
    #[must_use]
    pub fn of(sum: usize, bounds: impl AsRef<[usize]>) -> Self {
        let bounds = bounds.as_ref().to_vec();
        let capacities = bounds.iter().map(|bound| bound.saturating_sub(1)).collect();
        Self { bounds, lists: BoundedSums::new(sum, capacities) }
    }

    /// The sum of the digits.
    #[must_use]
    pub const fn sum(&self) -> usize {
        self.lists.sum
    }

    /// The exclusive upper bound of each digit.
    #[must_use]
    pub fn bounds(&self) -> &[usize] {
        &self.bounds
    }

    /// Returns the counting state before the first digit, or `None` if there are no lists.
    fn start(&self, limits: &Limits) -> Result<Option<Start<'_, false>>> {
        if self.bounds.contains(&0) { Ok(None) } else { self.lists.start(limits) }
    }
}

impl Ranking for Sums {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, digits: &[usize], limits: &Limits) -> Result<N> {
        check_length(digits.len(), self.bounds.len(), limits)?;
        radix::check_digits(digits.iter().zip(&self.bounds).map(|(&d, &b)| (d as u64, b as u64)))?;
        check_sum(digits, self.sum())?;
        rank_by_rule(self.start(limits)?, digits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        unrank_by_rule(self.start(limits)?, rank, (digits, self.bounds.len()), limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        count_by_rule(self.start(limits)?)
    }

    /// Steps to the next list. Increments the last digit that is below its maximum and has a
    /// non-zero digit after it, and moves the rest of the sum as far to the right as possible.
    #[inline]
    fn advance<N: Natural>(&self, digits: &mut Vec<usize>) -> bool {
        let (capacities, mut after) = (&self.lists.capacities, 0usize);
        let taker = digits.iter().zip(capacities).rposition(|(&digit, &capacity)| {
            let can_take = after > 0 && digit < capacity;
            after = after.saturating_add(if can_take { 0 } else { digit });
            can_take
        });
        let Some(taker) = taker else { return false };
        digits[taker] += 1;
        after -= 1;
        for (digit, &capacity) in digits.iter_mut().zip(capacities).skip(taker + 1).rev() {
            *digit = after.min(capacity);
            after -= *digit;
        }
        true
    }
}

impl fmt::Debug for Sums {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sums");
        fields.field("sum", &self.sum()).field("bounds", &self.bounds).finish_non_exhaustive()
    }
}
