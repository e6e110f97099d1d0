//! Long division by multiplying with a reciprocal, which Newton's method finds.
//!
//! Every estimate is a little too low and never too high, so no remainder is negative.

use super::threads::{both, is_parallel};
use crate::internal::cast::index;
use crate::internal::limbs::low_bits;
use crate::internal::multiply::{self, Products};
use crate::{Natural, Result};

/// Bits kept past those that are needed, so that only the last rounding of a result shows in it.
const GUARD_BITS: u64 = 32;

/// A reciprocal of up to this many bits comes from the backend's own division.
const DIRECT_BITS: u64 = 1 << 12;

/// From a divisor and a quotient of so many times the transform's threshold, a reciprocal pays.
const THRESHOLDS: u64 = 4;

/// Without the transform it pays from these bits, for a type that divides slowly.
const SLOW_BITS: u64 = 6000 * 64;

/// It takes passes over the whole dividend, so it is for quotients of up to this many divisors.
const MOST_LENGTHS: u64 = 64;

/// The quotient and the remainder. `None` leaves them to the backend.
#[inline]
pub fn long_division<N: Natural>(number: &N, divisor: &N) -> Option<Result<(N, N)>> {
    let bits = divisor.bit_length();
    let quotient_bits = number.bit_length().saturating_sub(bits);
    let shorter = bits.min(quotient_bits);
    let pays =
        multiply::pays::<N>(shorter / THRESHOLDS) || (N::DIVIDES_SLOWLY && shorter >= SLOW_BITS);
    (pays && quotient_bits / MOST_LENGTHS <= bits)
        .then(|| Divisor::new(divisor, shorter)?.div_rem(number))
}

/// A number that is not zero, ready to be divided by.
#[derive(Debug)]
pub struct Divisor<N> {
    value: N,
    /// `2^(bits + precision) / value`, where `value` has `bits` bits. It is under 2 too low.
    reciprocal: N,
    precision: u64,
}

impl<N: Natural> Divisor<N> {
    /// For quotients of about `quotient_bits` bits, which then come in two halves. That costs less
    /// than a reciprocal of their whole length.
    pub fn new(value: &N, quotient_bits: u64) -> Result<Self> {
        let precision = quotient_bits / 2 + 4 * GUARD_BITS;
        Ok(Self { value: value.clone(), reciprocal: reciprocal(value, precision)?, precision })
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, number: &N) -> Result<(N, N)> {
        let (upper, rest, last) = self.divide(number.clone())?;
        let (quotient, remainder) = (upper.try_add(&last)?, self.take(&rest, &last)?);
        if remainder < self.value {
            return Ok((quotient, remainder));
        }
        Ok((quotient.try_add(&1.into())?, remainder.try_sub(&self.value)?))
    }

    /// The quotient, or one less.
    pub fn near_quotient(&self, number: N) -> Result<N> {
        self.divide(number).and_then(|(upper, _, last)| upper.try_add(&last))
    }

    /// The quotient but for its last part, the remainder that this leaves, and that last part.
    fn divide(&self, mut rest: N) -> Result<(N, N, N)> {
        let (mut upper, bits) = (N::default(), self.value.bit_length());
        loop {
            let later = rest.bit_length().saturating_sub(bits + self.precision - GUARD_BITS);
            let cut = (bits + later).saturating_sub(GUARD_BITS);
            let product = rest.shift_right(cut).try_mul(&self.reciprocal)?;
            let part = { product }.shift_right(self.precision + bits + later - cut);
            if later == 0 {
                return Ok((upper, rest, part));
            }
            let left = self.take(&rest.shift_right(later), &part)?;
            rest = left.try_shl(later)?.try_add(&low_bits(&rest, later)?)?;
            upper = upper.try_add(&part.try_shl(later)?)?;
        }
    }

    /// What is left of `number` by a `part` that is its quotient, or one less.
    fn take(&self, number: &N, part: &N) -> Result<N> {
        small_difference(number, &self.value, part, self.value.bit_length() + 1)
    }
}

/// `number − long · short`, which is not negative and has at most `bits` bits. So it is enough to
/// know the product modulo a little more, and that may wrap.
fn small_difference<N: Natural>(number: &N, long: &N, short: &N, bits: u64) -> Result<N> {
    let (long_bits, short_bits) = (long.bit_length(), short.bit_length());
    let least = (bits + 1).max(long_bits).max(short_bits);
    let Some(products) = Products::new::<N>(least, long_bits.min(short_bits)) else {
        return number.try_sub(&shared_product(long, short)?);
    };
    let wrap = products.wrapping_bits();
    let folded = |mut sum: N| -> Result<N> {
        while sum.bit_length() > wrap {
            sum = low_bits(&sum, wrap)?.try_add(&sum.shift_right(wrap))?;
        }
        Ok(sum)
    };
    let modulus = N::from(1).try_shl(wrap)?.try_sub(&1.into())?;
    let product = folded(products.wrapped(long, short)?)?;
    let difference = folded(number.try_add(&modulus.try_sub(&product)?)?)?;
    Ok(if difference == modulus { N::default() } else { difference })
}

/// `long · short`, as two balanced products side by side if there are threads.
fn shared_product<N: Natural>(long: &N, short: &N) -> Result<N> {
    let leaves = index(long.bit_length() / 64);
    if !is_parallel(leaves) {
        return long.try_mul(short);
    }
    let cut = long.bit_length() / 128 * 64;
    let (high, low) = both(
        leaves,
        || long.shift_right(cut).try_mul(short)?.try_shl(cut),
        || low_bits(long, cut)?.try_mul(short),
    )?;
    high.try_add(&low)
}

/// Each step doubles the bits that are right, and looks at no more of `value` than that.
fn reciprocal<N: Natural>(value: &N, precision: u64) -> Result<N> {
    let cut = value.bit_length().saturating_sub(precision + GUARD_BITS);
    let leading = value.shift_right(cut).try_add(&u64::from(cut > 0).into())?;
    let width = value.bit_length() - cut;
    let one_at = |bit| N::from(1).try_shl(bit);
    if precision <= DIRECT_BITS {
        return Ok(one_at(width + precision)?.try_div_rem(&leading)?.0);
    }
    let half = precision / 2 + GUARD_BITS;
    let coarse = reciprocal(value, half)?;
    let error = small_difference(&one_at(width + half)?, &leading, &coarse, width + 3)?;
    let cut = width.saturating_sub(half);
    let correction = coarse.try_mul(&error.shift_right(cut))?;
    let correction = correction.shift_right(width - cut + 2 * half - precision);
    coarse.try_shl(precision - half)?.try_add(&correction)
}
