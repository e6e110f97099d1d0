//! Ranks the subsets of a fixed size in colexicographic order, by the combinatorial number system.

use crate::counting::combinadic;
use crate::selection::selection_methods;
use crate::sorting::{check_distinct, with_sorted};
use crate::{Combinations, word};
use alloc::vec::Vec;
use hf_bits::internal::{check_length, unrank_list};
use hf_bits::{Limits, Natural, Ranking, Result};

/// The `k`-subsets of `0..n` (`colex:N,K`), in colexicographic order, which compares the largest
/// elements first.
///
/// The rank of the ascending list `c` is the sum of the binomial coefficients `C(c[i], i + 1)`, so
/// it does not depend on `n`. If each subset is written as a bit mask, this is the numerical order
/// of the masks. Ranking accepts the elements in any order.
///
/// ```
/// use hf_perm::{Colex, Ranking};
///
/// assert_eq!(Colex::of(5, 3).unrank(&4u64)?, [0, 1, 4]);
/// assert_eq!(Colex::of(1000, 3).rank(&[0, 1, 4]), Ok(4u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `k`, or if an element is repeated or not below `n`.
///
/// # Cost
/// As for [`Combinations`], with the largest element in place of `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colex {
    n: usize,
    k: usize,
}

selection_methods! { Colex:
    /// Choices of `k` elements out of `0..n`. There are no values if `k` is above `n`.
    of,
    /// ```
    /// let hands = hf_perm::Colex::of(52, 3).prepare()?;
    /// assert_eq!(hands.rank(&[4u8, 0, 1])?, 4);
    /// assert_eq!(hands.unrank_mask(4)?, 0b1_0011);
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    prepare
}

// Replacing each element `x` with `n − 1 − x` turns colexicographic order into reversed
// lexicographic order. Large cases therefore mirror the subset, and count lexicographically from
// the end. They use an `n` that is only as large as the subset or the rank needs.
impl Ranking for Colex {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.k, limits)?;
        with_sorted(elements, self.n, |sorted| {
            check_distinct(sorted, elements)?;
            if let Some(rank) = word::subsets::colex_rank(sorted) {
                return Ok(rank.into());
            }
            let n = sorted.last().map_or(0, |largest| largest + 1);
            combinadic::rank_from_end(n, self.k, |i| n - 1 - sorted[self.k - 1 - i], limits)
        })
    }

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
            |rank, list| word::subsets::colex_unrank(self.n, rank, list),
            |list| {
                let n = combinadic::unrank_from_end(self.n, rank, list)?;
                list.reverse();
                list.iter_mut().for_each(|element| *element = n - 1 - *element);
                Ok(())
            },
        )
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        Combinations::of(self.n, self.k).count_within(limits)
    }

    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        for i in 0..elements.len() {
            let raised = elements[i].saturating_add(1);
            if raised < elements.get(i + 1).copied().unwrap_or(self.n) {
                elements[i] = raised;
                return true;
            }
            elements[i] = i;
        }
        false
    }
}
