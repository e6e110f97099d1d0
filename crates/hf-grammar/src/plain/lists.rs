//! A list, from and to the ranks of its elements. Stacks hold them last first.

use super::{digits, tuples};
use crate::grammar::{Collection, Lengths};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, size};
use hf_bits::{Limit, Limits, Result};

/// Takes `length` ranks off the stack.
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

/// The inverse. `foresee` is told a length that the list is sure to reach, before any `push`.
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

/// One of endlessly many ranks, with a length that is not zero. In bits: the rank, a one, and a zero for
/// each length that is passed. The last length needs no one.
pub(super) fn with_length(lengths: Lengths, length: usize, rank: Number) -> Number {
    let rank = if length as u64 == lengths.most { rank } else { rank.times_word(2) };
    let counted = rank.plus(&Number::ONE).shifted_left(length as u64 - lengths.least.max(1));
    counted.minus(&Number::Word((lengths.least > 0).into()))
}

/// The inverse. `None` is the length zero.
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
