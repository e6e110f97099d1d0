//! Defines [`KMultiPermutations`], the ordered selections from a multiset.
//!
//! The lists are counted with the exponential generating functions of the `bins` module. Each
//! distinct element is a *bin*, which a list may use at most as many times as the multiset has
//! copies of that element. Two special cases go to `hf-perm` instead.

use crate::bins::{Bins, Cost, Room, Ways};
use crate::outline::Logarithm;
use crate::sub_multisets::count_occurrences;
use alloc::{sync::Arc, vec::Vec};
use hf_bits::internal::{check_length, memory, rank_by_rule, unrank_by_rule};
use hf_bits::{Error, Limits, Natural, Ranking, Result};
use hf_perm::{KPermutations, MultiPermutations};

/// The ways to choose `k` elements from a multiset and put them in order.
///
/// The multiset is given by how many zeros it has, how many ones, and so on. The lists are in
/// lexicographic order, as in more-itertools' `distinct_permutations` with `r = k`. If `k` is the
/// size of the whole multiset, the ranks are those of `MultiPermutations` from `hf-perm`.
///
/// In the `hfrank` command, this kind is `kmultiperm:K,A,B,…`, for `A` zeros, `B` ones, and so on.
///
/// ```
/// use hf_parts::{KMultiPermutations, Ranking};
///
/// // The four-letter words from the letters of "banana", where a, b and n are 0, 1 and 2.
/// let words = KMultiPermutations::of(4, [3, 1, 2]);
/// assert_eq!(words.count(), Ok(38u64));
/// assert_eq!(words.unrank(&2u64)?, [0, 0, 1, 0]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if the list does not have `k` elements, or has more copies of
/// an element than the multiset does.
///
/// # Cost
/// `O(k · n + k² · s)` multiplications of a count by a 64-bit word. Here `n` is the size of the
/// multiset, and `s` is the sum of the distinct values in [`counts`](Self::counts) that are below
/// `k`. There is no table, but the work counts toward [`Limit::Table`](crate::Limit::Table).
#[doc(alias = "kmultiperm", alias = "distinct_permutations")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KMultiPermutations {
    k: usize,
    counts: Arc<[usize]>,
}

/// How the values are counted.
enum Method {
    /// The multiset has fewer than `k` elements, so there are no values.
    None,
    /// The multiset has exactly `k` elements, so every list uses them all.
    All(MultiPermutations),
    /// The multiset has one copy of each element.
    Distinct(KPermutations),
    /// The general case.
    ByBins,
}

impl KMultiPermutations {
    /// The lists of `k` elements from the multiset that has `counts[i]` copies of each `i`.
    #[must_use]
    pub fn of(k: usize, counts: impl AsRef<[usize]>) -> Self {
        Self { k, counts: counts.as_ref().into() }
    }

    /// The length of each list.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.k
    }

    /// The number of copies of each element in the multiset.
    #[must_use]
    pub fn counts(&self) -> &[usize] {
        &self.counts
    }

    fn method(&self) -> Method {
        match self.counts.iter().map(|&count| count as u128).sum::<u128>() {
            all if all < self.k as u128 => Method::None,
            all if all == self.k as u128 && all > 0 => {
                Method::All(MultiPermutations::of(self.counts()))
            }
            _ if self.counts.iter().all(|&count| count == 1) => {
                Method::Distinct(KPermutations::of(self.counts.len(), self.k))
            }
            _ => Method::ByBins,
        }
    }

    /// Returns the generating function of all the bins, before any element is chosen.
    ///
    /// It first checks the limit for all the work of the call, which will go on to choose
    /// `positions` elements: 0 for counting, or `k` for ranking and unranking.
    fn ways(&self, positions: usize, limits: &Limits) -> Result<Ways> {
        // A bin is *scarce* if it has fewer than `k` copies. Any other bin can never run out.
        let scarce = || self.counts.iter().copied().filter(|&count| count < self.k);
        let (scarce_bins, elements) =
            (scarce().count() as u128, scarce().map(|it| it as u128).sum::<u128>());
        // At each position, bins with equally many copies left share their work. The distinct
        // numbers of copies add up to at most 1 + 2 + … + `largest`.
        let largest = scarce().max().unwrap_or(0) as u128;
        let at_once = elements.min(largest * (largest + 1) / 2);
        let bits = Logarithm::of(self.counts.len()).bits(self.k);
        let terms = elements.saturating_add(at_once.saturating_mul(positions as u128) / 2);
        Cost { length: self.k, bits, functions: 3 + scarce_bins.min(largest), terms }
            .check(limits)?;
        let mut ways = Ways::of_unbounded(self.counts.len() - scarce().count(), self.k)?;
        scarce().for_each(|most| ways.add_bin(Room { least: 0, most }));
        Ok(ways)
    }

    fn start(&self, limits: &Limits) -> Result<Bins> {
        let rooms = self.counts.iter().map(|&most| Room { least: 0, most });
        Ok(Bins::new(rooms.collect(), self.ways(self.k, limits)?))
    }
}

impl Ranking for KMultiPermutations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.k, limits)?;
        memory::with_scratch(self.counts.len(), |times| {
            count_occurrences(elements, &self.counts, times)
        })?;
        match self.method() {
            Method::None => Err(Error::OutOfRange),
            Method::All(all) => all.rank_within(elements, limits),
            Method::Distinct(distinct) => distinct.rank_within(elements, limits),
            Method::ByBins => rank_by_rule(Some(self.start(limits)?), elements),
        }
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        match self.method() {
            Method::None => Err(Error::OutOfRange),
            Method::All(all) => all.unrank_within(rank, elements, limits),
            Method::Distinct(distinct) => distinct.unrank_within(rank, elements, limits),
            Method::ByBins => {
                unrank_by_rule(Some(self.start(limits)?), rank, (elements, self.k), limits)
            }
        }
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        match self.method() {
            Method::None => Ok(N::default()),
            Method::All(all) => all.count_within(limits),
            Method::Distinct(distinct) => distinct.count_within(limits),
            Method::ByBins => self.ways(0, limits)?.of_longest().to_natural(),
        }
    }

    /// Steps to the next list. Replaces the last element for which a larger unused element exists,
    /// and fills the positions after it with the smallest unused elements.
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let step = |used: &mut [usize]| {
            count_occurrences(elements, &self.counts, used)?;
            let spare_from =
                |used: &[usize], least| (least..used.len()).find(|&it| used[it] < self.counts[it]);
            let raised = (0..elements.len()).rev().find_map(|i| {
                used[elements[i]] -= 1;
                Some((i, spare_from(used, elements[i] + 1)?))
            });
            let Some((first, mut least)) = raised else { return Ok(false) };
            for (i, element) in elements.iter_mut().enumerate().skip(first) {
                *element = spare_from(used, least).ok_or(Error::OutOfRange)?;
                used[*element] += 1;
                least = if i == first { 0 } else { *element };
            }
            Ok(true)
        };
        memory::with_scratch(self.counts.len(), step).unwrap_or(false)
    }
}
