//! A tuple of kinds is a kind.

use crate::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use core::borrow::Borrow;

/// Counts a part after the first. `None` is a count that is longer than `bits` bits, or than `N`.
fn radix<N: Natural>(part: &impl Ranking, bits: u64, limits: &Limits) -> Result<Option<N>> {
    match part.count_within(&limits.over(part.limits()).with(Limit::Bits, bits)) {
        Ok(count) => Ok(Some(count)),
        Err(Error::Overflow) => Ok(None),
        Err(Error::OverLimit(over)) if over.limit() == Limit::Bits => Ok(None),
        Err(Error::Infinite) => {
            Err(Fault::Other("in a tuple of kinds, all but the first have to be finite").into())
        }
        Err(error) => Err(error),
    }
}

/// `before · count + rank`. While `before` is zero the count need not fit.
fn push<K: Ranking, N: Natural>(
    before: &N,
    part: &K,
    value: &K::Value<N>,
    limits: &Limits,
) -> Result<N> {
    let rank = part.with_limits(limits.over(part.limits())).rank(value.borrow())?;
    if *before == N::default() {
        return radix::<u64>(part, 0, limits).and(Ok(rank));
    }
    let allowed = limits.get(Limit::Bits);
    let count = radix::<N>(part, allowed, limits)?;
    let bits = count.as_ref().map_or(allowed.saturating_add(1), N::bit_length);
    limits.check_bits::<N>(bits.saturating_add(before.bit_length() - 1))?;
    before.try_mul(&count.ok_or(Error::Overflow)?)?.try_add(&rank)
}

/// The inverse of `push`, which gives `before`.
fn pop<K: Ranking, N: Natural>(
    rank: N,
    part: &K,
    value: &mut K::Value<N>,
    limits: &Limits,
) -> Result<N> {
    let (before, rank) = match radix::<N>(part, rank.bit_length(), limits)? {
        Some(count) if count == N::default() => return Err(Error::OutOfRange),
        Some(count) => rank.try_div_rem(&count)?,
        None => (N::default(), rank),
    };
    part.with_limits(limits.over(part.limits())).unrank_into(&rank, value).map(|()| before)
}

macro_rules! tuple {
    ($(#[$doc:meta])* $($Part:ident $i:tt),*; $($back:tt)*) => {
        $(#[$doc])*
        impl<A: Ranking, $($Part: Ranking),*> Ranking for (A, $($Part),*) {
            type Value<N: Natural> = (A::Value<N>, $($Part::Value<N>),*);
            type Input<N: Natural> = Self::Value<N>;

            fn rank_within<N: Natural>(&self, value: &Self::Value<N>, limits: &Limits) -> Result<N> {
                let rank = (&self.0).with_limits(limits.over(self.0.limits())).rank(value.0.borrow())?;
                $(let rank = push(&rank, &self.$i, &value.$i, limits)?;)*
                Ok(rank)
            }

            fn unrank_within<N: Natural>(
                &self,
                rank: &N,
                value: &mut Self::Value<N>,
                limits: &Limits,
            ) -> Result<()> {
                let rank = rank.clone();
                $(let rank = pop(rank, &self.$back, &mut value.$back, limits)?;)*
                (&self.0).with_limits(limits.over(self.0.limits())).unrank_into(&rank, &mut value.0)
            }

            fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
                // One empty part empties the whole, however large the others are.
                let is_empty = [
                    $(radix::<u64>(&self.$i, 0, limits)? == Some(0),)*
                    self.0.count_within::<u64>(&limits.over(self.0.limits())) == Ok(0),
                ];
                if is_empty.contains(&true) {
                    return Ok(N::default());
                }
                let count: N = self.0.count_within(&limits.over(self.0.limits()))?;
                $(
                    let count = count.try_mul(&self.$i.count_within(&limits.over(self.$i.limits()))?)?;
                    limits.check(Limit::Bits, count.bit_length())?;
                )*
                Ok(count)
            }

            #[inline]
            fn advance<N: Natural>(&self, value: &mut Self::Value<N>) -> bool {
                tuple!(@advance self, value, N, $($back)*)
            }
        }
    };
    (@advance $this:ident, $value:ident, $N:ident, $last:tt $($others:tt)*) => {
        $this.$last.advance::<$N>(&mut $value.$last)
    };
}

tuple! {
    /// A tuple of up to six kinds is the kind of the tuples of their values. The last varies fastest,
    /// and all but the first have to be finite. A part keeps any limits of its own.
    B 1; 1
}
tuple!(B 1, C 2; 2 1);
tuple!(B 1, C 2, D 3; 3 2 1);
tuple!(B 1, C 2, D 3, E 4; 4 3 2 1);
tuple!(B 1, C 2, D 3, E 4, F 5; 5 4 3 2 1);
