//! A prepared kind chosen at run time.

use crate::catalogue::Ready;
use alloc::sync::Arc;
use hf_bits::{Error, Fault, PreparedElement, Result};

/// The [`Prepared`](crate::Prepared) form of an [`AnyKind`](crate::AnyKind). One value is a slice of
/// words, and a batch has elements of any width. Clones share it.
///
/// ```
/// let hands = "comb:52,5".parse::<hf_kinds::AnyKind>()?.prepare()?;
/// assert_eq!((hands.index(&[0, 1, 2, 3, 6])?, hands.count()?), (2, 2_598_960));
///
/// let mut hand = vec![0; hands.length()];
/// hands.unrank_into(1, &mut hand)?;
/// assert_eq!(hand, [0, 1, 2, 3, 5]);
///
/// let mut cards = [0u8; 10];
/// hands.unrank_flat_batch(&[0, 2], &mut cards)?;
/// assert_eq!(cards, [0, 1, 2, 3, 4, 0, 1, 2, 3, 6]);
/// assert_eq!(hands.rank_mask(0b10_1111)?, 1);
/// # Ok::<(), hf_kinds::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyPrepared(pub(crate) Arc<Ready>);

/// Calls a method that only the kinds of subsets have.
macro_rules! on_masks {
    ($ready:expr, $($call:tt)*) => {
        match &*$ready {
            Ready::Comb(kind) => kind.$($call)*,
            Ready::Colex(kind) => kind.$($call)*,
            _ => Err(Fault::Other("only comb and colex have masks").into()),
        }
    };
}

impl AnyPrepared {
    /// How many elements a value has.
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// How many values there are.
    ///
    /// # Errors
    /// As for [`Prepared::count`](crate::Prepared::count).
    pub fn count(&self) -> Result<usize> {
        self.0.count()
    }

    /// The rank of `value` as a `usize`, to index a table with.
    ///
    /// # Errors
    /// As for [`Prepared::index`](crate::Prepared::index).
    #[inline]
    pub fn index(&self, value: &[u64]) -> Result<usize> {
        self.rank(value)?.try_into().map_err(|_| Error::Overflow)
    }

    /// The rank of `value`.
    ///
    /// # Errors
    /// As for [`Prepared::rank`](crate::Prepared::rank).
    #[inline]
    pub fn rank(&self, value: &[u64]) -> Result<u64> {
        self.0.rank(value)
    }

    /// Writes the value that has this rank.
    ///
    /// # Errors
    /// As for [`Prepared::unrank_into`](crate::Prepared::unrank_into).
    #[inline]
    pub fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()> {
        self.0.unrank_into(rank, value)
    }

    /// Ranks the values that lie one after the other in `elements`.
    ///
    /// # Errors
    /// As for [`Prepared::rank_flat_batch`](crate::Prepared::rank_flat_batch).
    pub fn rank_flat_batch<E: PreparedElement>(
        &self,
        elements: &[E],
        ranks: &mut [u64],
    ) -> Result<()> {
        self.0.rank_flat_batch(elements, ranks)
    }

    /// The inverse of [`rank_flat_batch`](Self::rank_flat_batch).
    ///
    /// # Errors
    /// As for [`Prepared::unrank_flat_batch`](crate::Prepared::unrank_flat_batch).
    pub fn unrank_flat_batch<E: PreparedElement>(
        &self,
        ranks: &[u64],
        elements: &mut [E],
    ) -> Result<()> {
        self.0.unrank_flat_batch(ranks, elements)
    }

    /// The rank of the subset that has these bits.
    ///
    /// # Errors
    /// A kind other than `comb` and `colex` is invalid. Else as for
    /// [`Prepared::rank_mask`](crate::Prepared::rank_mask).
    pub fn rank_mask(&self, mask: u64) -> Result<u64> {
        on_masks!(self.0, rank_mask(mask))
    }

    /// The inverse of [`rank_mask`](Self::rank_mask).
    ///
    /// # Errors
    /// Likewise, as for [`Prepared::unrank_mask`](crate::Prepared::unrank_mask).
    pub fn unrank_mask(&self, rank: u64) -> Result<u64> {
        on_masks!(self.0, unrank_mask(rank))
    }

    /// [`rank_mask`](Self::rank_mask) for a batch.
    ///
    /// # Errors
    /// Likewise, as for [`Prepared::rank_mask_batch`](crate::Prepared::rank_mask_batch).
    pub fn rank_mask_batch(&self, masks: &[u64], ranks: &mut [u64]) -> Result<()> {
        on_masks!(self.0, rank_mask_batch(masks, ranks))
    }

    /// The inverse of [`rank_mask_batch`](Self::rank_mask_batch).
    ///
    /// # Errors
    /// Likewise, as for [`Prepared::unrank_mask_batch`](crate::Prepared::unrank_mask_batch).
    pub fn unrank_mask_batch(&self, ranks: &[u64], masks: &mut [u64]) -> Result<()> {
        on_masks!(self.0, unrank_mask_batch(ranks, masks))
    }
}
