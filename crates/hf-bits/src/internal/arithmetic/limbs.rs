//! Bit operations and simple arithmetic on big integers that are given as limbs: slices of 64-bit
//! digits, least significant first.

use crate::internal::cast::{high, index, low};
use crate::internal::memory;
use crate::{Fault, Limit, Limits, Natural, Result};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::{cold_path, select_unpredictable};

pub use super::slices::{bit_length, trimmed};

/// Compares two numbers. Neither may have a zero as its last limb.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The 128 bits that start at bit position `start`. Bits past the last limb are zero.
#[inline]
pub fn two_words_at(limbs: &[u64], start: u64) -> u128 {
    let limb = |i| u128::from(limbs.get(index(start / 64) + i).copied().unwrap_or(0));
    let word = |i| u128::from(low((limb(i + 1) << 64 | limb(i)) >> (start % 64)));
    word(1) << 64 | word(0)
}

/// The number of one bits.
#[inline]
pub fn count_ones(limbs: &[u64]) -> u64 {
    limbs.iter().map(|limb| u64::from(limb.count_ones())).sum()
}

/// The number of one bits below the lowest zero bit.
#[inline]
pub fn trailing_ones(limbs: &[u64]) -> u64 {
    let full = limbs.iter().take_while(|&&limb| limb == u64::MAX).count();
    full as u64 * 64 + limbs.get(full).map_or(0, |limb| limb.trailing_ones().into())
}

/// Whether the bit at `position` is set.
#[inline]
pub fn bit(limbs: &[u64], position: u64) -> bool {
    limbs[index(position / 64)] >> (position % 64) & 1 == 1
}

/// Sets the one bits of `bits << position`, which must all lie in one limb.
#[inline]
pub fn or_at(limbs: &mut [u64], position: u64, bits: u64) {
    limbs[index(position / 64)] |= bits << (position % 64);
}

/// Clears all but the lowest `bits` bits. There must be exactly `bits.div_ceil(64)` limbs.
#[inline]
pub fn clear_above(limbs: &mut [u64], bits: u64) {
    if let Some(top) = limbs.last_mut() {
        *top &= u64::MAX >> (bits.wrapping_neg() % 64);
    }
}

/// Builds a number of `bits` bits, if the limits allow it. `fill` receives zeroed limbs and writes
/// the number into them.
#[inline]
pub fn build<N: Natural>(
    bits: u64,
    limits: &Limits,
    fill: impl FnOnce(&mut [u64]) -> Result<()>,
) -> Result<N> {
    limits.check_bits::<N>(bits)?;
    let (mut stack, mut heap);
    let limbs: &mut [u64] = if bits <= 128 {
        stack = [0; 2];
        &mut stack[..index(bits.div_ceil(64))]
    } else {
        heap = memory::zeroed(index(bits.div_ceil(64)))?;
        &mut heap
    };
    fill(limbs)?;
    N::from_limbs(limbs)
}

/// Builds the number that has a one bit at each of these positions. A repeated position is an
/// error.
#[inline]
pub fn with_ones<N: Natural>(
    ones: impl Iterator<Item = u64> + Clone,
    limits: &Limits,
) -> Result<N> {
    let bits = ones.clone().max().map_or(0, |largest| largest.saturating_add(1));
    build(bits, limits, |limbs| {
        for (position, element) in ones.enumerate() {
            if bit(limbs, element) {
                return Err(Fault::Repeated { element }.at(position));
            }
            or_at(limbs, element, 1);
        }
        Ok(())
    })
}

/// `2^exponent`, if the limits allow it.
pub fn power_of_two<N: Natural>(exponent: u64, limits: &Limits) -> Result<N> {
    with_ones([exponent].into_iter(), limits)
}

/// Computes `base^exponent` by repeated squaring. The caller must check the size of the result
/// against the limits.
pub fn power<N: Natural>(base: &N, exponent: u64) -> Result<N> {
    (0..exponent.bit_length()).rev().try_fold(N::from(1), |power, bit| {
        let square = power.try_mul(&power)?;
        if exponent >> bit & 1 == 1 { square.try_mul(base) } else { Ok(square) }
    })
}

/// Calls `visit` with the position of each one bit, in ascending order.
#[inline]
pub fn for_each_one(limbs: impl Iterator<Item = u64>, mut visit: impl FnMut(u64)) {
    for (place, mut limb) in (0..).zip(limbs) {
        while limb != 0 {
            visit(place * 64 + u64::from(limb.trailing_zeros()));
            limb &= limb - 1;
        }
    }
}

