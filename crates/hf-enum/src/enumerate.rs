//! The extension trait `Enumerate`, which adds iteration and sampling to every kind (a type that
//! implements `Ranking`). Its methods check a range of ranks against the kind's count, and then
//! build a `Values` or a `Sampler`.

#[cfg(feature = "rand")]
use crate::Sampler;
use crate::Values;
use crate::span::Span;
use core::ops::{Bound, RangeBounds};
use hf_bits::{Error, Limit, Limited, Natural, Ranking, Result};

/// Iteration and sampling for every [`Ranking`]. Import this trait to use its methods.
pub trait Enumerate: Ranking + Clone {
    /// Returns an iterator over the values whose ranks are in `ranks`.
    ///
    /// A range with no upper bound runs to the last value, or forever if the kind is infinite. To
    /// find the last value, this method computes the kind's count.
    ///
    /// ```
    /// use hf_enum::{Enumerate, Result, Sets};
    ///
    /// let sets: Result<Vec<_>> = Sets.values(2u64..5)?.collect();
    /// assert_eq!(sets?, [vec![1], vec![0, 1], vec![2]]);
    /// assert_eq!(Sets.values::<u64>(..)?.nth(42), Some(Ok(vec![1, 3, 5])));
    /// # Ok::<(), hf_enum::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if the range reaches past the last value, and
    /// [`Invalid`](Error::Invalid) if it ends before it starts.
    fn values<N: Natural>(&self, ranks: impl RangeBounds<N>) -> Result<Values<Self, N>> {
        let one = N::from(1);
        let first = match ranks.start_bound() {
            Bound::Included(first) => first.clone(),
            Bound::Excluded(before) => before.try_add(&one)?,
            Bound::Unbounded => N::default(),
        };
        let span = match ranks.end_bound() {
            Bound::Included(last) => Span::through(first, last.clone())?,
            Bound::Excluded(end) => Span::until(first, end)?,
            Bound::Unbounded => match last_rank::<N>(self) {
                Ok(last) => {
                    let span = match last {
                        Some(last) => Span::through(first, last),
                        None => Span::until(first, &N::default()),
                    };
                    // The only way to fail is to start past the end.
                    return Ok(Values::new(self.clone(), span.map_err(|_| Error::OutOfRange)?));
                }
                Err(error @ (Error::Infinite | Error::Overflow | Error::OverLimit(_))) => {
                    Span::open(first, error)
                }
                Err(error) => return Err(error),
            },
        };
        match (span.bounds(), &span.first) {
            (Ok(Some((_, last))), _) => check_in_range(self, last)?,
            // An empty range may start just past the last value, but no later.
            (Ok(None), Some(first)) if *first >= one => {
                check_in_range(self, &first.try_sub(&one)?)?;
            }
            _ => {}
        }
        Ok(Values::new(self.clone(), span))
    }

    /// Returns a sampler that draws uniformly from all the values of a finite kind.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if the kind is empty, and the errors of [`Ranking::count`].
    #[cfg(feature = "rand")]
    fn sampler<N: Natural>(&self) -> Result<Sampler<Self, N>> {
        Sampler::new(self.clone(), last_rank(self)?)
    }

    /// Returns a sampler that draws uniformly from the values whose ranks are below `bound`.
    ///
    /// # Errors
    /// [`Invalid`](Error::Invalid) if `bound` is zero, and [`Error::OutOfRange`] if it is above the
    /// count.
    #[cfg(feature = "rand")]
    fn sampler_below<N: Natural>(&self, bound: &N) -> Result<Sampler<Self, N>> {
        let last = bound.try_sub(&1.into()).ok();
        last.iter().try_for_each(|last| check_in_range(self, last))?;
        Sampler::new(self.clone(), last)
    }
}

impl<K: Ranking + Clone> Enumerate for K {}

/// Returns the rank of the last value, or `None` if the kind is empty.
///
/// The count can need one more bit than the last rank. For example, lists of eight bytes have ranks
/// that fit in a `u64`, but their count is 2^64. So this tries counting in `u128` first, and lets
/// the count exceed `Limit::Bits` by one bit.
fn last_rank<N: Natural>(kind: &impl Ranking) -> Result<Option<N>> {
    let allowed = kind.limits().get(Limit::Bits);
    let bits = allowed.saturating_add(1);
    let last = match count_up_to::<u128>(kind, bits) {
        Ok(count) => count.checked_sub(1).map(|last| last.with_limbs(N::from_limbs)).transpose()?,
        Err(Error::Overflow) => Some(count_up_to::<N>(kind, bits)?.try_sub(&1.into())?),
        Err(error) => return Err(error),
    };
    kind.limits().check(Limit::Bits, last.as_ref().map_or(0, N::bit_length)).map(|()| last)
}

/// Returns the count. If the kind's own `Limit::Bits` rejects it, tries again with a limit of
/// `bits`, provided that is higher.
fn count_up_to<N: Natural>(kind: &impl Ranking, bits: u64) -> Result<N> {
    kind.count().or_else(|error| match error {
        Error::OverLimit(over) if over.limit() == Limit::Bits && over.allowed() < bits => {
            with_bits(kind, bits).count().map_err(|again| match again {
                Error::OverLimit(_) => error,
                other => other,
            })
        }
        other => Err(other),
    })
}

fn with_bits<K: Ranking>(kind: &K, bits: u64) -> Limited<&K> {
    kind.with_limits(kind.limits().with(Limit::Bits, bits))
}

/// Returns `Error::OutOfRange` if `rank` is past the last value, even if the kind's `Limit::Bits`
/// is too low to compute its count.
///
/// The count can be vastly larger than `rank`. So it is computed only if it has at most 64 bits, or
/// no more bits than `rank`, which the caller already holds in memory.
fn check_in_range<N: Natural>(kind: &impl Ranking, rank: &N) -> Result<()> {
    let is_out = match count_up_to::<u64>(kind, 64) {
        Ok(count) => *rank >= count.into(),
        Err(Error::Infinite) => false,
        Err(Error::Overflow) if rank.bit_length() <= 64 => false,
        Err(Error::Overflow | Error::OverLimit(_)) => {
            let roomy = with_bits(kind, rank.bit_length());
            match roomy.unrank(rank) {
                Err(Error::OverLimit(_)) => roomy.count::<N>().is_ok_and(|count| *rank >= count),
                unranked => matches!(unranked, Err(Error::OutOfRange)),
            }
        }
        Err(error) => return Err(error),
    };
    if is_out { Err(Error::OutOfRange) } else { Ok(()) }
}
