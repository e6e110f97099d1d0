//! The methods of [`Prepared`] that take or return a subset as a `u64` bit mask instead of a list.
//!
//! Each call tries the fast path for masks in the kind's plan (its precomputed tables and kernels).
//! If that path declines, the call falls back to the general code for lists of elements.

use super::batch::finish;
use super::{Preparable, Prepared};
use crate::internal::limbs;
use crate::internal::plan::{MaskPlan, Narrow, Plan};
use crate::internal::same_length;
use crate::{Error, Result};
use core::hint::cold_path;

/// Bit masks, for `Combinations` and `Colex`. Element `x` is the bit `1 << x`.
impl<K: Preparable<Plan: MaskPlan>> Prepared<K> {
    /// The rank of the subset whose elements are the one bits of `mask`.
    ///
    /// # Errors
    /// The error that [`rank`](Self::rank) returns for the ascending list of the same elements.
    #[inline(always)]
    pub fn rank_mask(&self, mask: u64) -> Result<u64> {
        if let Some(rank) = self.plan.quick_rank_mask(mask) {
            return Ok(rank);
        }
        cold_path();
        self.rank_any_mask(mask)
    }

    /// The inverse of [`rank_mask`](Self::rank_mask).
    ///
    /// # Errors
    /// [`OutOfRange`](Error::OutOfRange) if the rank is not below the count, and
    /// [`Overflow`](Error::Overflow) exactly when an element is 64 or more.
    #[inline(always)]
    pub fn unrank_mask(&self, rank: u64) -> Result<u64> {
        if !self.has(rank) {
            return Err(Error::OutOfRange);
        }
        self.plan.quick_unrank_mask(rank).map_or_else(|| self.unrank_any_mask(rank), Ok)
    }

    /// [`rank_batch`](Self::rank_batch) for masks.
    ///
    /// # Errors
    /// As for [`rank_batch`](Self::rank_batch).
    pub fn rank_mask_batch(&self, masks: &[u64], ranks: &mut [u64]) -> Result<()> {
        same_length(masks.len(), ranks.len())?;
        let done = self.planned(self.length, || self.plan.rank_masks(masks, ranks));
        finish(done, &masks[done..], &mut ranks[done..], |&mask, rank| {
            self.rank_mask(mask).map(|found| *rank = found)
        })
    }

    /// The inverse of [`rank_mask_batch`](Self::rank_mask_batch).
    ///
    /// # Errors
    /// As for [`rank_batch`](Self::rank_batch).
    pub fn unrank_mask_batch(&self, ranks: &[u64], masks: &mut [u64]) -> Result<()> {
        same_length(masks.len(), ranks.len())?;
        let done = self.planned(self.length, || self.plan.unrank_masks(ranks, masks));
        finish(done, &ranks[done..], &mut masks[done..], |&rank, mask| {
            self.unrank_mask(rank).map(|found| *mask = found)
        })
    }

    #[inline(never)]
    fn rank_any_mask(&self, mask: u64) -> Result<u64> {
        let (mut elements, mut length) = ([0u8; 64], 0);
        limbs::for_each_one([mask].into_iter(), |element| {
            elements[length] = u8::truncated(element);
            length += 1;
        });
        self.rank_any(&elements[..length])
    }

    #[inline(never)]
    fn unrank_any_mask(&self, rank: u64) -> Result<u64> {
        let (mut mask, mut all_bits) = (0, 0);
        self.plan.unrank(rank, |_, element| {
            mask |= 1 << (element % 64);
            all_bits |= element;
        });
        if all_bits < 64 { Ok(mask) } else { Err(Error::Overflow) }
    }
}
