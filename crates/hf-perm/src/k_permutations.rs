//! Ranks ordered selections without repeats (partial permutations) by their Lehmer codes.
//!
//! Small cases use the `u64` fast path in `word::selections`. The general path, `rank_any` and
//! `unrank_any`, combines the module `lehmer` with a mixed-radix conversion.

use crate::selection::selection_methods;
use crate::{lehmer, word};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, radix, rank_list, size, unrank_list};
use hf_bits::{Limits, Natural, Ranking, Result};

/// Ordered selections of `k` distinct elements of `0..n` (`kperm:N,K`), in lexicographic order.
///
/// The Lehmer code of a list replaces each element with the number of smaller elements of `0..n`
/// that are still unused. The rank is that code, read as a mixed-radix number with the radices `n`,
/// `n − 1`, …, `n − k + 1`. The count is the product of those radices. This is the order of
/// Python's `itertools.permutations`.
///
/// ```
/// use hf_perm::{KPermutations, Ranking};
///
/// assert_eq!(KPermutations::of(4, 2).unrank(&3u64)?, [1, 0]);
/// assert_eq!(KPermutations::of(4, 2).count(), Ok(12u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `k`, or if an element is repeated or not below `n`.
///
/// # Cost
/// `O(k log k + M(b) log b)` for a rank of `b` bits, where `M(b)` is the cost of a multiplication.
#[doc(alias = "kperm")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KPermutations {
    n: usize,
    k: usize,
}

selection_methods! { KPermutations:
    /// Ordered choices of `k` elements out of `0..n`. There are no values if `k` is above `n`.
    of,
    /// ```
    /// let podiums = hf_perm::KPermutations::of(4, 2).prepare()?;
    /// assert_eq!(podiums.rank(&[1u16, 0])?, 3);
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    prepare
}

impl KPermutations {
    /// The radix of the Lehmer digit at `place`. Place 0 is the least significant digit, which
    /// belongs to the last element.
    fn radix_at(&self, place: usize) -> u64 {
        (self.n - self.k + 1 + place) as u64
    }

    fn rank_any<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        // Leading elements 0, 1, 2, … have the digit 0, so they are skipped.
        let start = lehmer::settled(elements).min(self.n);
        let places = self.k - start;
        memory::with_scratch(places, |code| {
            lehmer::encode(elements, start, self.n, code)?;
            let digit = |place: usize| code[places - 1 - place] as u64;
            radix::compose(places, |place| self.radix_at(place), digit, limits)
        })
    }

    fn unrank_any<N: Natural>(&self, rank: &N, elements: &mut [usize]) -> Result<()> {
        let Self { n, k } = *self;
        elements.fill(0);
        let store = |place: usize, digit| elements[k - 1 - place] = index(digit);
        let places = radix::decompose(rank, k, |place| self.radix_at(place), store)?;
        lehmer::decode(elements, k - places, n)
    }
}

impl Ranking for KPermutations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        let in_word = || word::selections::rank(self.n, elements);
        rank_list((elements, self.k), limits, in_word, || self.rank_any(elements, limits))
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        unrank_list(
            rank,
            (elements, (self.k <= self.n).then_some(self.k)),
            limits,
            |rank, list| word::selections::unrank(self.n, rank, list),
            |list| self.unrank_any(rank, list),
        )
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.k > self.n {
            return Ok(N::default());
        }
        limits.check_bits::<N>(size::falling_bits(self.n as u64, self.k as u64).0)?;
        radix::product(self.k, |place| self.radix_at(place), limits)
    }

    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        /// The longest list that is stepped in place. Finding an unused element scans the list, so
        /// for a longer list it is faster to unrank the next rank.
        const SHORT: usize = 64;

        let unused_in = |mut range: core::ops::Range<usize>, used: &[usize]| {
            range.find(|element| !used.contains(element))
        };
        if elements.len() > SHORT {
            return false;
        }
        // Find the last position whose element can be raised to a value that is not used before it.
        let raised = (0..elements.len()).rev().find_map(|i| {
            Some((i, unused_in(elements[i].saturating_add(1)..self.n, &elements[..i])?))
        });
        let Some((i, larger)) = raised else { return false };
        elements[i] = larger;
        // Fill the later positions with the smallest unused elements, in ascending order.
        let mut floor = 0;
        (i + 1..elements.len()).all(|later| {
            unused_in(floor..self.n, &elements[..=i]).is_some_and(|smallest| {
                (elements[later], floor) = (smallest, smallest + 1);
                true
            })
        })
    }
}
