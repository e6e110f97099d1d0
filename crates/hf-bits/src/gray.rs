//! The subsets of a range, in the reflected Gray code.

use crate::internal::cast::index;
use crate::internal::{limbs, memory};
use crate::{Error, Limits, Natural, Ranking, Result, Subsets};
use alloc::vec::Vec;

/// The subsets of `0..n` (`gray:N`), in an order where each has one element more or less than the one before.
///
/// The rank `r` stands for the one bits of `r XOR (r >> 1)`. Unranking gives an ascending list; ranking
/// takes any order.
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

    /// How many elements there are to choose from.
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

    /// After an even rank 0 comes or goes, and after an odd one the element next to the least.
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
