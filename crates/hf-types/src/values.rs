//! Iteration and random sampling for an `Order`.
//!
//! `hf-enum` provides both for any kind (a type that implements `Ranking`), but the values of a
//! kind must be `Clone` and `Default`. A user's type need not be. So `Slots` wraps an order as a
//! kind whose values are `Slot`s, which have both traits, and `TypedValues` and `TypedSampler` take
//! each value out of its slot again.

use crate::stack::unboxed;
use crate::{Order, Ranked};
use alloc::boxed::Box;
use core::{cell::Cell, fmt, iter::FusedIterator, ops::RangeBounds};
use hf_bits::{Limits, Natural, Ranking, Result};
#[cfg(feature = "parallel")]
use hf_enum::ParallelIterator;
use hf_enum::{Enumerate, Values};
#[cfg(feature = "rand")]
use hf_enum::{Sampler, rand_core::Rng};

impl<T: Ranked> Order<T> {
    /// Returns an iterator over the values whose ranks are in `ranks`.
    ///
    /// # Errors
    /// As for [`Enumerate::values`].
    pub fn values<N: Natural>(&self, ranks: impl RangeBounds<N>) -> Result<TypedValues<T, N>> {
        Slots(self.clone()).values(ranks).map(TypedValues)
    }

    /// Returns a sampler that draws uniformly from all the values of a finite order.
    ///
    /// # Errors
    /// As for [`Enumerate::sampler`].
    #[cfg(feature = "rand")]
    pub fn sampler<N: Natural>(&self) -> Result<TypedSampler<T, N>> {
        Slots(self.clone()).sampler().map(TypedSampler)
    }

    /// Returns a sampler that draws uniformly from the values whose ranks are below `bound`.
    ///
    /// # Errors
    /// As for [`Enumerate::sampler_below`].
    #[cfg(feature = "rand")]
    pub fn sampler_below<N: Natural>(&self, bound: &N) -> Result<TypedSampler<T, N>> {
        Slots(self.clone()).sampler_below(bound).map(TypedSampler)
    }
}

/// An order as a kind, with each value in a `Slot`.
pub(crate) struct Slots<T>(pub(crate) Order<T>);

/// A holder for one value, which is `Default` and `Clone` even if `T` is not.
///
/// The default slot is empty. Cloning moves the value to the clone, and leaves the original empty.
pub(crate) struct Slot<T>(Cell<Option<Held<T>>>);

/// The contents of a slot. It never holds a `T` inline, because a `T` may be large and would be
/// copied with each move of an iterator.
enum Held<T> {
    /// A rank in the plain order that the `u64` fast path can unrank later, without allocating.
    Word(u64),
    Boxed(Box<T>),
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self(Cell::new(None))
    }
}

impl<T> Clone for Slot<T> {
    fn clone(&self) -> Self {
        Self(Cell::new(self.0.take()))
    }
}

/// Takes the value out of a slot. The slot is full, because `hf-enum` clones a value at most once
/// after each unranking.
#[inline]
fn emptied<T: Ranked>(slot: Result<Slot<T>>) -> Result<T> {
    match slot.map(|slot| slot.0.into_inner().expect("it has just been unranked into")) {
        Ok(Held::Word(rank)) => T::unrank(&rank),
        Ok(Held::Boxed(value)) => unboxed(Ok(value)),
        Err(error) => Err(error),
    }
}

impl<T> Clone for Slots<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Ranked> Ranking for Slots<T> {
    type Value<N: Natural> = Slot<T>;
    type Input<N: Natural> = Slot<T>;

