//! Ranks the permutations of a fixed size by their Lehmer codes.
//!
//! Up to 20 elements, every rank fits a `u64`, and the fast code in `word` does the work. Longer
//! permutations are ranked as `KPermutations` that select all `n` elements.

use crate::{KPermutations, word};
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Error, Limit, Limits, Natural, Prepared, Ranking, Result};

/// Permutations of `0..n` (`perm:N`), in lexicographic order.
///
/// The rank of `p` is the sum of `c[i] · (n − 1 − i)!`, where `c[i]` is the number of elements
/// after `p[i]` that are smaller than it. The list `c` is called the Lehmer code of `p`. The count
/// is `n!`.
///
/// ```
/// use hf_perm::{Nat, Permutations, Ranking};
///
/// let rank: u64 = Permutations::of(5).rank(&[1, 4, 0, 2, 3])?;
/// assert_eq!(rank, 42);
///
/// let deck = Permutations::of(52).unrank(&"31415926535897932384626".parse::<Nat>()?)?;
/// assert_eq!(deck[..3], [0, 1, 2]);
/// assert_eq!(Permutations::of(52).n(), 52);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `n`, or if an element is repeated or not below `n`.
///
/// # Cost
/// `O(n log n + M(b) log b)` for a rank of `b` bits, where `M(b)` is the cost of a multiplication.
#[doc(alias = "nth2perm", alias = "perm2nth")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Permutations {
    n: usize,
}

impl Permutations {
    /// Permutations of `0..n`.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// The number of elements in each permutation.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// ```
    /// let boards = hf_perm::Permutations::of(5).prepare()?;
    /// assert_eq!(boards.index(&[1u8, 4, 0, 2, 3])?, 42);
    /// assert_eq!(boards.unrank(42), Ok([1u8, 4, 0, 2, 3]));
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. The other errors
    /// are those of [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

    /// Ranks many permutations of up to 20 elements, which lie one after the other in `elements`.
    /// It uses vector instructions where the CPU has them, and allocates nothing.
    ///
    /// ```
    /// let mut ranks = [0; 2];
    /// hf_perm::Permutations::of(3).rank_batch(&[0, 2, 1, 2, 1, 0], &mut ranks)?;
    /// assert_eq!(ranks, [1, 5]);
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    ///
    /// # Errors
    /// The batch is invalid if `n` is above 20, or if `elements` does not hold exactly `n` elements
    /// for each rank. An invalid permutation gives the same error as in `rank`, but the position in
    /// the error counts from the start of `elements`.
    pub fn rank_batch(&self, elements: &[u8], ranks: &mut [u64]) -> Result<()> {
        word::batch::rank(self.n, elements, ranks)
    }

    /// The inverse of [`rank_batch`](Self::rank_batch).
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if any rank is `n!` or more. The rules for `n` and for the lengths of
    /// the slices are those of `rank_batch`.
    pub fn unrank_batch(&self, ranks: &[u64], elements: &mut [u8]) -> Result<()> {
        word::batch::unrank(self.n, ranks, elements)
    }

    fn as_selection(self) -> KPermutations {
        KPermutations::of(self.n, self.n)
    }
}

impl Ranking for Permutations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        limits.check(Limit::Elements, self.n as u64)?;
        // The fast path declines a list that is long or invalid. The general path then ranks the
        // list, or produces a precise error.
        match (elements.len() == self.n).then(|| word::rank(elements)).flatten() {
            Some(rank) => Ok(rank.into()),
            None => self.as_selection().rank_within(elements, limits),
        }
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let Some(&count) = word::FACTORIALS.get(self.n) else {
            return self.as_selection().unrank_within(rank, elements, limits);
        };
        limits.check(Limit::Elements, self.n as u64)?;
        let Some(rank) = rank.to_word().filter(|&rank| rank < count) else {
            return Err(Error::OutOfRange);
        };
        memory::resize(elements, self.n, 0)?;
        word::unrank(rank, elements);
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.as_selection().count_within(limits)
    }

    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        next_ordering(elements)
    }
}

/// Rearranges `elements` into the next ordering in lexicographic order, like `next_permutation` in
/// C++. Elements may be repeated. Returns `false`, and changes nothing, at the last ordering.
#[inline]
pub(crate) fn next_ordering(elements: &mut [usize]) -> bool {
    let Some(pivot) = elements.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let (head, descending) = elements.split_at_mut(pivot + 1);
    if let Some(larger) = descending.iter_mut().rfind(|element| **element > head[pivot]) {
        core::mem::swap(&mut head[pivot], larger);
    }
    descending.reverse();
    true
}
