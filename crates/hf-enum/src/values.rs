//! The iterator `Values`, over a range of the values of a kind (a type that implements `Ranking`).
//!
//! The iterator produces each value in the cheapest of three ways:
//! - Within a *run*, by `Ranking::move_in_run`. A run is a stretch of consecutive values that the
//!   kind can produce without examining the previous value, such as strings that differ only in
//!   their last character.
//! - By a *step*, `Ranking::advance`, which turns a value into its successor in place.
//! - By unranking, which always works. It is used for the first value, after a jump, and for every
//!   value of a shuffled order.
//!
//! Steps and runs do no arithmetic on the rank type `N`. After each unranking, the iterator
//! computes how many of them are safe, and only counts them down in a `u64`.

use crate::shuffle::Shuffle;
use crate::source::Source;
use crate::span::{End, Span};
use alloc::boxed::Box;
use core::{fmt, hint::cold_path, iter::FusedIterator, mem};
use hf_bits::{Error, Fault, Natural, Ranking, Result};

/// An iterator over the values in a range of ranks, from
/// [`Enumerate::values`](crate::Enumerate::values).
///
/// If the kind can compute the successor of a value cheaply, the iterator does so instead of
/// unranking. `nth` jumps directly to its value, and a range with an end can also be iterated
/// backward.
///
/// Each item is a `Result`, because producing a value can exceed a limit, and an endless range can
/// outgrow the rank type `N`. The iteration ends after an error.
///
/// The *position* of a value is its rank or, after [`shuffled`](Self::shuffled), its place in the
/// shuffled order. `shuffled`, `shard` and `resume_at` each apply to the values that are left when
/// they are called, so call them in that order. Each takes a few operations on `N`, however long
/// the range is.
///
/// ```
/// use hf_enum::{Enumerate, Sets};
///
/// // The second of four workers, on a million sets in shuffled order.
/// let walk = Sets.values(0u64..1_000_000)?.shuffled(7)?;
/// let mut mine = walk.clone().shard(2, 4)?;
/// mine.next();
/// let checkpoint = mine.checkpoint()?;
/// assert_eq!(checkpoint, 250_001);
///
/// let mut resumed = walk.shard(2, 4)?.resume_at(&checkpoint)?;
/// assert_eq!(resumed.next(), mine.next());
/// # Ok::<(), hf_enum::Error>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct Values<K: Ranking, N: Natural> {
    /// Only this is passed to functions that are not inlined, and it is in a box of its own. The
    /// compiler can then see every use of the other fields, and keeps them in registers.
    source: Box<Source<K, N>>,
    /// The buffer that holds the latest value.
    value: K::Value<N>,
    /// How many more times `value` may be advanced without any other check. It is zero unless
    /// `value` has the rank just before the next position. The steps never reach the last position.
    steps: u64,
    /// The number of values left in the current run. They have already been subtracted from
    /// `steps`.
    run: u64,
}

impl<K: Ranking, N: Natural> Values<K, N> {
    pub(crate) fn new(kind: K, span: Span<N>) -> Self {
        Self::from_parts(kind, span, None)
    }

    pub(crate) fn from_parts(kind: K, span: Span<N>, shuffle: Option<Shuffle<N>>) -> Self {
        let source = Box::new(Source { kind, span, shuffle, granted: 0 });
        Self { source, value: K::Value::<N>::default(), steps: 0, run: 0 }
    }

    /// Returns everything except the buffer for the value, whose type may not be `Sync`.
    #[cfg(feature = "parallel")]
    pub(crate) fn into_parts(mut self) -> (K, Span<N>, Option<Shuffle<N>>) {
        self.settle();
        (self.source.kind, self.source.span, self.source.shuffle)
    }

    /// Like `next`, but returns a reference to a reused buffer instead of a copy.
    ///
    /// With a `u64` or `u128` rank, a value that is a list or a pair then needs no allocation.
    ///
    /// ```
    /// use hf_enum::{Enumerate, Sets};
    ///
    /// let (mut sets, mut elements) = (Sets.values(0u64..1024)?, 0);
    /// while let Some(set) = sets.next_ref() {
    ///     elements += set?.len();
    /// }
    /// assert_eq!(elements, 5120);
    /// # Ok::<(), hf_enum::Error>(())
    /// ```
    #[inline]
    pub fn next_ref(&mut self) -> Option<Result<&K::Value<N>>> {
        if self.run > 0 {
            self.run -= 1;
            self.source.kind.move_in_run::<N>(&mut self.value, self.run);
            return Some(Ok(&self.value));
        }
        // With this hint, the caller's loop takes only one jump for each value of a run.
        cold_path();
        if let Some(run) = step::<K, N>(&self.source.kind, &mut self.value, &mut self.steps) {
            self.run = run;
        } else if let Err(error) = self.unrank_first()? {
            return Some(Err(error));
        }
        Some(Ok(&self.value))
    }

