//! A prepared kind chosen at run time.

use alloc::sync::Arc;
use core::fmt;
use hf_bits::{Error, Fault, Preparable, Prepared, Result};

/// The [`Prepared`] form of an [`AnyKind`](crate::AnyKind), on slices of words. Clones share it.
///
/// ```
/// let hands = "comb:52,5".parse::<hf_kinds::AnyKind>()?.prepare()?;
/// assert_eq!((hands.index(&[0, 1, 2, 3, 6])?, hands.count()?), (2, 2_598_960));
///
/// let mut hand = vec![0; hands.length()];
/// hands.unrank_into(1, &mut hand)?;
/// assert_eq!(hand, [0, 1, 2, 3, 5]);
/// # Ok::<(), hf_kinds::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyPrepared(Arc<dyn Erased>);

impl AnyPrepared {
    /// How many elements a value has.
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// How many values there are.
    ///
    /// # Errors
    /// As for [`Prepared::count`].
    pub fn count(&self) -> Result<usize> {
        self.0.count()
    }

    /// The rank of `value` as a `usize`, to index a table with.
    ///
    /// # Errors
    /// As for [`Prepared::index`].
    #[inline]
    pub fn index(&self, value: &[u64]) -> Result<usize> {
        self.rank(value)?.try_into().map_err(|_| Error::Overflow)
    }

    /// The rank of `value`.
    ///
    /// # Errors
    /// As for [`Prepared::rank`].
    #[inline]
    pub fn rank(&self, value: &[u64]) -> Result<u64> {
        self.0.rank(value)
    }

    /// Writes the value that has this rank.
    ///
    /// # Errors
    /// As for [`Prepared::unrank_into`].
    #[inline]
    pub fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()> {
        self.0.unrank_into(rank, value)
    }
}

trait Erased: fmt::Debug + Send + Sync {
    fn length(&self) -> usize;
    fn count(&self) -> Result<usize>;
    fn rank(&self, value: &[u64]) -> Result<u64>;
    fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()>;
}

impl<K: Preparable + fmt::Debug> Erased for Prepared<K>
where
    Self: Send + Sync,
{
    fn length(&self) -> usize {
        Self::length(self)
    }

    fn count(&self) -> Result<usize> {
        Self::count(self)
    }

    fn rank(&self, value: &[u64]) -> Result<u64> {
        Self::rank(self, value)
    }

    fn unrank_into(&self, rank: u64, value: &mut [u64]) -> Result<()> {
        Self::unrank_into(self, rank, value)
    }
}

pub(crate) fn prepared<K: Preparable + fmt::Debug + 'static>(kind: &K) -> Result<AnyPrepared>
where
    Prepared<K>: Send + Sync,
{
    Ok(AnyPrepared(Arc::new(Prepared::new(kind.clone())?)))
}

pub(crate) fn unprepared<K>(_: &K) -> Result<AnyPrepared> {
    Err(Fault::Other("this kind has no prepared form, which only some kinds of one length have")
        .into())
}
