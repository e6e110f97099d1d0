//! The methods of [`Prepared`] that rank or unrank many values in one call.
//!
//! The kind's plan (its precomputed tables and kernels) first converts as many whole blocks of
//! values as it can with vector instructions. It stops before any block that holds an invalid
//! entry. The remaining entries are converted one at a time, which also finds the first error.

use super::{Preparable, Prepared, PreparedElement};
use crate::Result;
use crate::error::InBatch;
use crate::internal::plan::Plan;
use crate::internal::same_length;

impl<K: Preparable> Prepared<K> {
    /// Stores the rank of `values[i]` in `ranks[i]`, with vector instructions if the CPU has them.
    ///
    /// # Errors
    /// [`InBatch`](crate::Error::InBatch), with the index and the error of the first entry that
    /// fails. The results before that entry are written, and the rest are unspecified.
    /// [`Invalid`](crate::Error::Invalid) if the slices have different lengths.
    pub fn rank_batch<E: PreparedElement, const LENGTH: usize>(
        &self,
        values: &[[E; LENGTH]],
        ranks: &mut [u64],
    ) -> Result<()> {
        same_length(values.len(), ranks.len())?;
        let done = self.planned(LENGTH, || self.plan.rank_many(values.as_flattened(), ranks));
        finish(done, &values[done..], &mut ranks[done..], |value, rank| {
            self.rank(value).map(|found| *rank = found)
        })
    }

    /// The inverse of [`rank_batch`](Self::rank_batch).
    ///
    /// # Errors
    /// As for [`rank_batch`](Self::rank_batch).
    pub fn unrank_batch<E: PreparedElement, const LENGTH: usize>(
        &self,
        ranks: &[u64],
        values: &mut [[E; LENGTH]],
    ) -> Result<()> {
        same_length(values.len(), ranks.len())?;
        let done = self.planned(LENGTH, || self.plan.unrank_many(ranks, values.as_flattened_mut()));
        finish(done, &ranks[done..], &mut values[done..], |&rank, value| {
            self.unrank_into(rank, value)
        })
    }

    /// Like [`rank_batch`](Self::rank_batch), for values whose length is known only at run time.
    /// `elements` holds the values one after another.
    ///
    /// # Errors
    /// As for [`rank_batch`](Self::rank_batch). `elements` must hold exactly one value for each
    /// rank.
    pub fn rank_flat_batch<E: PreparedElement>(
        &self,
        elements: &[E],
        ranks: &mut [u64],
    ) -> Result<()> {
        let length = self.length;
        same_length(elements.len(), ranks.len().saturating_mul(length))?;
        let done = self.planned(length, || self.plan.rank_many(elements, ranks));
        finish(done, done..ranks.len(), &mut ranks[done..], |entry, rank| {
            self.rank(&elements[entry * length..][..length]).map(|found| *rank = found)
        })
    }

    /// The inverse of [`rank_flat_batch`](Self::rank_flat_batch).
    ///
    /// # Errors
    /// As for [`rank_flat_batch`](Self::rank_flat_batch).
    pub fn unrank_flat_batch<E: PreparedElement>(
        &self,
        ranks: &[u64],
        elements: &mut [E],
    ) -> Result<()> {
        let length = self.length;
        same_length(elements.len(), ranks.len().saturating_mul(length))?;
        let done = self.planned(length, || self.plan.unrank_many(ranks, elements));
        finish(done, &ranks[done..], done..ranks.len(), |&rank, entry| {
            self.unrank_into(rank, &mut elements[entry * length..][..length])
        })
    }

    /// Runs `blocks` if the plan applies to values of this `length`. Returns the number of entries
    /// converted, which is 0 if the plan does not apply.
    #[inline]
    pub(super) fn planned(&self, length: usize, blocks: impl FnOnce() -> usize) -> usize {
        if length == self.length && length > 0 && self.last.is_some() { blocks() } else { 0 }
    }
}

/// Converts the rest of a batch one entry at a time. `done` is the number of entries that precede
/// `inputs`, and is added to the index in an error.
#[inline(always)]
pub(super) fn finish<I, O>(
    done: usize,
    inputs: impl IntoIterator<Item = I>,
    outputs: impl IntoIterator<Item = O>,
    mut convert: impl FnMut(I, O) -> Result<()>,
) -> Result<()> {
    for (i, (input, output)) in inputs.into_iter().zip(outputs).enumerate() {
        convert(input, output).map_err(|error| InBatch::wrap(done + i, error))?;
    }
    Ok(())
}
