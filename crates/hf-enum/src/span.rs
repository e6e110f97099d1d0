//! The positions that an iteration has left.

use core::cmp::Ordering;
use hf_bits::{Error, Fault, Natural, Result};

/// Where a span stops. The last position is included, so that it can be the type's largest.
#[derive(Clone, Debug)]
pub(crate) enum End<N> {
    /// Nothing is left.
    Reached,
    At(N),
    /// There is no last position to be had, for this reason.
    Open(Error),
}

#[derive(Clone, Debug)]
pub(crate) struct Span<N> {
    /// The next position. At the end it is the one just past the last, if that fits the type.
    pub(crate) first: Option<N>,
    pub(crate) end: End<N>,
}

impl<N: Natural> Span<N> {
    pub(crate) fn open(first: N, reason: Error) -> Self {
        Self { first: Some(first), end: End::Open(reason) }
    }

    pub(crate) fn through(first: N, last: N) -> Result<Self> {
        if first <= last {
            Ok(Self { first: Some(first), end: End::At(last) })
        } else {
            Self::until(first, &last.try_add(&1.into())?)
        }
    }

    pub(crate) fn until(first: N, end: &N) -> Result<Self> {
        match first.cmp(end) {
            Ordering::Less => Self::through(first, end.try_sub(&1.into())?),
            Ordering::Equal => Ok(Self { first: Some(first), end: End::Reached }),
            Ordering::Greater => Err(Fault::Other("the range ends before it starts").into()),
        }
    }

    /// The first position and the last, unless the span is empty.
    pub(crate) fn bounds(&self) -> Result<Option<(&N, &N)>> {
        match &self.end {
            End::Reached => Ok(None),
            End::At(last) => Ok(self.first.as_ref().zip(Some(last))),
            End::Open(reason) => Err(reason.clone()),
        }
    }

    /// The last position less the first. Unlike the length, it always fits.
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

    /// How many positions can be taken with no check: it stops short of the last position, of one with more than
    /// `bits` bits, and of a carry out of the low word, which could be the end of the type.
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

    /// Drops `count` positions from the back, then takes one.
    pub(crate) fn take_back(&mut self, count: &N) -> Result<Option<N>> {
        let Some((first, last)) = self.bounds()? else { return Ok(None) };
        let taken = if *count <= last.try_sub(first)? { Some(last.try_sub(count)?) } else { None };
        self.stop_at(taken.as_ref().unwrap_or(&N::default()));
        Ok(taken)
    }

    /// Part `index` of `parts`, counted from 1. The longer parts come first.
    pub(crate) fn shard(&self, index: u64, parts: u64) -> Result<Self> {
        if index == 0 || index > parts {
            return Err(
                Fault::Other("the shard index has to be from 1 to the number of shards").into()
            );
        }
        let Some((first, last)) = self.bounds()? else { return Ok(self.clone()) };
        // The length is `short · parts + longer`, with `longer` from 1 to `parts`.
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
