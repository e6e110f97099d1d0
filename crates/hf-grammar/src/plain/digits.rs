//! Radix conversion for arrays and lists whose element type is finite.
//!
//! `base` is the number of values of the element type, and the rank of each element is one digit.
//! An array is an ordinary number in that base. A list uses bijective numeration, in which each
//! digit is the element's rank plus one, so that shorter lists come first. For example, in base 10
//! the list `[3, 9]` has the rank `4 · 10 + 10 = 50`.
//!
//! Every sequence of digits or elements in this file has the least significant first, which is the
//! last element of the array or list.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::radix;
use hf_bits::{Limit, Limits, Nat, Result};

/// Up to this many digits, one pass over the number for each digit (Horner's method) is faster than
/// divide and conquer.
const FEW: usize = 16;

/// Returns the number that has these `digits` in `base`.
pub(super) fn compose(digits: &[Number], base: &Number, limits: &Limits) -> Result<Number> {
    let digits =
        &digits[..digits.iter().rposition(|digit| !digit.is_zero()).map_or(0, |top| top + 1)];
    let places = digits.len().saturating_sub(1) as u64;
    limits.check(Limit::Bits, places.saturating_mul(base.bit_length().saturating_sub(1)))?;
    match *base {
        _ if digits.len() <= FEW => digits
            .iter()
            .try_rfold(Number::ZERO, |number, digit| Ok(number.times(base)?.plus(digit))),
        Number::Word(base) => {
            let digit = |place: usize| digits[place].limbs()[0];
            Ok(Number::from(&radix::compose::<Nat>(digits.len(), |_| base, digit, limits)?))
        }
        Number::Limbs(_) => {
            // Join neighbouring digits in pairs, which are digits in the square of the base.
            let join = |pair: &[Number]| compose(pair, base, limits);
            let pairs = digits.chunks(2).map(join).collect::<Result<Vec<_>>>()?;
            compose(&pairs, &base.clone().times(base)?, limits)
        }
    }
}

/// The inverse of `compose`: calls `push` with each digit, up to the most significant nonzero one.
/// `base` must be at least 2.
pub(super) fn decompose(
    mut number: Number,
    base: &Number,
    push: &mut dyn FnMut(Number) -> Result<()>,
) -> Result<()> {
    if number.bit_length() / base.bit_length() <= FEW as u64 {
        while !number.is_zero() {
            let digit;
            (number, digit) = number.over(base)?;
            push(digit)?;
        }
        return Ok(());
    }
    if let Number::Word(base) = *base {
        let mut outcome = Ok(());
        let store = |_, digit| {
            if outcome.is_ok() {
                outcome = push(Number::Word(digit));
            }
        };
        return radix::decompose(&number.to_nat()?, usize::MAX, |_| base, store).and(outcome);
    }
    // Each digit in the square of the base gives two digits. The higher one is held back until the
    // next pair, because the very last may be a leading zero.
    let mut held = None;
    decompose(number, &base.clone().times(base)?, &mut |pair| {
        held.take().map_or(Ok(()), &mut *push)?;
        let (high, low) = pair.over(base)?;
        held = Some(high);
        push(low)
    })?;
    held.filter(|top| !top.is_zero()).map_or(Ok(()), push)
}

/// Turns the `elements` of a list into the ordinary digits of its rank, in place. It adds one to
/// each element, carries wherever a digit reaches `base`, and returns the final carry.
pub(super) fn carry(elements: &mut [Number], base: &Number) -> Number {
    let mut carry = 0;
    for element in elements {
        let digit = element.take().plus(&Number::Word(1 + carry));
        carry = u64::from(digit >= *base);
        *element = if carry == 1 { digit.minus(base) } else { digit };
    }
    Number::Word(carry)
}

/// The inverse of `carry` followed by `compose`: calls `push` with each element of the list that
/// has this rank. `base` must be at least 2.
pub(super) fn elements(
    rank: Number,
    base: &Number,
    push: &mut dyn FnMut(Number) -> Result<()>,
) -> Result<()> {
    let (mut held, mut borrow) = (None, 0);
    decompose(rank, base, &mut |digit| {
        let owed = Number::Word(1 + borrow);
        borrow = u64::from(digit < owed);
        let element = if borrow == 1 { digit.plus(base) } else { digit }.minus(&owed);
        held.replace(element).map_or(Ok(()), &mut *push)
    })?;
    // If the last digit had to borrow, it was only the final carry and is not an element.
    held.filter(|_| borrow == 0).map_or(Ok(()), push)
}
