//! The iterator over a range of a kind.

use crate::shuffle::Shuffle;
use crate::span::{End, Span};
use core::{fmt, iter::FusedIterator, mem};
use hf_bits::{Error, Fault, Limit, Natural, Ranking, Result};

/// The values of a range of ranks, from [`Enumerate::values`](crate::Enumerate::values).
///
/// Each step takes the kind's cheap successor if it has one. `nth` jumps, and a range with an end
/// also runs backward. A step can fail, on a limit or when an endless range outgrows `N`; the
/// iteration ends after the error.
///
/// A value's *position* is its rank, or its place in the walk once that is shuffled. Each method
/// works on what is left at that point, so their order matters: shuffle, then shard, then resume.
/// Each of them takes a few operations on `N`, however long the range is.
///
/// ```
/// use hf_enum::{Enumerate, Sets};
///
/// // The second of four workers, on a shuffled walk over a million sets.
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
    kind: K,
    span: Span<N>,
    shuffle: Option<Shuffle<N>>,
    value: K::Value<N>,
    /// For how many more positions `value` may be advanced with no other check. It is zero unless
    /// `value` has the rank just before the next position, and never reaches the last position.
    steps: u64,
    /// What `steps` was when `span` was last brought up to date, which a step does not do.
    granted: u64,
    /// What is left of the kind's run, which has been taken off `steps` already.
    run: u64,
}

impl<K: Ranking, N: Natural> Values<K, N> {
    pub(crate) fn new(kind: K, span: Span<N>) -> Self {
        Self::from_parts(kind, span, None)
    }

    pub(crate) fn from_parts(kind: K, span: Span<N>, shuffle: Option<Shuffle<N>>) -> Self {
        Self { kind, span, shuffle, value: K::Value::<N>::default(), steps: 0, granted: 0, run: 0 }
    }

    /// All but the buffer, which may not be shared between threads.
    #[cfg(feature = "parallel")]
    pub(crate) fn into_parts(mut self) -> (K, Span<N>, Option<Shuffle<N>>) {
        self.settle();
        (self.kind, self.span, self.shuffle)
    }

