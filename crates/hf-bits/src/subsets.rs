//! The kind [`Subsets`], which ranks a subset of `0..n` as its bit mask.

use crate::internal::cast::index;
use crate::internal::{limbs, memory, radix};
use crate::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use alloc::vec::Vec;

/// The subsets of `0..n`, of every size, in the same order as [`Sets`](crate::Sets).
///
/// The rank is the sum of 2<sup>`x`</sup> over each element `x`, and the count is 2<sup>`n`</sup>.
/// Unranking returns an ascending list, and ranking accepts the elements in any order. The name of
/// this kind in the catalogue is `subset:N`.
///
/// ```
/// use hf_bits::{Ranking, Subsets};
///
/// assert_eq!(Subsets::of(6).unrank(&42u64)?, [1, 3, 5]);
/// assert_eq!(Subsets::of(6).rank_mask(0b10_1010)?, 42);
/// assert!(Subsets::of(5).rank_mask(0b10_1010).is_err());
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// # Errors
/// An element that is repeated, or not below `n`, is invalid.
///
/// # Cost
/// Linear in the bits of the rank.
#[doc(alias = "subset", alias = "powerset")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subsets {
    n: usize,
}

impl Subsets {
    /// The subsets of `0..n`.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// The number of elements to choose from.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// Ranks a subset that is given as a bit mask, in which element `x` is the bit `1 << x`. The
    /// rank equals the mask, so this method only validates it.
    ///
    /// # Errors
    /// The error that [`rank`](Ranking::rank) returns for the ascending list of the same elements.
    #[inline]
    pub fn rank_mask(&self, mask: u64) -> Result<u64> {
        let (bound, outside) = (self.n as u64, mask.shift_right(self.n as u64));
        if outside == 0 {
            return Ok(mask);
        }
        let element = bound + u64::from(outside.trailing_zeros());
        Err(Fault::TooLarge { element, bound }
            .at((mask.count_ones() - outside.count_ones()) as usize))
    }

    /// The inverse of [`rank_mask`](Self::rank_mask).
    ///
    /// # Errors
    /// [`OutOfRange`](Error::OutOfRange) if the rank is not below the count.
    #[inline]
    pub fn unrank_mask(&self, rank: u64) -> Result<u64> {
        if rank.bit_length() <= self.n as u64 { Ok(rank) } else { Err(Error::OutOfRange) }
    }
}

impl Ranking for Subsets {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, subset: &[usize], limits: &Limits) -> Result<N> {
        limits.check(Limit::Elements, subset.len() as u64)?;
        let elements = subset.iter().map(|&element| element as u64);
        radix::check_digits(elements.clone().map(|element| (element, self.n as u64)))?;
        limbs::with_ones(elements, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        subset: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if rank.bit_length() > self.n as u64 {
            return Err(Error::OutOfRange);
        }
        rank.with_limbs(|limbs| {
            memory::make_room(subset, limbs::count_ones(limbs), limits)?;
            subset.clear();
            limbs::for_each_one(limbs.iter().copied(), |one| subset.push(index(one)));
            Ok(())
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        limbs::power_of_two(self.n as u64, limits)
    }

    /// Adds 1 to the bit mask: the carry removes the elements `0..carried` and inserts `carried`.
    ///
    /// The list never grows past its capacity, which is how this method stays within the limits.
    #[inline]
    fn advance<N: Natural>(&self, subset: &mut Vec<usize>) -> bool {
        let carried = subset.iter().enumerate().take_while(|&(i, &element)| i == element).count();
        if carried >= self.n || subset.len() - carried == subset.capacity() {
            return false;
        }
        subset.drain(..carried);
        subset.insert(0, carried);
        true
    }
}
