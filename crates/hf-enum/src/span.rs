//! The positions that an iteration has left.

use hf_bits::{Error, Fault, Natural, Result};

/// Where a span stops. The last position is included, so that it can be the type's largest.
#[derive(Clone, Debug)]
pub(crate) enum End<N> {
    /// Nothing is left.
    Reached,
    At(N),
    Never,
    /// The kind is finite, but this error kept it from being counted.
    Unknown(Error),
    /// The next position would not fit the type.
    Overflowed,
}

#[derive(Clone, Debug)]
pub(crate) struct Span<N> {
    pub(crate) first: N,
    pub(crate) end: End<N>,
}

impl<N: Natural> Span<N> {
    pub(crate) fn open(first: N, end: End<N>) -> Self {
        Self { first, end }
    }

    pub(crate) fn through(first: N, last: N) -> Result<Self> {
        if first <= last {
            Ok(Self { first, end: End::At(last) })
        } else {
            Self::until(first, &last.try_add(&1.into())?)
        }
    }

    pub(crate) fn until(first: N, end: &N) -> Result<Self> {
        match first.cmp(end) {
            core::cmp::Ordering::Less => Self::through(first, end.try_sub(&1.into())?),
            core::cmp::Ordering::Equal => Ok(Self { first, end: End::Reached }),
            core::cmp::Ordering::Greater => {
                Err(Fault::Other("the range ends before it starts").into())
            }
        }
    }

    /// The last position, or `None` if the span is empty. It is an error if there is no last one.
    pub(crate) fn last(&self) -> Result<Option<&N>> {
        match &self.end {
            End::Reached => Ok(None),
            End::At(last) => Ok(Some(last)),
            End::Never => Err(Fault::Other("the range has no end; give it an upper bound").into()),
            End::Unknown(error) => Err(error.clone()),
            End::Overflowed => Err(Error::Overflow),
        }
    }

    /// The last position less the first. Unlike the length, it always fits.
    pub(crate) fn extent(&self) -> Result<Option<N>> {
        self.last()?.map(|last| last.try_sub(&self.first)).transpose()
    }

    /// Drops `count` positions from the front.
    #[inline]
    pub(crate) fn skip(&mut self, count: &N) {
        match (self.first.try_add(count), &self.end) {
            (_, End::Reached) => {}
            (Ok(first), End::At(last)) if first > *last => self.end = End::Reached,
            (Ok(first), _) => self.first = first,
            (Err(_), End::At(_)) => self.end = End::Reached,
            (Err(_), _) => self.end = End::Overflowed,
        }
    }

    /// Drops the positions from `end` on.
    pub(crate) fn stop_at(&mut self, end: &N) {
        match (&self.end, end.try_sub(&1.into())) {
            (End::Reached, _) => {}
            (End::At(last), _) if last < end => {}
            (End::Never | End::Unknown(_) | End::At(_), Ok(last)) if last >= self.first => {
                self.end = End::At(last);
            }
            _ => self.end = End::Reached,
        }
    }

    /// Drops `count` positions from the back, then takes one.
    pub(crate) fn take_back(&mut self, count: &N) -> Result<Option<N>> {
        let taken = match (self.extent()?, self.last()?) {
            (Some(extent), Some(last)) if *count <= extent => Some(last.try_sub(count)?),
            _ => None,
        };
        *self = Self::until(self.first.clone(), taken.as_ref().unwrap_or(&self.first))?;
        Ok(taken)
    }

    /// Part `index` of `parts`, counted from 1. The longer parts come first.
    pub(crate) fn shard(&self, index: u64, parts: u64) -> Result<Self> {
        if index == 0 || index > parts {
            return Err(Fault::Other("a shard is counted from 1 to the number of shards").into());
        }
        let Some(extent) = self.extent()? else { return Ok(self.clone()) };
        // The length is `short · parts + longer`, with `longer` from 1 to `parts`.
        let (short, remainder) = extent.try_div_rem(&parts.into())?;
        let (before, longer) = (index - 1, remainder.low_word() + 1);
        if index > longer && short == N::default() {
            return Ok(Self { first: self.first.clone(), end: End::Reached });
        }
        let first = short
            .try_mul(&before.into())?
            .try_add(&before.min(longer).into())?
            .try_add(&self.first)?;
        let last = first.try_add(&short.try_sub(&u64::from(index > longer).into())?)?;
        Self::through(first, last)
    }
}
