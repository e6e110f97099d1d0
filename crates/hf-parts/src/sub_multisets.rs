//! Choices from a multiset. How often each element is chosen is a sum of bounded digits.

use crate::bounded_sums::{BoundedSums, Start};
use alloc::vec::Vec;
use core::fmt;
use core::iter::repeat_n;
use hf_bits::internal::completions::{self, Count};
use hf_bits::internal::{check_length, count_by_rule, memory, rank_by_rule};
use hf_bits::{Error, Fault, Limits, Natural, Ranking, Result};

/// `k` elements out of so many zeros, so many ones, … (`submultiset:K,A,B,…`), in lexicographic order.
///
/// Unranking gives an ascending list; ranking takes any order. This is the order of
/// more-itertools' `distinct_combinations` on sorted input.
///
/// ```
/// use hf_parts::{Ranking, SubMultisets};
///
/// // Hands of five cards, where only their 13 values count.
/// let hands = SubMultisets::of(5, [4; 13]);
/// assert_eq!(hands.count(), Ok(6175u64));
/// assert_eq!(hands.unrank(&1u64)?, [0, 0, 0, 0, 2]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// A list of another length is invalid, and so is an element that it has more often than the multiset.
///
/// # Cost
/// `O(k + n)` additions for `n` distinct elements, after a table of at most `k · n` counts.
#[doc(alias = "submultiset")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SubMultisets(BoundedSums);

impl SubMultisets {
    /// Choices of `k` from the multiset that has each element `i` `counts[i]` times.
    #[must_use]
    pub fn of(k: usize, counts: impl AsRef<[usize]>) -> Self {
        Self(BoundedSums::new(k, counts.as_ref().to_vec()))
    }

    /// How many are chosen.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.0.sum
    }

    /// How often the multiset has each element.
    #[must_use]
    pub fn counts(&self) -> &[usize] {
        &self.0.capacities
    }

    /// A list that has an element more often comes earlier.
    fn start(&self, limits: &Limits) -> Result<Option<Start<'_, true>>> {
        self.0.start(limits)
    }

    /// The multiset from `least` on, in ascending order.
    fn elements(&self, least: usize) -> impl DoubleEndedIterator<Item = usize> {
        (least..self.counts().len()).flat_map(|element| repeat_n(element, self.counts()[element]))
    }
}

/// Adds each element to `times`, and checks that the multiset with these `counts` has it so often.
#[inline]
pub(crate) fn count_occurrences(
    elements: &[usize],
    counts: &[usize],
    times: &mut [usize],
) -> Result<()> {
    for (position, &i) in elements.iter().enumerate() {
        let fault = match counts.get(i) {
            None => Fault::TooLarge { element: i as u64, bound: counts.len() as u64 },
            Some(0) => Fault::Other("the multiset has none of this element"),
            Some(&count) if times[i] == count => Fault::Repeated { element: i as u64 },
            Some(_) => {
                times[i] += 1;
                continue;
            }
        };
        return Err(fault.at(position));
    }
    Ok(())
}

impl Ranking for SubMultisets {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.k(), limits)?;
        memory::with_scratch(self.counts().len(), |times: &mut [usize]| {
            count_occurrences(elements, self.counts(), times)?;
            rank_by_rule(self.start(limits)?, times)
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let (start, mut element) = (self.start(limits)?.ok_or(Error::OutOfRange)?, 0);
        memory::make_room(elements, self.k() as u64, limits)?;
        elements.clear();
        completions::unrank(start, Count::of(rank), |times| {
            elements.extend(repeat_n(element, times));
            element += 1;
            Ok(())
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        count_by_rule(self.start(limits)?)
    }

    /// Raises the last element that is below its place in the last value.
    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let mut pairs = elements.iter().enumerate().rev().zip(self.elements(0).rev());
        let Some(((i, &low), _)) = pairs.find(|&((_, &own), last)| own < last) else {
            return false;
        };
        elements[i..].iter_mut().zip(self.elements(low + 1)).for_each(|(own, next)| *own = next);
        true
    }
}

impl fmt::Debug for SubMultisets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubMultisets")
            .field("k", &self.k())
            .field("counts", &self.counts())
            .finish()
    }
}
