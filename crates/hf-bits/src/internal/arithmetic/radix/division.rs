//! Divides big integers by multiplying with a reciprocal, which is computed by Newton's method.
//!
//! This is faster than the division of the backend (big-integer library) for large operands, mainly
//! when this crate's multiplication with vector instructions is available. Every estimate of a
//! reciprocal or a quotient errs on the low side, so no remainder is ever negative.

use super::threads::{both, is_parallel};
use crate::internal::cast::index;
use crate::internal::limbs::low_bits;
use crate::internal::multiply::{self, Products};
use crate::{Natural, Result};

/// Extra bits of precision in intermediate results, so that only the final rounding affects a
/// result.
const GUARD_BITS: u64 = 32;

/// A reciprocal of up to this many bits comes from the backend's own division.
const DIRECT_BITS: u64 = 1 << 12;

/// Both the divisor and the quotient must be this many times as long as `N::VECTOR_BITS` for a
/// reciprocal to be worth computing. On AVX2, it breaks even at about 100 limbs on num-bigint, 240
/// on dashu and 320 on GMP.
const THRESHOLDS: u64 = 10;

/// Without vector instructions, a reciprocal is worth computing from this many bits, and only for a
/// type whose division is slow.
const SLOW_BITS: u64 = 6000 * 64;

/// The quotient may be at most this many times as long as the divisor, because each part of the
/// quotient takes a pass over the whole dividend.
const MOST_LENGTHS: u64 = 64;

/// Returns the quotient and the remainder, or `None` if the backend should compute them.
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

/// A divisor, which is not zero, with its precomputed reciprocal.
#[derive(Debug)]
pub struct Divisor<N> {
    value: N,
    /// `2^(bits + precision) / value`, where `bits` is the bit length of `value`. It is too low by
    /// less than 2.
    reciprocal: N,
    precision: u64,
}

impl<N: Natural> Divisor<N> {
    /// Prepares `value` for quotients of about `quotient_bits` bits.
    ///
    /// Such a quotient is computed in two halves, because that costs less than a reciprocal of its
    /// full length.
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

    /// Returns the quotient or the quotient minus 1, and saves the work of the last remainder.
    pub fn near_quotient(&self, number: N) -> Result<N> {
        self.divide(number).and_then(|(upper, _, last)| upper.try_add(&last))
    }

    /// Computes the quotient in parts of about `precision` bits, most significant first.
    ///
    /// Returns `(upper, rest, last)`. `upper` is the sum of all parts but the last, `rest` is the
    /// dividend minus `upper · value`, and `last` estimates `rest / value`.
    fn divide(&self, mut rest: N) -> Result<(N, N, N)> {
        let (mut upper, bits) = (N::default(), self.value.bit_length());
        loop {
            // `later` is the number of low bits of the quotient that are left for later parts.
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

    /// Returns `number − part · value`. `part` must be the quotient of `number` by `value`, or one
    /// less.
    fn take(&self, number: &N, part: &N) -> Result<N> {
        small_difference(number, &self.value, part, self.value.bit_length() + 1)
    }
}

/// Returns `number − long · short`, which must not be negative and must have at most `bits` bits.
///
/// Because the result is small, the product is needed only modulo `2^wrap − 1` for some `wrap`
/// above `bits`. A shorter transform, whose product wraps around, is therefore enough.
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

/// Returns `long · short`. If there are threads, `long` is cut in half, to give two balanced
/// products that run in parallel.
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

/// Approximates `2^(bits + precision) / value` from below, where `bits` is the bit length of
/// `value`.
///
/// Each Newton step doubles the number of correct bits, and reads only the leading bits of `value`
/// that this precision needs.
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
