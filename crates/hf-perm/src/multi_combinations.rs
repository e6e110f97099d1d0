//! Ranks unordered selections with repeats (multisets), by mapping them to ordinary combinations.

use crate::counting::combinadic;
use crate::selection::selection_methods;
use crate::sorting::with_sorted;
use crate::{Combinations, word};
use alloc::vec::Vec;
use hf_bits::internal::check_length;
use hf_bits::{Fault, Limits, Natural, Ranking, Result};

/// Unordered selections of `k` elements of `0..n`, with repeats allowed (`multicomb:N,K`), in
/// lexicographic order.
///
/// Adding `i` to element `i` of an ascending list makes the elements distinct. For example,
/// `[1, 1, 2]` becomes `[1, 2, 4]`. The rank of the list is the rank of that subset in
/// [`Combinations`]`::of(n + k − 1, k)`.
///
/// This is the order of Python's `itertools.combinations_with_replacement`. Ranking accepts the
/// elements in any order.
///
/// ```
/// use hf_perm::{MultiCombinations, Ranking};
///
/// assert_eq!(MultiCombinations::of(3, 2).unrank(&3u64)?, [1, 1]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `k`, or if an element is not below `n`. The parameters
/// are invalid if `n + k − 1` does not fit a `usize`.
///
/// # Cost
/// As for [`Combinations`].
#[doc(alias = "multicomb")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MultiCombinations {
    n: usize,
    k: usize,
}

selection_methods! { MultiCombinations:
    /// Choices of `k` elements out of `0..n`, with repeats allowed.
    of,
    /// ```
    /// let throws = hf_perm::MultiCombinations::of(6, 3).prepare()?;
    /// assert_eq!((throws.rank(&[5u8, 5, 5])?, throws.count()?), (55, 56));
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    prepare
}

impl MultiCombinations {
    /// The combinations that these selections become when `i` is added to element `i`.
    fn spread_out(&self) -> Result<Combinations> {
        let n = self.n.checked_add(self.k.saturating_sub(1));
        Ok(Combinations::of(
            n.ok_or(Fault::Other("n + k - 1 does not fit a machine word"))?,
            self.k,
        ))
    }
}

impl Ranking for MultiCombinations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.k, limits)?;
        with_sorted(elements, self.n, |sorted| {
            let n = self.spread_out()?.n();
            let spread = sorted.iter().enumerate().map(|(i, element)| element + i);
            match word::subsets::rank(n, spread) {
                Some(rank) => Ok(rank.into()),
                None => combinadic::rank(n, self.k, |i| sorted[i] + i, limits),
            }
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        self.spread_out()?.unrank_within(rank, elements, limits)?;
        elements.iter_mut().enumerate().for_each(|(i, element)| *element -= i);
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.spread_out()?.count_within(limits)
    }

    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let largest = self.n.saturating_sub(1);
        let Some(i) = elements.iter().rposition(|&element| element < largest) else { return false };
        let next = elements[i] + 1;
        elements[i..].fill(next);
        true
    }
}