    /// Not public API. Lets the caller process the rest of the current run itself.
    ///
    /// `take` receives the latest value and the number of values left in the run. If it returns
    /// `true`, it must have moved the value through all of them, and they count as visited.
    #[doc(hidden)]
    #[inline]
    pub fn take_run(&mut self, take: impl FnOnce(&mut K::Value<N>, u64) -> bool) {
        if self.run > 0 && take(&mut self.value, self.run) {
            self.run = 0;
        }
    }

    /// Calls `visit` with a reference to each remaining value.
    ///
    /// This is `for_each` without copying the values, and is the fastest way to go through them.
    ///
    /// ```
    /// use hf_enum::{Enumerate, Sets};
    ///
    /// let mut elements = 0;
    /// Sets.values(0u64..1024)?.for_each_ref(|set| elements += set.len())?;
    /// assert_eq!(elements, 5120);
    /// # Ok::<(), hf_enum::Error>(())
    /// ```
    ///
    /// # Errors
    /// Returns the error of the first value that cannot be produced.
    #[inline]
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&K::Value<N>)) -> Result<()> {
        while let Some(value) = self.next_ref() {
            visit(value?);
            let (run, steps) = (mem::take(&mut self.run), self.steps);
            self.steps =
                step_through::<K, N>(&self.source.kind, &mut self.value, run, steps, &mut visit);
        }
        Ok(())
    }

    /// Returns the position of the next value. At the end, that is the position just past the last
    /// value. Store it to [resume](Self::resume_at) later.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the iteration has passed the largest number that `N` can hold.
    pub fn checkpoint(&self) -> Result<N> {
        self.span().first.ok_or(Error::Overflow)
    }

    /// Returns the number of values that are left. Unlike `count`, it does not visit them.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the number does not fit in `N`. If the range has no upper bound and
    /// the kind cannot be counted, the error of [`Ranking::count`], such as [`Error::Infinite`].
    pub fn remaining(&self) -> Result<N> {
        self.span().extent()?.map_or(Ok(N::default()), |extent| extent.try_add(&1.into()))
    }

    /// Jumps ahead to `position`, which usually comes from [`checkpoint`](Self::checkpoint).
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless `position` is one of the remaining positions, or just past the
    /// last.
    pub fn resume_at(mut self, position: &N) -> Result<Self> {
        let distance = position.try_sub(&self.checkpoint()?).map_err(|_| Error::OutOfRange)?;
        if self.remaining().is_ok_and(|remaining| distance > remaining) {
            return Err(Error::OutOfRange);
        }
        self.jump(&distance);
        Ok(self)
    }

    /// Stops before `position`, unless the range ends sooner. Unlike `take`, it returns a `Values`,
    /// which can still be sharded or reversed.
    pub fn stop_at(mut self, position: &N) -> Self {
        self.settle();
        self.source.span.stop_at(position);
        self
    }

    /// Splits the remaining values into `shards` parts, and keeps part `index`, counted from 1.
    ///
    /// The shards are contiguous, and together cover the range exactly. Their sizes differ by at
    /// most one, and the larger shards come first. For example, 10 values in 3 shards have sizes 4,
    /// 3 and 3.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if `index` is not in `1..=shards`. If the range has no upper
    /// bound and the kind cannot be counted, the error of [`Ranking::count`].
    pub fn shard(mut self, index: u64, shards: u64) -> Result<Self> {
        self.settle();
        self.source.span = self.source.span.shard(index, shards)?;
        Ok(self)
    }

    /// Shuffles the remaining values into an order that `seed` determines. Each value is still
    /// visited exactly once, and the shuffle takes constant memory.
    ///
    /// The order is the same for every number type, platform and release. It looks random, but is
    /// not fit for cryptography.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the values are shuffled already. If the range has no upper
    /// bound and the kind cannot be counted, the error of [`Ranking::count`].
    pub fn shuffled(mut self, seed: u64) -> Result<Self> {
        if self.source.shuffle.is_some() {
            return Err(Fault::Other("the values are shuffled already").into());
        }
        self.settle();
        let extent = self.source.span.extent()?.unwrap_or_default();
        let first = self.source.span.first.clone().unwrap_or_default();
        self.source.shuffle = Some(Shuffle { first, extent, seed });
        Ok(self)
    }

    /// Returns the value at `position`, without advancing the iterator.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if `position` is not one of the remaining positions, and the errors of
    /// [`Ranking::unrank`].
    pub fn value_at(&self, position: &N) -> Result<K::Value<N>> {
        self.check_is_left(position)?;
        let mut value = K::Value::<N>::default();
        self.source.unrank_at(position, &mut value).map(|()| value)
    }

    /// Returns the position of `value`. This is the inverse of [`value_at`](Self::value_at).
    ///
    /// In a shuffled order, the two methods turn a counter into a value that looks random, and
    /// back. That is not secure encryption.
    ///
    /// ```
    /// use hf_enum::{Enumerate, Naturals};
    ///
    /// let walk = Naturals::below(&10u64).values::<u64>(..)?.shuffled(7)?;
    /// assert_eq!(walk.value_at(&2)?, 1);
    /// assert_eq!(walk.position_of(&1)?, 2);
    /// # Ok::<(), hf_enum::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if `value` is not one of the remaining values, and the errors of
    /// [`Ranking::rank`].
    pub fn position_of(&self, value: &K::Input<N>) -> Result<N> {
        let position = self.source.position_of(value)?;
        self.check_is_left(&position).map(|()| position)
    }

    fn check_is_left(&self, position: &N) -> Result<()> {
        let is_left = if self.taken() == 0 {
            self.source.span.has(position)
        } else {
            self.span().has(position)
        };
        if is_left { Ok(()) } else { Err(Error::OutOfRange) }
    }

    /// Returns the number of positions that have been visited since `span` was last updated.
    fn taken(&self) -> u64 {
        self.source.granted - self.steps - self.run
    }

    /// Returns an up-to-date copy of the remaining positions.
    fn span(&self) -> Span<N> {
        let mut span = self.source.span.clone();
        span.skip(&N::from(self.taken()));
        span
    }

    /// Brings `span` up to date, and makes the next value come from unranking.
    fn settle(&mut self) {
        self.source.settle(self.taken());
        (self.steps, self.run) = (0, 0);
    }

    fn jump(&mut self, distance: &N) {
        if *distance != N::default() {
            self.settle();
            self.source.span.skip(distance);
        }
    }

    /// Unranks the first remaining position into `value`, and sets the steps that may follow.
    /// Returns `None` if no position is left.
    #[inline]
    fn unrank_first(&mut self) -> Option<Result<()>> {
        // The value is moved out and back, so that the call gets no pointer into `self`.
        let (taken, mut value) = (self.taken(), mem::take(&mut self.value));
        // The call withdraws the steps, so they must already be zero here in case the kind panics.
        self.steps = 0;
        let outcome = self.source.unrank_first(taken, &mut value);
        (self.value, self.steps) = (value, self.source.granted);
        outcome
    }
}

