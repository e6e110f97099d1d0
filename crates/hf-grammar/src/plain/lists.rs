//! Converts between the rank of a list and the ranks of its elements, in the plain order.
//!
//! If the element type has a finite number of values, `base`, lists are ordered by length and then
//! lexicographically (shortlex order). That is bijective numeration in `base`, which the module
//! `digits` implements. The lists below the minimum length, `too_short`, are subtracted.
//!
//! If the element type is infinite, the module `tuples` combines the ranks of the elements into one
//! number, and `with_length` encodes the length in its low bits.
//!
//! The ranks of the elements are pushed from last to first, so the first is on top of the stack.

use super::{digits, tuples};
use crate::grammar::{Collection, Lengths};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, size};
use hf_bits::{Limit, Limits, Result};

/// Pops the ranks of `length` elements off `stack`, and returns the rank of the list.
pub(super) fn join(
    list: &Collection,
    stack: &mut Vec<Number>,
    length: usize,
    limits: &Limits,
) -> Result<Number> {
    let start = stack.len() - length;
    let rank = match &list.base {
        _ if length == 0 => return Ok(Number::ZERO),
        None => return Ok(with_length(list.lengths, length, tuples::join(stack, length, limits)?)),
        Some(Number::Word(1)) => Number::Word(length as u64),
        Some(base) => {
            let carry = digits::carry(&mut stack[start..], base);
            memory::push(stack, carry)?;
            digits::compose(&stack[start..], base, limits)?
        }
    };
    stack.truncate(start);
    Ok(rank.minus(&list.too_short))
}

/// The inverse of `join`: calls `push` with the rank of each element, from last to first.
///
/// Before any `push`, it calls `foresee` with a lower bound on the length, so that the caller can
/// refuse a list that is too long.
pub(super) fn split(
    list: &Collection,
    rank: Number,
    limits: &Limits,
    foresee: impl Fn(u64) -> Result<()>,
    push: &mut impl FnMut(Number) -> Result<()>,
) -> Result<()> {
    let Some(base) = &list.base else {
        let Some((length, tuple)) = without_length(list.lengths, rank) else { return Ok(()) };
        foresee(length)?;
        return tuples::split(tuple, index(length), push);
    };
    match (base, rank.plus(&list.too_short)) {
        (_, Number::Word(0)) => Ok(()),
        (Number::Word(1), Number::Word(length)) => {
            foresee(length)?;
            (0..length).try_for_each(|_| push(Number::ZERO))
        }
        (Number::Word(1), rank) => {
            Err(size::beyond_words(Limit::Elements, rank.bit_length() - 1, limits))
        }
        (_, rank) => {
            foresee((rank.bit_length() - 1) / base.bit_length())?;
            digits::elements(rank, base, push)
        }
    }
}

/// Combines a nonzero `length` with a `rank` of any size into one number.
///
/// Let `i` be `length` minus the smallest nonzero length that is allowed. The result is
/// `(2 · rank + 1) · 2^i`, which in binary is `rank`, a one, and `i` zeros. The maximum length
/// needs no one to end its zeros, and gives `(rank + 1) · 2^i`.
///
/// That leaves 0 for the empty list. If the empty list is not allowed, the result is 1 less.
pub(super) fn with_length(lengths: Lengths, length: usize, rank: Number) -> Number {
    let rank = if length as u64 == lengths.most { rank } else { rank.times_word(2) };
    let counted = rank.plus(&Number::ONE).shifted_left(length as u64 - lengths.least.max(1));
    counted.minus(&Number::Word((lengths.least > 0).into()))
}

/// The inverse of `with_length`: returns the length and the rank, or `None` for the empty list.
pub(super) fn without_length(lengths: Lengths, rank: Number) -> Option<(u64, Number)> {
    let counted = if lengths.least > 0 { rank.plus(&Number::ONE) } else { rank };
    if counted.is_zero() {
        return None;
    }
    let first = lengths.least.max(1);
    let zeros = counted.trailing_zeros().min(lengths.most - first);
    let above = |bits| counted.bits(bits, counted.bit_length() - bits, false);
    let is_last = first + zeros == lengths.most;
    Some((first + zeros, if is_last { above(zeros).minus(&Number::ONE) } else { above(zeros + 1) }))
}
