//! Arrays and lists of a finite type, as digits in its count. All are least significant first.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::radix;
use hf_bits::{Limit, Limits, Nat, Result};

/// Up to this many digits, one pass for each beats a tree.
const FEW: usize = 16;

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
            // Neighbours are joined in pairs, as digits in the square of the base.
            let join = |pair: &[Number]| compose(pair, base, limits);
            let pairs = digits.chunks(2).map(join).collect::<Result<Vec<_>>>()?;
            compose(&pairs, &base.clone().times(base)?, limits)
        }
    }
}

/// Gives `push` each digit, up to the last that is not zero. The base is at least 2.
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
    // A digit in the square of the base is two, but the very last of those may be a zero.
    let mut held = None;
    decompose(number, &base.clone().times(base)?, &mut |pair| {
        held.take().map_or(Ok(()), &mut *push)?;
        let (high, low) = pair.over(base)?;
        held = Some(high);
        push(low)
    })?;
    held.filter(|top| !top.is_zero()).map_or(Ok(()), push)
}

/// Shorter lists come first, so the rank of a list has its elements, each plus one, as its digits. This
/// carries those that reach the base, and gives the carry out of the last.
pub(super) fn carry(elements: &mut [Number], base: &Number) -> Number {
    let mut carry = 0;
    for element in elements {
        let digit = element.take().plus(&Number::Word(1 + carry));
        carry = u64::from(digit >= *base);
        *element = if carry == 1 { digit.minus(base) } else { digit };
    }
    Number::Word(carry)
}

/// The inverse: gives `push` the elements of the list that has this rank. The base is at least 2.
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
    // A last digit that had to borrow was only the carry.
    held.filter(|_| borrow == 0).map_or(Ok(()), push)
}
