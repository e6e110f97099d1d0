//! Prepared kinds: a faster interface to kinds whose ranks fit a `u64`, with tables built in
//! advance.
//!
//! A kind's *plan* is its precomputed tables and the code that uses them (see `internal::plan`).
//! Each call tries up to three paths:
//!
//! - The plan's fast path, the `quick_` methods. It is inlined into the caller, where the length of
//!   an array is a constant, and it may decline any input.
//! - The plan's general path, which handles every valid input.
//! - If neither path accepts a value, the unprepared kind ranks it again through `Ranking` to
//!   produce a precise error.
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

/// A kind that has a `prepare` method. Use this trait as a bound in generic code. It cannot be
/// implemented outside the `hf-*` crates.
pub trait Preparable: Planned {}

impl<K: Planned> Preparable for K {}

/// A kind whose ranks fit a `u64`, with precomputed tables for fast ranking and unranking. The
/// kind's `prepare` method creates it.
///
/// The ranks and the errors are the same as those of the kind's [`Ranking`](crate::Ranking). A
/// value is an array or a slice of any [`PreparedElement`]. An array is faster, because its length
/// is a constant. No call allocates, except to report an error, and clones share their tables.
///
/// `Permutations`, `KPermutations`, `Combinations`, `Colex`, `MultiCombinations`,
/// `MultiPermutations`, `MixedRadix`, `Tuples` and `Hilbert` have `prepare`, each with an example.
/// So do the `Classes` of hf-symmetry, whose calls do allocate if their tables would be too large.
#[derive(Clone)]
pub struct Prepared<K: Preparable> {
    plan: K::Plan,
    /// The largest rank, or `None` if the kind has no values. It is `u64::MAX` for an infinite
    /// kind.
    last: Option<u64>,
    length: usize,
    kind: K,
    limits: Limits,
}

impl<K: Preparable> Limited<K> {
    /// Prepares the wrapped kind under these limits. The limits are checked once, here, for all of
    /// the kind's values.
    ///
    /// # Errors
    /// As for [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<K>> {
        Prepared::within(self.kind.clone(), self.limits)
    }
}

impl<K: Preparable> Prepared<K> {
    /// Prepares `kind`. This is `kind.prepare()` in a form that generic code can call.
    ///
    /// # Errors
    /// [`Overflow`](Error::Overflow) if the kind is finite and its last rank does not fit a `u64`,
    /// [`Invalid`](Error::Invalid) if its parameters are invalid, and
    /// [`OverLimit`](Error::OverLimit).
    pub fn new(kind: K) -> Result<Self> {
        Self::within(kind, Limits::DEFAULT)
    }

    fn within(kind: K, limits: Limits) -> Result<Self> {
        // The limit on bits applies to the last rank, which can be one bit shorter than the count.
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
        kind.check_plan(&limits)?;
        let plan = last.map(|last| kind.plan(last, &limits)).unwrap_or_default();
        Ok(Self { plan, last, length, kind, limits })
    }

    /// The unprepared kind.
    pub fn kind(&self) -> &K {
        &self.kind
    }

    /// The number of elements in each value.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The number of values, which is the length of an array that [`index`](Self::index) can index.
    ///
    /// # Errors
    /// [`Infinite`](Error::Infinite) if the kind is infinite, and [`Overflow`](Error::Overflow) if
    /// the count does not fit a `usize`.
    pub fn count(&self) -> Result<usize> {
        as_index(self.kind.count_within(&Limits::DEFAULT)?)
    }

    /// The rank of `value`.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the value is not of the kind. For `Tuples`, which is
    /// infinite, [`Overflow`](Error::Overflow) if the rank does not fit a `u64`.
    #[inline(always)]
    pub fn rank<E: PreparedElement>(&self, value: &[E]) -> Result<u64> {
        if let Some(rank) = self.plan.quick_rank(value).filter(|_| !value.is_empty()) {
            return Ok(rank);
        }
        cold_path();
        self.rank_any(value)
    }

    /// The rank of `value` as a `usize`, for use as an index.
    ///
    /// # Errors
    /// As for [`rank`](Self::rank), and [`Overflow`](Error::Overflow) if the rank does not fit a
    /// `usize`.
    #[inline(always)]
    pub fn index<E: PreparedElement>(&self, value: &[E]) -> Result<usize> {
        as_index(self.rank(value)?)
    }

    /// The value that has this rank, as an array.
    ///
    /// # Errors
    /// [`OutOfRange`](Error::OutOfRange) if the rank is not below the count,
    /// [`Invalid`](Error::Invalid) if `LENGTH` differs from the length of the kind's values, and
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
        // The general path gets a separate array, so that the first array can stay in registers.
        let mut value = [E::default(); LENGTH];
        self.unrank_any(rank, &mut value).map(|()| value)
    }

    /// Unranks into a slice, for callers that know the length only at run time.
    ///
    /// # Errors
    /// As for [`unrank`](Self::unrank). After an error, the content of `value` is unspecified.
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

    // `rank_any` and `unrank_any` are the general path. On x86-64 they are kept out of line,
    // because the fast path handles the usual cases. On other targets the fast path declines
    // more often, so they may be inlined.
    #[cfg_attr(target_arch = "x86_64", inline(never))]
    fn rank_any<E: Narrow>(&self, value: &[E]) -> Result<u64> {
        let is_planned = value.len() == self.length && self.last.is_some();
        match is_planned.then(|| self.plan.rank(value)).flatten() {
            Some(rank) => Ok(rank),
            None => self.refuse(value),
        }
    }

    /// Has the unprepared kind rank a value that the plan rejected, to produce a precise error.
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
