//! Implements [`Ranking`] for tuples of two to six kinds, as their Cartesian product.
//!
//! The rank of a tuple is a mixed-radix number. Each digit is the rank of one part, and its radix
//! is the number of values of that part. The first part is the most significant, so its count is
//! not needed for ranking and may be infinite.

use crate::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use core::borrow::Borrow;

/// Returns the number of values of a part other than the first, or `None` if that number has more
/// than `bits` bits or does not fit `N`.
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

/// Appends one digit to `before`, the combined rank of the earlier parts.
///
/// Returns `before · count + rank`, where `count` is the number of values of `part` and `rank` is
/// the rank of `value`. If `before` is zero, the count need not fit `N`.
fn push<K: Ranking, N: Natural>(
    before: &N,
    part: &K,
    value: &K::Value<N>,
    limits: &Limits,
) -> Result<N> {
    let rank = part.with_limits(limits.over(part.limits())).rank(value.borrow())?;
    if *before == N::default() {
        // The part is counted only to detect errors, such as an infinite part.
        return radix::<u64>(part, 0, limits).and(Ok(rank));
    }
    let allowed = limits.get(Limit::Bits);
    let count = radix::<N>(part, allowed, limits)?;
    let bits = count.as_ref().map_or(allowed.saturating_add(1), N::bit_length);
    limits.check_bits::<N>(bits.saturating_add(before.bit_length() - 1))?;
    before.try_mul(&count.ok_or(Error::Overflow)?)?.try_add(&rank)
}

/// The inverse of `push`: unranks the last digit of `rank` into `value`, and returns the combined
/// rank of the earlier parts.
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

/// Implements `Ranking` for one length of tuple. The arguments are the type and index of each part
/// after the first, and then the same indexes in reverse order.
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
                // If any part has no values, the product is empty, however large the others are.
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
    /// A tuple of up to six kinds is a kind, whose values are the tuples of their values.
    ///
    /// The last part varies fastest, and every part but the first must be finite. A part keeps any
    /// limits that were set on it.
    B 1; 1
}
tuple!(B 1, C 2; 2 1);
tuple!(B 1, C 2, D 3; 3 2 1);
tuple!(B 1, C 2, D 3, E 4; 4 3 2 1);
tuple!(B 1, C 2, D 3, E 4, F 5; 5 4 3 2 1);
