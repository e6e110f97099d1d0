//! Long division by multiplying with a reciprocal, which Newton's method finds.
//!
//! Every estimate is a little too low and never too high, so no remainder is negative.

use super::threads::{both, is_parallel};
use crate::internal::cast::index;
use crate::internal::limbs::low_bits;
use crate::{Natural, Result};

/// Bits kept past those that are needed, so that only the last rounding of a result shows in it.
const GUARD_BITS: u64 = 32;

/// A reciprocal of up to this many bits comes from the backend's own division.
const DIRECT_BITS: u64 = 1 << 15;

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
        let (quotient, remainder) = (upper.try_add(&last)?, rest.try_sub(&self.times(&last)?)?);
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
            rest = rest.try_sub(&self.times(&part)?.try_shl(later)?)?;
            upper = upper.try_add(&part.try_shl(later)?)?;
        }
    }

    fn times(&self, part: &N) -> Result<N> {
        shared_product(&self.value, part)
    }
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
    let error = one_at(width + half)?.try_sub(&shared_product(&leading, &coarse)?)?;
    let cut = width.saturating_sub(half);
    let correction = coarse.try_mul(&error.shift_right(cut))?;
    let correction = correction.shift_right(width - cut + 2 * half - precision);
    coarse.try_shl(precision - half)?.try_add(&correction)
}