/// Replaces the content of `list` with `element(position)` for the position of each one bit, in
/// ascending order.
#[inline]
pub fn list_ones(
    limbs: impl Iterator<Item = u64> + Clone,
    list: &mut Vec<u64>,
    limits: &Limits,
    mut element: impl FnMut(u64) -> u64,
) -> Result<()> {
    let ones = limbs.clone().map(|limb| u64::from(limb.count_ones())).sum();
    limits.check(Limit::Elements, ones)?;
    list.clear();
    memory::reserve(list, index(ones))?;
    for_each_one(limbs, |position| list.push(element(position)));
    Ok(())
}

/// Adds `term` to `sum` in place, and returns the carry out of the last limb. `sum` must be at
/// least as long as `term`.
pub fn add_to(sum: &mut [u64], term: &[u64]) -> bool {
    let ((beside, above), mut carry) = (sum.split_at_mut(term.len()), false);
    for (limb, &term) in beside.iter_mut().zip(term) {
        (*limb, carry) = limb.carrying_add(term, carry);
    }
    for limb in above {
        if !carry {
            break;
        }
        (*limb, carry) = limb.overflowing_add(1);
    }
    carry
}

/// The number modulo `2^bits`.
#[inline]
pub fn low_bits<N: Natural>(number: &N, bits: u64) -> Result<N> {
    if bits < 64 {
        return Ok((number.low_word() & !(u64::MAX << bits)).into());
    }
    if number.bit_length() <= bits {
        return Ok(number.clone());
    }
    number.with_limbs(|limbs| {
        build(bits, &Limits::DEFAULT.with(Limit::Bits, u64::MAX), |low| {
            low.copy_from_slice(&limbs[..low.len()]);
            clear_above(low, bits);
            Ok(())
        })
    })
}

/// Moves the `length` bits from bit `start` on to the front of `limbs`, and returns them. They must
/// all be within `limbs`.
pub fn cut(limbs: &mut [u64], start: u64, length: u64) -> &[u64] {
    let (limbs, shift) = (&mut limbs[index(start / 64)..], start % 64);
    for i in 1..limbs.len() {
        limbs[i - 1] = limbs[i - 1] >> shift | limbs[i] << 1 << (63 - shift);
    }
    if let Some(top) = limbs.last_mut() {
        *top >>= shift;
    }
    let kept = &mut limbs[..index(length.div_ceil(64))];
    clear_above(kept, length);
    kept
}

/// Divides by `divisor` in place, and returns the remainder.
///
/// This is Möller and Granlund's division by an invariant integer: one real division gives a
/// reciprocal, and each limb then takes two multiplications.
pub fn divide(limbs: &mut [u64], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let divisor = divisor << shift;
    let reciprocal = low((u128::from(!divisor) << 64 | u128::from(u64::MAX)) / u128::from(divisor));
    // The dividend is shifted left by the same amount as the divisor, one limb at a time. The
    // remainder stays shifted until the end.
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        let dividend = (u128::from(*limb) << shift) | u128::from(remainder) << 64;
        let estimate = u128::from(reciprocal) * u128::from(high(dividend)) + dividend;
        let mut quotient = high(estimate).wrapping_add(1);
        remainder = low(dividend).wrapping_sub(quotient.wrapping_mul(divisor));
        let is_high = remainder > low(estimate);
        quotient = quotient.wrapping_sub(is_high.into());
        remainder = select_unpredictable(is_high, remainder.wrapping_add(divisor), remainder);
        if remainder >= divisor {
            cold_path();
            (quotient, remainder) = (quotient + 1, remainder - divisor);
        }
        *limb = quotient;
    }
    remainder >> shift
}

/// The limbs of the binary reflected Gray code of the number, `number XOR (number >> 1)`.
#[inline]
pub fn encode_gray(limbs: &[u64]) -> impl Iterator<Item = u64> + Clone {
    let above = limbs.iter().skip(1).chain(&[0]);
    limbs.iter().zip(above).map(|(limb, above)| limb ^ (limb >> 1 | above << 63))
}

/// The inverse of [`encode_gray`], in place. Each bit becomes the XOR of itself and all higher
/// bits.
#[inline]
pub fn decode_gray(limbs: &mut [u64]) {
    let mut above = 0u64;
    for limb in limbs.iter_mut().rev() {
        let within = [1, 2, 4, 8, 16, 32].iter().fold(*limb, |bits, shift| bits ^ bits >> shift);
        *limb = within ^ (above & 1).wrapping_neg();
        above = *limb;
    }
}
