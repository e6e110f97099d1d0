//! Bit work on 64-bit limbs, least significant first.

use crate::internal::cast::{high, index, low};
use crate::internal::memory;
use crate::{Fault, Limit, Limits, Natural, Result};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::{cold_path, select_unpredictable};

pub use super::slices::{bit_length, trimmed};

/// The order of two numbers that have no zero at the top.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The 128 bits from `start` up.
#[inline]
pub fn two_words_at(limbs: &[u64], start: u64) -> u128 {
    let limb = |i| u128::from(limbs.get(index(start / 64) + i).copied().unwrap_or(0));
    let word = |i| u128::from(low((limb(i + 1) << 64 | limb(i)) >> (start % 64)));
    word(1) << 64 | word(0)
}

/// How many one bits there are.
#[inline]
pub fn count_ones(limbs: &[u64]) -> u64 {
    limbs.iter().map(|limb| u64::from(limb.count_ones())).sum()
}

/// How many one bits there are below the lowest zero.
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

/// Sets `bits` from `position` up. They may not reach into the next limb.
#[inline]
pub fn or_at(limbs: &mut [u64], position: u64, bits: u64) {
    limbs[index(position / 64)] |= bits << (position % 64);
}

/// Keeps the lowest `bits` bits, where there are just enough limbs to hold them.
#[inline]
pub fn clear_above(limbs: &mut [u64], bits: u64) {
    if let Some(top) = limbs.last_mut() {
        *top &= u64::MAX >> (bits.wrapping_neg() % 64);
    }
}

/// Builds a number of `bits` bits, if the limits allow it, from zeros that `fill` writes to.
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

/// The number that has a one bit at each of these positions, none of which may be repeated.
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

/// `base` to the `exponent`, by squaring. The caller bounds its size.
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

/// Fills `list` with what `element` makes of the position of each one bit.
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

/// Adds in place to a `sum` that is no shorter, and says whether that carries out of it.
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

/// Divides in place and returns the remainder. One true division gives a reciprocal, and each limb
/// then takes two multiplications, by the method of Möller and Granlund.
pub fn divide(limbs: &mut [u64], divisor: u64) -> u64 {
    let shift = divisor.leading_zeros();
    let divisor = divisor << shift;
    let reciprocal = low((u128::from(!divisor) << 64 | u128::from(u64::MAX)) / u128::from(divisor));
    // The dividend is shifted as the divisor was, a limb at a time. The remainder stays shifted.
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

/// `number XOR (number >> 1)`.
#[inline]
pub fn encode_gray(limbs: &[u64]) -> impl Iterator<Item = u64> + Clone {
    let above = limbs.iter().skip(1).chain(&[0]);
    limbs.iter().zip(above).map(|(limb, above)| limb ^ (limb >> 1 | above << 63))
}

/// The inverse, in place: each bit becomes the parity of those from it up.
#[inline]
pub fn decode_gray(limbs: &mut [u64]) {
    let mut above = 0u64;
    for limb in limbs.iter_mut().rev() {
        let within = [1, 2, 4, 8, 16, 32].iter().fold(*limb, |bits, shift| bits ^ bits >> shift);
        *limb = within ^ (above & 1).wrapping_neg();
        above = *limb;
    }
}
