//! Kinds whose ranks fit a word, with their tables built ahead.
#![expect(
    clippy::inline_always,
    reason = "only in the caller is the length of an array a constant"
)]

mod batch;
mod mask;

use crate::PreparedElement;
use crate::internal::plan::{Narrow, Plan, Planned};
use crate::internal::{memory, same_length};
use crate::{Error, Limit, Limited, Limits, Natural, Result};
use alloc::vec::Vec;
use core::{fmt, hint::cold_path};

/// A kind that has `prepare`, as a bound for generic code. It cannot be implemented elsewhere.
pub trait Preparable: Planned {}

impl<K: Planned> Preparable for K {}

/// A kind whose ranks fit a `u64`, made ready for speed by its method `prepare`.
///
/// The ranks and the errors are those of the kind's [`Ranking`](crate::Ranking). A value is an
/// array or a slice of any [`PreparedElement`]; an array is faster, since its length is a constant.
/// No call allocates, except to report an error, and clones share their tables.
///
/// `Permutations`, `KPermutations`, `Combinations`, `Colex`, `MultiCombinations`,
/// `MultiPermutations`, `MixedRadix`, `Tuples` and `Hilbert` have `prepare`, each with an example.
#[derive(Clone)]
pub struct Prepared<K: Preparable> {
    plan: K::Plan,
    /// `None` if there is no value.
    last: Option<u64>,
    length: usize,
    kind: K,
    limits: Limits,
}

impl<K: Preparable> Limited<K> {
    /// The kind's own `prepare`, under these limits. They are checked here, for all of its values.
    ///
    /// # Errors
    /// As for [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<K>> {
        Prepared::within(self.kind.clone(), self.limits)
    }
}

impl<K: Preparable> Prepared<K> {
    /// What `kind.prepare()` gives, for generic code.
    ///
    /// # Errors
    /// [`Overflow`](Error::Overflow) if the kind is finite and its last rank does not fit a `u64`,
    /// [`Invalid`](Error::Invalid) for its parameters, and [`OverLimit`](Error::OverLimit).
    pub fn new(kind: K) -> Result<Self> {
        Self::within(kind, Limits::DEFAULT)
    }

    fn within(kind: K, limits: Limits) -> Result<Self> {
        let last = match kind.count_within::<u128>(&limits.with(Limit::Bits, u64::MAX)) {
            Err(Error::Infinite) => Some(u64::MAX),
            count => count?
                .checked_sub(1)
                .map(|last| last.to_word().ok_or(Error::Overflow))
                .transpose()?,
        };
        let length = kind.length();
        limits.check(Limit::Elements, length as u64)?;
        limits.check(Limit::Bits, last.unwrap_or(0).bit_length())?;
        let plan = last.map(|last| kind.plan(last, &limits)).unwrap_or_default();
        Ok(Self { plan, last, length, kind, limits })
    }

    /// The kind inside.
    pub fn kind(&self) -> &K {
        &self.kind
    }

    /// How many elements a value has.
    pub fn length(&self) -> usize {
        self.length
    }

    /// How many values there are: the length of a table for [`index`](Self::index).
    ///
    /// # Errors
    /// [`Infinite`](Error::Infinite), or [`Overflow`](Error::Overflow) if it is no `usize`.
    pub fn count(&self) -> Result<usize> {
        as_index(self.kind.count_within(&Limits::DEFAULT)?)
    }

    /// The rank of `value`.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the value is not of the kind. For a tuple,
    /// [`Overflow`](Error::Overflow) if its rank does not fit.
    #[inline(always)]
    pub fn rank<E: PreparedElement>(&self, value: &[E]) -> Result<u64> {
        if let Some(rank) = self.plan.quick_rank(value).filter(|_| !value.is_empty()) {
            return Ok(rank);
        }
        cold_path();
        self.rank_any(value)
    }

    /// The rank of `value` as a `usize`, to index a table with.
    ///
    /// # Errors
    /// As for [`rank`](Self::rank), and [`Overflow`](Error::Overflow) where a `usize` is too narrow.
    #[inline(always)]
    pub fn index<E: PreparedElement>(&self, value: &[E]) -> Result<usize> {
        as_index(self.rank(value)?)
    }

    /// The value that has this rank, as an array.
    ///
    /// # Errors
    /// [`OutOfRange`](Error::OutOfRange) if the rank is not below the count,
    /// [`Invalid`](Error::Invalid) if the array has another length than the kind's values, and
    /// [`Overflow`](Error::Overflow) exactly when an element does not fit `E`.
    #[inline(always)]
    pub fn unrank<E: PreparedElement, const LENGTH: usize>(
        &self,
        rank: u64,
    ) -> Result<[E; LENGTH]> {
        let mut value = [E::default(); LENGTH];
        if self.has(rank) && self.plan.quick_unrank(rank, &mut value) && LENGTH > 0 {
            return Ok(value);
        }
        cold_path();
        // Another array, so that the first can stay in registers.
        let mut value = [E::default(); LENGTH];
        self.unrank_any(rank, &mut value).map(|()| value)
    }

    /// The same into a slice, where the length is known only at run time.
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank). After an error, `value` holds nothing of use.
    #[inline(always)]
    pub fn unrank_into<E: PreparedElement>(&self, rank: u64, value: &mut [E]) -> Result<()> {
        if self.has(rank) && self.plan.quick_unrank(rank, value) && !value.is_empty() {
            return Ok(());
        }
        cold_path();
        self.unrank_any(rank, value)
    }

    #[inline(always)]
    fn has(&self, rank: u64) -> bool {
        self.last.is_some_and(|last| rank <= last)
    }

    // On x86-64 the quick methods take the usual cases. Elsewhere these take more, and may be inlined.
    #[cfg_attr(target_arch = "x86_64", inline(never))]
    fn rank_any<E: Narrow>(&self, value: &[E]) -> Result<u64> {
        let is_planned = value.len() == self.length && self.last.is_some();
        match is_planned.then(|| self.plan.rank(value)).flatten() {
            Some(rank) => Ok(rank),
            None => self.refuse(value),
        }
    }

    #[cold]
    fn refuse<E: Narrow>(&self, value: &[E]) -> Result<u64> {
        let mut words = Vec::new();
        memory::reserve(&mut words, value.len())?;
        words.extend(value.iter().map(|element| element.word()));
        self.kind.rank_words(&words, &self.limits)
    }

    #[cfg_attr(target_arch = "x86_64", inline(never))]
    fn unrank_any<E: Narrow>(&self, rank: u64, value: &mut [E]) -> Result<()> {
        if !self.has(rank) {
            return Err(Error::OutOfRange);
        }
        same_length(value.len(), self.length)?;
        let mut all_bits = 0;
        self.plan.unrank(rank, |position, element| {
            value[position] = E::truncated(element);
            all_bits |= element;
        });
        if all_bits <= E::LARGEST { Ok(()) } else { Err(Error::Overflow) }
    }
}

#[inline]
fn as_index(word: u64) -> Result<usize> {
    usize::try_from(word).map_err(|_| Error::Overflow)
}

impl<K: Preparable + fmt::Debug> fmt::Debug for Prepared<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared").field("kind", &self.kind).finish_non_exhaustive()
    }
}
