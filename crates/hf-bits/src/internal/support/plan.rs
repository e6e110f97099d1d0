//! What a kind gives to be [`Prepared`](crate::Prepared).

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

/// In a table of terms to add up, the term of an invalid element. It is above every rank of a kind
/// that has such a table, and 64 of them do not overflow.
pub const POISON: u64 = 1 << 57;

/// A kind that has a plan.
pub trait Planned: Ranking + Clone {
    /// Its tables. The default is for a kind with no values, and is never asked about one.
    type Plan: Plan + Default + Clone;

    /// How many elements a value has. The kind's parameters are valid.
    fn length(&self) -> usize;

    /// Builds the plan for a kind whose ranks go up to `last`. A table that would be over the
    /// limit on elements is left out.
    fn plan(&self, last: u64, limits: &Limits) -> Self::Plan;

    /// [`Ranking::rank_within`], which names the fault in what the plan refuses.
    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64>;
}

/// [`Planned::rank_words`] for a kind of indexes.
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

/// Ranks in a word, with no allocation. A rank that is given is in range.
///
/// The `quick` methods are inlined into the caller, where the length of an array is a constant and
/// their loops unroll. They take any length, and may leave any case to the others.
pub trait Plan {
    /// `None` leaves it to `rank`.
    fn quick_rank<E: Narrow>(&self, elements: &[E]) -> Option<u64>;

    /// `false` leaves it to `unrank`.
    fn quick_unrank<E: Narrow>(&self, rank: u64, elements: &mut [E]) -> bool;

    /// For a list of the right length. `None` is an invalid value, or an overflow.
    fn rank<E: Narrow>(&self, elements: &[E]) -> Option<u64>;

    /// Gives `store` each position and its element.
    fn unrank(&self, rank: u64, store: impl FnMut(usize, u64));

    /// Ranks the first values of a batch, up to one that may be at fault, and says how many.
    fn rank_many<E: Narrow>(&self, _elements: &[E], _ranks: &mut [u64]) -> usize {
        0
    }

    /// The inverse of `rank_many`. Here a rank may be out of range.
    fn unrank_many<E: Narrow>(&self, _ranks: &[u64], _elements: &mut [E]) -> usize {
        0
    }
}

/// The plan of a kind of subsets, which are also bit masks.
pub trait MaskPlan: Plan {
    /// `None` leaves it to `rank`.
    fn quick_rank_mask(&self, mask: u64) -> Option<u64>;

    /// `None` leaves it to `unrank`.
    fn quick_unrank_mask(&self, rank: u64) -> Option<u64>;

    /// As `rank_many`.
    fn rank_masks(&self, _masks: &[u64], _ranks: &mut [u64]) -> usize {
        0
    }

    /// As `unrank_many`.
    fn unrank_masks(&self, _ranks: &[u64], _masks: &mut [u64]) -> usize {
        0
    }
}
