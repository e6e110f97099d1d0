//! The traits that a kind implements so that it can be [`Prepared`](crate::Prepared).
//!
//! A *plan* is a kind's precomputed tables, with the code that uses them to rank and unrank in a
//! `u64`. It has an inlined fast path and a general path. If neither path accepts a value, the
//! unprepared kind ranks it again to produce a precise error.

use crate::internal::memory;
use crate::{Fault, Limits, Ranking, Result};
use alloc::vec::Vec;

pub use crate::element::Narrow;

/// A table, which the clones of a prepared kind share.
#[cfg(target_has_atomic = "ptr")]
pub type SharedSlice<T> = alloc::sync::Arc<[T]>;
/// A table, which the clones of a prepared kind share.
#[cfg(not(target_has_atomic = "ptr"))]
pub type SharedSlice<T> = alloc::rc::Rc<[T]>;

/// The entry for an invalid element in a table whose entries are added up to give a rank.
///
/// It exceeds every rank of a kind that has such a table, so a sum that includes it is out of
/// range. The sum of 64 such entries does not overflow.
pub const POISON: u64 = 1 << 57;

/// A kind that has a plan.
pub trait Planned: Ranking + Clone {
    /// The kind's plan. The `Default` plan is a placeholder for a kind with no values, and is never
    /// asked about a valid value or rank.
    type Plan: Plan + Default + Clone;

    /// The number of elements in each value. It is called only if the kind's parameters are valid.
    fn length(&self) -> usize;

    /// Builds any table that the plan cannot do without. It is called before `plan`.
    fn check_plan(&self, _limits: &Limits) -> Result<()> {
        Ok(())
    }

    /// Builds the plan for a kind whose ranks go up to `last`. A table that would be over the
    /// limit on elements is left out.
    fn plan(&self, last: u64, limits: &Limits) -> Self::Plan;

    /// Calls [`Ranking::rank_within`] on a value that the plan rejected, to produce a precise
    /// error.
    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64>;
}

/// Implements [`Planned::rank_words`] for a kind whose values are lists of `usize`.
pub fn rank_as_indexes<K>(kind: &K, elements: &[u64], limits: &Limits) -> Result<u64>
where
    K: Ranking<Input<u64> = [usize]>,
{
    let mut indexes = Vec::new();
    memory::reserve(&mut indexes, elements.len())?;
    for (position, &element) in elements.iter().enumerate() {
        // Saturating would make the error name another number, where `usize` has 32 bits.
        let too_large = |_| Fault::Other("an element is too large to be an index").at(position);
        indexes.push(usize::try_from(element).map_err(too_large)?);
    }
    kind.rank_within::<u64>(&indexes[..], limits)
}

/// Ranking and unranking in a `u64`, without allocation.
///
/// The caller has checked that a rank is in range, except in the methods for batches.
///
/// The `quick_` methods are the fast path. They are inlined into the caller, where the length of an
/// array is a constant and their loops unroll. They must cope with a slice of any length, and may
/// decline any input.
pub trait Plan {
    /// Ranks on the fast path. After `None`, the caller falls back to `rank`.
    fn quick_rank<E: Narrow>(&self, elements: &[E]) -> Option<u64>;

    /// Unranks on the fast path. After `false`, the caller falls back to `unrank`.
    fn quick_unrank<E: Narrow>(&self, rank: u64, elements: &mut [E]) -> bool;

    /// Ranks a list whose length the caller has checked. Returns `None` if the value is invalid or
    /// its rank overflows.
    fn rank<E: Narrow>(&self, elements: &[E]) -> Option<u64>;

    /// Unranks by calling `store(position, element)` for each element of the value.
    fn unrank(&self, rank: u64, store: impl FnMut(usize, u64));

    /// Ranks a prefix of a batch, and returns the number of values ranked. It stops before any
    /// value that may be invalid. `elements` holds the values one after another.
    fn rank_many<E: Narrow>(&self, _elements: &[E], _ranks: &mut [u64]) -> usize {
        0
    }

    /// The inverse of `rank_many`. The ranks are unchecked, so it must stop before any rank that is
    /// out of range.
    fn unrank_many<E: Narrow>(&self, _ranks: &[u64], _elements: &mut [E]) -> usize {
        0
    }
}

/// The plan of a kind whose values are subsets, which can also be given as bit masks.
pub trait MaskPlan: Plan {
    /// Ranks a mask on the fast path. After `None`, the caller falls back to `rank`.
    fn quick_rank_mask(&self, mask: u64) -> Option<u64>;

    /// Unranks to a mask on the fast path. After `None`, the caller falls back to `unrank`.
    fn quick_unrank_mask(&self, rank: u64) -> Option<u64>;

    /// Like `rank_many`, for masks.
    fn rank_masks(&self, _masks: &[u64], _ranks: &mut [u64]) -> usize {
        0
    }

    /// Like `unrank_many`, for masks.
    fn unrank_masks(&self, _ranks: &[u64], _masks: &mut [u64]) -> usize {
        0
    }
}