/// Advances `value` and returns the length of the run that follows, or 0 if the whole run does not
/// fit in `steps`. Both the step and the run are subtracted from `steps`. Returns `None` if the
/// next value has to be unranked.
#[inline]
fn step<K: Ranking, N: Natural>(kind: &K, value: &mut K::Value<N>, steps: &mut u64) -> Option<u64> {
    (*steps > 0 && kind.advance::<N>(value)).then(|| {
        let run = Some(kind.run_length::<N>(value)).filter(|run| run < steps).unwrap_or(0);
        *steps -= 1 + run;
        run
    })
}

/// Visits values until the next one has to be unranked, and returns the steps that are left.
///
/// The kind and the value are separate arguments so that the compiler knows that nothing else
/// changes them, and can keep them in registers.
#[inline]
fn step_through<K: Ranking, N: Natural>(
    kind: &K,
    value: &mut K::Value<N>,
    mut run: u64,
    mut steps: u64,
    visit: &mut impl FnMut(&K::Value<N>),
) -> u64 {
    loop {
        for left in (0..run).rev() {
            kind.move_in_run::<N>(value, left);
            visit(value);
        }
        let Some(next) = step::<K, N>(kind, value, &mut steps) else { return steps };
        run = next;
        visit(value);
    }
}

impl<K: Ranking, N: Natural> Iterator for Values<K, N> {
    type Item = Result<K::Value<N>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_ref().map(Result::<&_>::cloned)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.jump(&N::from(n as u64));
        self.next()
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }

    /// The lower bound is at most 1, because any item may be an error that ends the iteration.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = self.remaining().ok().and_then(|remaining| remaining.to_word());
        (
            (!matches!(self.source.span.end, End::Reached)).into(),
            remaining.and_then(|word| word.try_into().ok()),
        )
    }
}

/// If the range has no end, `next_back` returns one error and the iteration ends.
impl<K: Ranking, N: Natural> DoubleEndedIterator for Values<K, N> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.nth_back(0)
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.settle();
        let position = self.source.span.take_back(&N::from(n as u64)).transpose()?;
        let outcome =
            position.and_then(|position| self.source.unrank_at(&position, &mut self.value));
        Some(
            outcome
                .map(|()| self.value.clone())
                .inspect_err(|_| self.source.span.end = End::Reached),
        )
    }
}

impl<K: Ranking, N: Natural> FusedIterator for Values<K, N> {}

impl<K: Ranking + Clone, N: Natural> Clone for Values<K, N> {
    fn clone(&self) -> Self {
        Self::from_parts(self.source.kind.clone(), self.span(), self.source.shuffle.clone())
    }
}

impl<K: Ranking + fmt::Debug, N: Natural> fmt::Debug for Values<K, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Values");
        fields
            .field("kind", &self.source.kind)
            .field("position", &self.span().first)
            .finish_non_exhaustive()
    }
}
