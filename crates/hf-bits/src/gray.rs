//! The kind [`GraySubsets`], which orders the subsets of `0..n` by the binary reflected Gray code.

use crate::internal::cast::index;
use crate::internal::{limbs, memory};
use crate::{Error, Limits, Natural, Ranking, Result, Subsets};
use alloc::vec::Vec;

/// The subsets of `0..n`, ordered so that each differs from the previous one by a single element.
///
/// The subset of rank `r` holds the positions of the one bits of `r XOR (r >> 1)`. Unranking
/// returns an ascending list, and ranking accepts the elements in any order. The name of this kind
/// in the catalogue is `gray:N`.
///
/// ```
/// use hf_bits::{GraySubsets, Ranking};
///
/// assert_eq!(GraySubsets::of(3).unrank(&4u64)?, [1, 2]);
/// assert_eq!(GraySubsets::of(3).rank(&[2]), Ok(7u64));
/// assert_eq!(GraySubsets::of(3).n(), 3);
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// # Errors
/// An element that is repeated, or not below `n`, is invalid.
///
/// # Cost
/// Linear in the bits of the rank.
#[doc(alias = "gray")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GraySubsets(Subsets);

impl GraySubsets {
    /// The subsets of `0..n`.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self(Subsets::of(n))
    }

    /// The number of elements to choose from.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.0.n()
    }
}

impl Ranking for GraySubsets {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, subset: &[usize], limits: &Limits) -> Result<N> {
        let mask: N = self.0.rank_within(subset, limits)?;
        limbs::build(mask.bit_length(), limits, |rank| {
            mask.with_limbs(|mask| rank.copy_from_slice(limbs::trimmed(mask)));
            limbs::decode_gray(rank);
            Ok(())
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        subset: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if rank.bit_length() > self.n() as u64 {
            return Err(Error::OutOfRange);
        }
        rank.with_limbs(|rank| {
            let mask = limbs::encode_gray(rank);
            let ones = mask.clone().map(|limb| u64::from(limb.count_ones())).sum();
            memory::make_room(subset, ones, limits)?;
            subset.clear();
            limbs::for_each_one(mask, |one| subset.push(index(one)));
            Ok(())
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.count_within(limits)
    }

    /// Adds or removes one element: 0 after an even rank, and the least element plus 1 after an odd
    /// rank. A rank has the same parity as the size of its subset.
    ///
    /// The list never grows past its capacity, which is how this method stays within the limits.
    #[inline]
    fn advance<N: Natural>(&self, subset: &mut Vec<usize>) -> bool {
        let place = subset.len() % 2;
        let element = if place == 0 { 0 } else { subset[0].saturating_add(1) };
        if subset.get(place) == Some(&element) {
            subset.remove(place);
        } else if element < self.n() && subset.len() < subset.capacity() {
            subset.insert(place, element);
        } else {
            return false;
        }
        true
    }
}
