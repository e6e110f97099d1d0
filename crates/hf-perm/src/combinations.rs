//! Unordered selections, without repeats and with them.

use crate::counting::combinadic;
use crate::counting::multinomial::{binomial, check_size};
use crate::word;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, memory, radix, unrolled};
use hf_bits::{Error, Fault, Limits, Natural, Prepared, Ranking, Result};

/// The `k`-subsets of `0..n` (`comb:N,K`), in lexicographic order.
///
/// The count is the binomial `C(n, k)`. The rank of the ascending list `c` is `C(n, k) − 1` less
/// the sum of `C(n − 1 − c[i], k − i)`. Ranking takes the elements in any order. This is the order
/// of `itertools.combinations`.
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
/// A list of another length is invalid, and so is an element that is repeated or not below `n`.
///
/// # Cost
/// The lesser of `k` binomials, each `O(M(b) log b)`, and that much for each `b` bits of `n log n`.
/// The rank has `b` bits, and `M(b)` is the cost of multiplying them.
#[doc(alias = "comb", alias = "combinadic")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Combinations {
    n: usize,
    k: usize,
}

impl Combinations {
    /// Choices of `k` out of `0..n`. There are none if `k` is above `n`.
    #[must_use]
    pub const fn of(n: usize, k: usize) -> Self {
        Self { n, k }
    }

    /// How many elements there are to choose from.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// How many are chosen.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.k
    }

    /// This kind, made ready for fast ranks in a `u64`: see [`Prepared`].
    ///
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
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. Else as for
    /// [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

    #[inline(never)]
    fn rank_any<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        if let Some(rank) = word::subsets::rank_unsorted(self.n, elements) {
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
        check_length(elements.len(), self.k, limits)?;
        let quick = unrolled(
            elements,
            #[inline(always)]
            |list| word::subsets::rank(self.n, list.iter().copied()),
        );
        match quick {
            Some(rank) => Ok(rank.into()),
            None => self.rank_any(elements, limits),
        }
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if self.k > self.n {
            return Err(Error::OutOfRange);
        }
        memory::fit(elements, self.k, limits)?;
        let done = rank.to_word().and_then(|rank| word::subsets::unrank(self.n, rank, elements));
        done.map_or_else(|| combinadic::unrank(self.n, rank, elements), Ok)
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
                // Each from the one before, or a short list would pay for a loop over vectors.
                elements[i] = raised;
                (i + 1..elements.len()).for_each(|later| elements[later] = elements[later - 1] + 1);
                return true;
            }
            ceiling = ceiling.saturating_sub(1);
        }
        false
    }

    #[inline]
    fn run_length<N: Natural>(&self, elements: &Vec<usize>) -> u64 {
        elements.last().map_or(0, |&last| self.n.wrapping_sub(last).wrapping_sub(1) as u64)
    }

    #[inline]
    fn move_in_run<N: Natural>(&self, elements: &mut Vec<usize>, left: u64) {
        if let Some(last) = elements.last_mut() {
            *last = self.n.wrapping_sub(1).wrapping_sub(index(left));
        }
    }
}

/// `k` elements of `0..n`, with repeats and in no order (`multicomb:N,K`), numbered
/// lexicographically.
///
/// The ascending list `c` has the rank that the list of `c[i] + i` has in
/// [`Combinations`]`::of(n + k − 1, k)`. Ranking takes the elements in any order. This is the
/// order of `itertools.combinations_with_replacement`.
///
/// ```
/// use hf_perm::{MultiCombinations, Ranking};
///
/// assert_eq!(MultiCombinations::of(3, 2).unrank(&3u64)?, [1, 1]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list of another length is invalid, and so is an element that is not below `n`, or an
/// `n + k − 1` that does not fit a `usize`.
///
/// # Cost
/// As for [`Combinations`].
#[doc(alias = "multicomb")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MultiCombinations {
    n: usize,
    k: usize,
}

impl MultiCombinations {
    /// Choices of `k` out of `0..n`, with repeats.
    #[must_use]
    pub const fn of(n: usize, k: usize) -> Self {
        Self { n, k }
    }

    /// How many elements there are to choose from.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// How many are chosen.
    #[must_use]
    pub const fn k(&self) -> usize {
        self.k
    }

    /// This kind, made ready for fast ranks in a `u64`: see [`Prepared`].
    ///
    /// ```
    /// let throws = hf_perm::MultiCombinations::of(6, 3).prepare()?;
    /// assert_eq!((throws.rank(&[5u8, 5, 5])?, throws.count()?), (55, 56));
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. Else as for
    /// [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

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
            let n = self.spread_out()?.n;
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

/// Finds a repeat in `sorted`, and reports it at its last position in `elements`.
pub(crate) fn check_distinct(sorted: &[usize], elements: &[usize]) -> Result<()> {
    let Some(&[element, _]) = sorted.windows(2).find(|pair| pair[0] == pair[1]) else {
        return Ok(());
    };
    let position = elements.iter().rposition(|&other| other == element).unwrap_or(0);
    Err(Fault::Repeated { element: element as u64 }.at(position))
}

/// Checks that `elements` are in `0..n`, and lends them to `work` in ascending order.
pub(crate) fn with_sorted<R>(
    elements: &[usize],
    n: usize,
    work: impl FnOnce(&[usize]) -> Result<R>,
) -> Result<R> {
    radix::check_digits(elements.iter().map(|&element| (element as u64, n as u64)))?;
    if elements.is_sorted() {
        return work(elements);
    }
    memory::with_scratch(elements.len(), |sorted| {
        sorted.copy_from_slice(elements);
        sorted.sort_unstable();
        work(sorted)
    })
}
