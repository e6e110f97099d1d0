//! The range of positions that a `Values` iterator has yet to visit, and the arithmetic to skip,
//! truncate and shard it.
//!
//! A position is a rank, or a place in a shuffled order. `N` is the number type, which may have a
//! fixed width, so the code avoids overflow at its largest value.

use core::cmp::Ordering;
use hf_bits::{Error, Fault, Natural, Result};

/// Where a span stops.
#[derive(Clone, Debug)]
pub(crate) enum End<N> {
    /// Nothing is left.
    Reached,
    /// The last position. It is inclusive, so that it can be the largest value of `N`.
    At(N),
    /// No last position is known, because counting the values gave this error, such as
    /// `Error::Infinite`. Operations that need the end return the error.
    Open(Error),
}

/// A range of positions.
#[derive(Clone, Debug)]
pub(crate) struct Span<N> {
    /// The next position. Once the span is used up, this is the position just past the last. It is
    /// `None` if it does not fit in `N`.
    pub(crate) first: Option<N>,
    pub(crate) end: End<N>,
}

impl<N: Natural> Span<N> {
    pub(crate) fn open(first: N, reason: Error) -> Self {
        Self { first: Some(first), end: End::Open(reason) }
    }

    /// Returns the span `first..=last`, which is empty if `first` is `last + 1`.
    pub(crate) fn through(first: N, last: N) -> Result<Self> {
        if first <= last {
            Ok(Self { first: Some(first), end: End::At(last) })
        } else {
            Self::until(first, &last.try_add(&1.into())?)
        }
    }

    /// Returns the span `first..end`.
    pub(crate) fn until(first: N, end: &N) -> Result<Self> {
        match first.cmp(end) {
            Ordering::Less => Self::through(first, end.try_sub(&1.into())?),
            Ordering::Equal => Ok(Self { first: Some(first), end: End::Reached }),
            Ordering::Greater => Err(Fault::Other("the range ends before it starts").into()),
        }
    }

    /// Returns the first and the last position, or `None` if the span is empty.
    pub(crate) fn bounds(&self) -> Result<Option<(&N, &N)>> {
        match &self.end {
            End::Reached => Ok(None),
            End::At(last) => Ok(self.first.as_ref().zip(Some(last))),
            End::Open(reason) => Err(reason.clone()),
        }
    }

    /// Returns the last position minus the first, or `None` if the span is empty. Unlike the
    /// length, this always fits in `N`.
    pub(crate) fn extent(&self) -> Result<Option<N>> {
        self.bounds()?.map(|(first, last)| last.try_sub(first)).transpose()
    }

    #[inline]
    pub(crate) fn has(&self, position: &N) -> bool {
        let is_before_end = match &self.end {
            End::Reached => false,
            End::At(last) => position <= last,
            End::Open(_) => true,
        };
        is_before_end && self.first.as_ref().is_some_and(|first| first <= position)
    }

    /// Drops `count` positions from the front.
    #[inline]
    pub(crate) fn skip(&mut self, count: &N) {
        let next = self.first.as_ref().and_then(|first| first.try_add(count).ok());
        match &self.end {
            End::Reached => {}
            End::At(last) if next.as_ref().is_none_or(|next| next > last) => {
                *self = Self { first: last.try_add(&1.into()).ok(), end: End::Reached };
            }
            _ => self.first = next,
        }
    }

    /// Returns how many positions can be taken from the front without further checks. They stop
    /// before each of these:
    /// - the last position;
    /// - the first position with more than `bits` bits;
    /// - a carry out of the low 64 bits, which could overflow `N`.
    pub(crate) fn steps_within(&self, bits: u64) -> u64 {
        let Some(first) = self.first.as_ref().filter(|first| first.bit_length() <= bits) else {
            return 0;
        };
        let to_carry = !first.low_word()
            & u64::MAX.unbounded_shr(64u64.saturating_sub(bits).try_into().unwrap_or(0));
        match self.extent() {
            Ok(None) => 0,
            Ok(Some(extent)) => extent.to_word().map_or(to_carry, |extent| extent.min(to_carry)),
            Err(_) => to_carry,
        }
    }

    /// Drops the positions from `end` on.
    pub(crate) fn stop_at(&mut self, end: &N) {
        match (&self.end, end.try_sub(&1.into())) {
            (End::Reached, _) => {}
            (End::At(last), _) if last < end => {}
            (_, Ok(last)) if self.first.as_ref().is_some_and(|first| *first <= last) => {
                self.end = End::At(last);
            }
            _ => self.end = End::Reached,
        }
    }

    /// Drops `count` positions from the back, and then removes and returns the last remaining one.
    pub(crate) fn take_back(&mut self, count: &N) -> Result<Option<N>> {
        let Some((first, last)) = self.bounds()? else { return Ok(None) };
        let taken = if *count <= last.try_sub(first)? { Some(last.try_sub(count)?) } else { None };
        self.stop_at(taken.as_ref().unwrap_or(&N::default()));
        Ok(taken)
    }

    /// Splits the span into `parts` contiguous parts whose lengths differ by at most one, and
    /// returns part `index`, counted from 1. The longer parts come first.
    pub(crate) fn shard(&self, index: u64, parts: u64) -> Result<Self> {
        if index == 0 || index > parts {
            return Err(
                Fault::Other("the shard index has to be from 1 to the number of shards").into()
            );
        }
        let Some((first, last)) = self.bounds()? else { return Ok(self.clone()) };
        // The length is `short · parts + longer`, with `longer` from 1 to `parts`. So the first
        // `longer` parts have `short + 1` positions, and the rest have `short`.
        let (short, remainder) = last.try_sub(first)?.try_div_rem(&parts.into())?;
        let (before, longer) = (index - 1, remainder.low_word() + 1);
        if index > longer && short == N::default() {
            return Ok(Self { first: last.try_add(&1.into()).ok(), end: End::Reached });
        }
        let first =
            short.try_mul(&before.into())?.try_add(&before.min(longer).into())?.try_add(first)?;
        let last = first.try_add(&short.try_sub(&u64::from(index > longer).into())?)?;
        Self::through(first, last)
    }
}