    fn rank_within<N: Natural>(&self, slot: &Slot<T>, limits: &Limits) -> Result<N> {
        self.0.rank_under(&emptied(Ok(slot.clone()))?, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        slot: &mut Slot<T>,
        limits: &Limits,
    ) -> Result<()> {
        let held = match rank.to_word().filter(|&word| self.0.unranks_in_word(word, limits)) {
            Some(word) => Held::Word(word),
            None => Held::Boxed(self.0.unrank_boxed(rank, limits)?),
        };
        slot.0.set(Some(held));
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.count_under(limits)
    }

    fn limits(&self) -> &Limits {
        self.0.limits()
    }
}

/// An iterator over the values in a range of ranks, from [`Order::values`].
///
/// It is the counterpart of [`Values`] for your own types, with the same positions, shards and
/// shuffles. Like `Values`, it ends after an error.
#[must_use = "iterators are lazy"]
pub struct TypedValues<T: Ranked, N: Natural>(pub(crate) Values<Slots<T>, N>);

#[expect(clippy::missing_errors_doc, reason = "each links to the method that has them")]
impl<T: Ranked, N: Natural> TypedValues<T, N> {
    /// Returns the position of the next value. See [`Values::checkpoint`].
    pub fn checkpoint(&self) -> Result<N> {
        self.0.checkpoint()
    }

    /// Returns the number of values that are left. See [`Values::remaining`].
    pub fn remaining(&self) -> Result<N> {
        self.0.remaining()
    }

    /// Jumps ahead to `position`. See [`Values::resume_at`].
    pub fn resume_at(self, position: &N) -> Result<Self> {
        self.0.resume_at(position).map(Self)
    }

    /// Stops before `position`. See [`Values::stop_at`].
    pub fn stop_at(self, position: &N) -> Self {
        Self(self.0.stop_at(position))
    }

    /// Splits the values into `shards` parts and keeps part `index`, counted from 1. See
    /// [`Values::shard`].
    pub fn shard(self, index: u64, shards: u64) -> Result<Self> {
        self.0.shard(index, shards).map(Self)
    }

    /// Visits the remaining values in a pseudorandom order that `seed` determines. See
    /// [`Values::shuffled`].
    pub fn shuffled(self, seed: u64) -> Result<Self> {
        self.0.shuffled(seed).map(Self)
    }

    /// Returns a rayon parallel iterator over the remaining values. See [`Values::parallel`].
    #[cfg(feature = "parallel")]
    pub fn parallel(self) -> Result<impl ParallelIterator<Item = Result<T>>>
    where
        T: Send,
    {
        Ok(self.0.parallel()?.map(emptied))
    }
}

impl<T: Ranked, N: Natural> Iterator for TypedValues<T, N> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.0.next().map(emptied)
    }

    fn nth(&mut self, n: usize) -> Option<Result<T>> {
        self.0.nth(n).map(emptied)
    }

    fn last(mut self) -> Option<Result<T>> {
        self.next_back()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T: Ranked, N: Natural> DoubleEndedIterator for TypedValues<T, N> {
    fn next_back(&mut self) -> Option<Result<T>> {
        self.nth_back(0)
    }

    fn nth_back(&mut self, n: usize) -> Option<Result<T>> {
        self.0.nth_back(n).map(emptied)
    }
}

impl<T: Ranked, N: Natural> FusedIterator for TypedValues<T, N> {}

impl<T: Ranked, N: Natural> Clone for TypedValues<T, N> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> fmt::Debug for Slots<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Ranked, N: Natural> fmt::Debug for TypedValues<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Draws values uniformly at random. It comes from [`Order::sampler`].
///
/// It is the counterpart of [`Sampler`] for your own types, and draws the same ranks from the same
/// random generator.
#[cfg(feature = "rand")]
pub struct TypedSampler<T, N>(pub(crate) Sampler<Slots<T>, N>);

#[cfg(feature = "rand")]
impl<T: Ranked, N: Natural> TypedSampler<T, N> {
    /// Draws one value.
    ///
    /// # Errors
    /// As for [`Order::unrank`].
    pub fn sample(&self, generator: &mut (impl Rng + ?Sized)) -> Result<T> {
        emptied(self.0.sample(generator))
    }
}

#[cfg(feature = "rand")]
impl<T, N: Natural> Clone for TypedSampler<T, N> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

#[cfg(feature = "rand")]
impl<T, N: Natural> fmt::Debug for TypedSampler<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
