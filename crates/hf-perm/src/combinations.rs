//! Ranks combinations (unordered selections without repeats) by the combinatorial number system.
//!
//! Small cases use the table of binomials in `word::subsets`. All other cases use
//! `counting::combinadic`, which works for ranks of any size.

use crate::counting::combinadic;
use crate::counting::multinomial::{binomial, check_size};
use crate::selection::selection_methods;
use crate::sorting::{check_distinct, with_sorted};
use crate::word;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{rank_list, unrank_list};
use hf_bits::{Limits, Natural, Ranking, Result};

/// The `k`-subsets of `0..n` (`comb:N,K`), in lexicographic order.
///
/// The count is the binomial coefficient `C(n, k)`. The rank of the ascending list `c` is
/// `C(n, k) − 1` minus the sum of `C(n − 1 − c[i], k − i)` over all `i`. This is the order of
/// Python's `itertools.combinations`. Ranking accepts the elements in any order.
///
/// ```
/// use hf_perm::{Combinations, Ranking};
///
/// assert_eq!(Combinations::of(4, 2).unrank(&3u64)?, [1, 2]);
/// assert_eq!(Combinations::of(49, 6).count(), Ok(13_983_816u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `k`, or if an element is repeated or not below `n`.
///
/// # Cost
/// `O(min(k, n log n / b) · M(b) log b)` for a rank of `b` bits, where `M(b)` is the cost of
/// multiplying two `b`-bit numbers. A sparse subset takes one binomial for each of its `k`
/// elements. A dense subset is processed in about `n log n / b` blocks, each of which costs as much
/// as a binomial.
#[doc(alias = "comb", alias = "combinadic")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Combinations {
    n: usize,
    k: usize,
}

selection_methods! { Combinations:
    /// Choices of `k` elements out of `0..n`. There are no values if `k` is above `n`.
    of,
    /// ```
    /// let hands = hf_perm::Combinations::of(52, 5).prepare()?;
    /// assert_eq!(hands.rank(&[5u8, 3, 2, 1, 0])?, 1);
    /// assert_eq!(hands.unrank_mask(1)?, 0b10_1111);
    ///
    /// let mut first = [[0u8; 5]; 2];
    /// hands.unrank_batch(&[0, 1], &mut first)?;
    /// assert_eq!(first, [[0, 1, 2, 3, 4], [0, 1, 2, 3, 5]]);
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    prepare
}

impl Combinations {
    /// Ranks whatever the fast path declines: long or unsorted lists, large cases and invalid
    /// lists.
    #[inline(never)]
    fn rank_any<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        let is_untried = elements.len() > word::subsets::FEW;
        let sorted = is_untried.then(|| word::subsets::rank(self.n, elements.iter().copied()));
        if let Some(rank) =
            sorted.flatten().or_else(|| word::subsets::rank_unsorted(self.n, elements))
        {
            return Ok(rank.into());
        }
        with_sorted(elements, self.n, |sorted| {
            check_distinct(sorted, elements)?;
            combinadic::rank(self.n, self.k, |i| sorted[i], limits)
        })
    }
}

impl Ranking for Combinations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        let in_word = || word::subsets::rank_few(self.n, elements);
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
            |rank, list| word::subsets::unrank(self.n, rank, list),
            |list| combinadic::unrank(self.n, rank, list),
        )
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if let Some(count) = word::subsets::count(self.n, self.k) {
            return Ok(count.into());
        }
        if let Some(left_out) = self.n.checked_sub(self.k) {
            check_size::<N>(&[self.k, left_out], 0, limits)?;
        }
        binomial(self.n, self.k)?.to_natural()
    }

    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let mut ceiling = self.n;
        for i in (0..elements.len()).rev() {
            let raised = elements[i].wrapping_add(1);
            if raised < ceiling {
                // Each element is computed from the one before it. Otherwise the compiler
                // vectorises the loop, which is slower for a short list.
                elements[i] = raised;
                (i + 1..elements.len()).for_each(|later| elements[later] = elements[later - 1] + 1);
                return true;
            }
            ceiling = ceiling.saturating_sub(1);
        }
        false
    }

    /// The number of following subsets that differ from `elements` only in the last element. They
    /// form a *run*, which iteration produces with `move_in_run`.
    #[inline]
    fn run_length<N: Natural>(&self, elements: &Vec<usize>) -> u64 {
        elements.last().map_or(0, |&last| self.n.wrapping_sub(last).wrapping_sub(1) as u64)
    }

    /// Moves to the subset of the current run that has `left` more subsets after it.
    #[inline]
    fn move_in_run<N: Natural>(&self, elements: &mut Vec<usize>, left: u64) {
        if let Some(last) = elements.last_mut() {
            *last = self.n.wrapping_sub(1).wrapping_sub(index(left));
        }
    }
}
