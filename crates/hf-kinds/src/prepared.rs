//! `AnyPrepared`, which forwards each call to a prepared kind that was chosen at run time.

use crate::catalogue::Ready;
use alloc::sync::Arc;
use hf_bits::{Error, Fault, PreparedElement, Result};

/// The [`Prepared`](crate::Prepared) form of an [`AnyKind`](crate::AnyKind): a faster form for a
/// kind whose values have a fixed length and whose ranks fit a `u64`.
///
/// Create it with [`AnyKind::prepare`](crate::AnyKind::prepare). A single value is a slice of
/// `u64`. The batch methods convert many values in one call, and also accept narrower elements such
/// as `u8`. Clones share the same prepared data.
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

/// Calls a bit mask method, or returns an error if the kind is neither `comb` nor `colex`.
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
    /// Returns the number of elements in each value.
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// Returns the number of values.
    ///
    /// # Errors
    /// As for [`Prepared::count`](crate::Prepared::count).
    pub fn count(&self) -> Result<usize> {
        self.0.count()
    }

    /// Returns the rank of `value` as a `usize`, for use as an array index.
    ///
    /// # Errors
    /// As for [`Prepared::index`](crate::Prepared::index).
    #[inline]
    pub fn index(&self, value: &[u64]) -> Result<usize> {
        self.rank(value)?.try_into().map_err(|_| Error::Overflow)
    }

    /// Returns the rank of `value`.
    ///
    /// # Errors
    /// As for [`Prepared::rank`](crate::Prepared::rank).
    #[inline]
    pub fn rank(&self, value: &[u64]) -> Result<u64> {
        self.0.rank(value)
    }

    /// Writes the value that has this rank into `value`.
    ///
    /// # Errors
    /// As for [`Prepared::unrank_into`](crate::Prepared::unrank_into).
    #[inline]
    pub fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()> {
        self.0.unrank_into(rank, value)
    }

    /// Ranks the values that are stored one after another in `elements`, and writes the results
    /// into `ranks`.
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

    /// Unranks each of `ranks`, and writes the values one after another into `elements`.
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

    /// Returns the rank of a subset given as a bit mask, in which element `i` is the bit `1 << i`.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the kind is `comb` or `colex`. Otherwise, as for
    /// [`Prepared::rank_mask`](crate::Prepared::rank_mask).
    pub fn rank_mask(&self, mask: u64) -> Result<u64> {
        on_masks!(self.0, rank_mask(mask))
    }

    /// Returns the subset that has this rank, as a bit mask.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the kind is `comb` or `colex`. Otherwise, as for
    /// [`Prepared::unrank_mask`](crate::Prepared::unrank_mask).
    pub fn unrank_mask(&self, rank: u64) -> Result<u64> {
        on_masks!(self.0, unrank_mask(rank))
    }

    /// Applies [`rank_mask`](Self::rank_mask) to each of `masks`, and writes the results into
    /// `ranks`.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the kind is `comb` or `colex`. Otherwise, as for
    /// [`Prepared::rank_mask_batch`](crate::Prepared::rank_mask_batch).
    pub fn rank_mask_batch(&self, masks: &[u64], ranks: &mut [u64]) -> Result<()> {
        on_masks!(self.0, rank_mask_batch(masks, ranks))
    }

    /// Applies [`unrank_mask`](Self::unrank_mask) to each of `ranks`, and writes the results into
    /// `masks`.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the kind is `comb` or `colex`. Otherwise, as for
    /// [`Prepared::unrank_mask_batch`](crate::Prepared::unrank_mask_batch).
    pub fn unrank_mask_batch(&self, ranks: &[u64], masks: &mut [u64]) -> Result<()> {
        on_masks!(self.0, unrank_mask_batch(ranks, masks))
    }
}
