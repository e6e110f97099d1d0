//! Defines [`SubMultisets`], the unordered selections from a multiset.
//!
//! A selection is determined by how many times it takes each distinct element. Those numbers are
//! bounded digits that add up to `k`, so the `bounded_sums` module does the counting.

use crate::bounded_sums::{BoundedSums, Start};
use alloc::vec::Vec;
use core::fmt;
use core::iter::repeat_n;
use hf_bits::internal::completions::{self, Count};
use hf_bits::internal::{check_length, count_by_rule, memory, rank_by_rule};
use hf_bits::{Error, Fault, Limits, Natural, Ranking, Result};

/// The ways to choose `k` elements from a multiset, ignoring order.
///
/// The multiset is given by how many zeros it has, how many ones, and so on. Unranking returns an
/// ascending list, and ranking accepts any order. The lists are in lexicographic order, as in
/// more-itertools' `distinct_combinations` on sorted input.
///
/// In the `hfrank` command, this kind is `submultiset:K,A,B,…`, for `A` zeros, `B` ones, and so on.
///
/// ```
/// use hf_parts::{Ranking, SubMultisets};
///
/// // Hands of five cards, ignoring suits: a deck has four copies each of 13 values.
/// let hands = SubMultisets::of(5, [4; 13]);
/// assert_eq!(hands.count(), Ok(6175u64));
/// assert_eq!(hands.unrank(&1u64)?, [0, 0, 0, 0, 2]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if the list does not have `k` elements, or has more copies of
/// an element than the multiset does.
///
/// # Cost
/// For `n` distinct elements, ranking or unranking takes `O(k + n)` additions. The first call
/// builds a table of at most `k · n` counts.
#[doc(alias = "submultiset")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SubMultisets(BoundedSums);

impl SubMultisets {
    /// The ways to choose `k` elements from the multiset that has `counts[i]` copies of each `i`.
    #[must_use]
    pub fn of(k: usize, counts: impl AsRef<[usize]>) -> Self {
        Self(BoundedSums::new(k, counts.as_ref().to_vec()))
    }

    /// The number of elements chosen.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.0.sum
    }

    /// The number of copies of each element in the multiset.
    #[must_use]
    pub fn counts(&self) -> &[usize] {
        &self.0.capacities
    }

    /// Returns the counting state before the first digit, or `None` if the multiset is too small.
    ///
    /// The digits are in descending order (the `true`), because a list with more copies of a small
    /// element comes earlier: `[0, 0]` is before `[0, 1]`.
    fn start(&self, limits: &Limits) -> Result<Option<Start<'_, true>>> {
        self.0.start(limits)
    }

    /// Returns the elements of the multiset that are at least `least`, in ascending order.
    fn elements(&self, least: usize) -> impl DoubleEndedIterator<Item = usize> {
        (least..self.counts().len()).flat_map(|element| repeat_n(element, self.counts()[element]))
    }
}

/// Increments `times[i]` for each `i` in `elements`. Fails if an element occurs more often than
/// `counts` allows.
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

    /// Steps to the next list. Finds the last element that is smaller than the element at the same
    /// position in the final list, and refills from there with the next larger elements.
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