    /// The next value, lent from a buffer that is reused. With a `u64` or `u128` rank, a list or a
    /// pair then takes no allocation.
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
            self.kind.move_in_run::<N>(&mut self.value, self.run);
        } else if let Some(run) = step::<K, N>(&self.kind, &mut self.value, &mut self.steps) {
            self.run = run;
        } else if let Err(error) = self.unrank_first()? {
            return Some(Err(error));
        }
        Some(Ok(&self.value))
    }

    /// Not public API. Lends the last value, with how many steps are left of the kind's run. If `take`
    /// says that it has moved the value through them all, they count as visited.
    #[doc(hidden)]
    #[inline]
    pub fn take_run(&mut self, take: impl FnOnce(&mut K::Value<N>, u64) -> bool) {
        if self.run > 0 && take(&mut self.value, self.run) {
            self.run = 0;
        }
    }

    /// Lends each value that is left to `visit`. It is `for_each` with no copy of the values, and the
    /// fastest way through them.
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
    /// That of the first step that fails.
    #[inline]
    pub fn for_each_ref(mut self, mut visit: impl FnMut(&K::Value<N>)) -> Result<()> {
        while let Some(value) = self.next_ref() {
            visit(value?);
            let (run, steps) = (mem::take(&mut self.run), self.steps);
            self.steps = step_through::<K, N>(&self.kind, &mut self.value, run, steps, &mut visit);
        }
        Ok(())
    }

    /// The position of the next value, or the one just past the last. Store it to
    /// [resume](Self::resume_at) later.
    ///
    /// # Errors
    /// [`Error::Overflow`] once the iteration has passed the largest number of the type.
    pub fn checkpoint(&self) -> Result<N> {
        self.span().first.ok_or(Error::Overflow)
    }

    /// How many values are left. Unlike `count`, it does not visit them.
    ///
    /// # Errors
    /// [`Error::Overflow`] if that does not fit. For a range with no upper bound, also the error of
    /// [`Ranking::count`], such as [`Error::Infinite`].
    pub fn remaining(&self) -> Result<N> {
        self.span().extent()?.map_or(Ok(N::default()), |extent| extent.try_add(&1.into()))
    }

    /// Jumps ahead to `position`, which may be just past the last one.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] for any other position outside what is left.
    pub fn resume_at(mut self, position: &N) -> Result<Self> {
        let distance = position.try_sub(&self.checkpoint()?).map_err(|_| Error::OutOfRange)?;
        if self.remaining().is_ok_and(|remaining| distance > remaining) {
            return Err(Error::OutOfRange);
        }
        self.jump(&distance);
        Ok(self)
    }

    /// Stops before `position`, unless the range ends sooner. Unlike `take`, it leaves a walk that
    /// can still be sharded or reversed.
    pub fn stop_at(mut self, position: &N) -> Self {
        self.settle();
        self.span.stop_at(position);
        self
    }

    /// Shard `index` of `shards`, counted from 1, of what is left. The shards are contiguous, differ
    /// in size by one at most, with the larger first, and together give exactly the range.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if there is no such shard. For a range with no upper bound, also
    /// the error of [`Ranking::count`].
    pub fn shard(mut self, index: u64, shards: u64) -> Result<Self> {
        self.settle();
        Ok(Self { span: self.span.shard(index, shards)?, ..self })
    }

    /// Visits what is left in an order that `seed` decides: each value once, in constant memory.
    ///
    /// The order is the same for every number type, platform and release. It looks random, but is
    /// not fit for cryptography.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if it is shuffled already. For a range with no upper bound, also
    /// the error of [`Ranking::count`].
    pub fn shuffled(mut self, seed: u64) -> Result<Self> {
        if self.shuffle.is_some() {
            return Err(Fault::Other("the values are shuffled already").into());
        }
        self.settle();
        let extent = self.span.extent()?.unwrap_or_default();
        let first = self.span.first.clone().unwrap_or_default();
        Ok(Self { shuffle: Some(Shuffle { first, extent, seed }), ..self })
    }

    /// The value at `position`, with no step taken.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if the position is outside what is left, and those of [`Ranking::unrank`].
    pub fn value_at(&self, position: &N) -> Result<K::Value<N>> {
        self.check_is_left(position)?;
        match &self.shuffle {
            Some(shuffle) => self.kind.unrank(&shuffle.rank_at(position)?),
            None => self.kind.unrank(position),
        }
    }

    /// The inverse of [`value_at`](Self::value_at). In a shuffled walk the two turn a counter into a
    /// value that looks random, and back. That is no cipher.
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
    /// [`Error::OutOfRange`] if the value is not among those left, and those of [`Ranking::rank`].
    pub fn position_of(&self, value: &K::Input<N>) -> Result<N> {
        let rank = self.kind.rank(value)?;
        let position = match &self.shuffle {
            Some(shuffle) => shuffle.position_of(&rank)?,
            None => rank,
        };
        self.check_is_left(&position).map(|()| position)
    }

    fn check_is_left(&self, position: &N) -> Result<()> {
        let is_left =
            if self.taken() == 0 { self.span.has(position) } else { self.span().has(position) };
        if is_left { Ok(()) } else { Err(Error::OutOfRange) }
    }

    fn taken(&self) -> u64 {
        self.granted - self.steps - self.run
    }

    /// What is left.
    fn span(&self) -> Span<N> {
        let mut span = self.span.clone();
        span.skip(&N::from(self.taken()));
        span
    }

    /// Brings `span` up to date, and makes the next value come from unranking.
    fn settle(&mut self) {
        if self.taken() > 0 {
            self.span.skip(&N::from(self.taken()));
        }
        (self.steps, self.granted, self.run) = (0, 0, 0);
    }

    fn jump(&mut self, distance: &N) {
        if *distance != N::default() {
            self.settle();
            self.span.skip(distance);
        }
    }

    #[inline(never)]
    fn unrank_first(&mut self) -> Option<Result<()>> {
        self.settle();
        if matches!(self.span.end, End::Reached) {
            return None;
        }
        if let Err(error) = self
            .span
            .first
            .clone()
            .ok_or(Error::Overflow)
            .and_then(|position| self.unrank_at(&position))
        {
            self.span.end = End::Reached;
            return Some(Err(error));
        }
        self.span.skip(&N::from(1));
        if self.shuffle.is_none() {
            self.steps = self.span.steps_within(self.kind.limits().get(Limit::Bits));
            self.granted = self.steps;
        }
        Some(Ok(()))
    }

    fn unrank_at(&mut self, position: &N) -> Result<()> {
        match &self.shuffle {
            Some(shuffle) => self.kind.unrank_into(&shuffle.rank_at(position)?, &mut self.value),
            None => self.kind.unrank_into(position, &mut self.value),
        }
    }
}

/// Advances if `steps` allow it, and gives the run that follows, if they allow all of that too.
#[inline]
fn step<K: Ranking, N: Natural>(kind: &K, value: &mut K::Value<N>, steps: &mut u64) -> Option<u64> {
    (*steps > 0 && kind.advance::<N>(value)).then(|| {
        let run = Some(kind.run_length::<N>(value)).filter(|run| run < steps).unwrap_or(0);
        *steps -= 1 + run;
        run
    })
}

/// Visits all that takes no unranking, and returns the steps that are left. As arguments, the kind
/// and the value are known not to change behind it, and stay in registers.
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

    /// The lower bound is one at most, since any step may fail and end the iteration.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = self.remaining().ok().and_then(|remaining| remaining.to_word());
        (
            (!matches!(self.span.end, End::Reached)).into(),
            remaining.and_then(|word| word.try_into().ok()),
        )
    }
}

/// On a range with no end, the one item from the back is an error.
impl<K: Ranking, N: Natural> DoubleEndedIterator for Values<K, N> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.nth_back(0)
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.settle();
        let position = self.span.take_back(&N::from(n as u64)).transpose()?;
        let outcome = position.and_then(|position| self.unrank_at(&position));
        Some(outcome.map(|()| self.value.clone()).inspect_err(|_| self.span.end = End::Reached))
    }
}

impl<K: Ranking, N: Natural> FusedIterator for Values<K, N> {}

impl<K: Ranking + Clone, N: Natural> Clone for Values<K, N> {
    fn clone(&self) -> Self {
        Self::from_parts(self.kind.clone(), self.span(), self.shuffle.clone())
    }
}

impl<K: Ranking + fmt::Debug, N: Natural> fmt::Debug for Values<K, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Values");
        fields
            .field("kind", &self.kind)
            .field("position", &self.span().first)
            .finish_non_exhaustive()
    }
}
