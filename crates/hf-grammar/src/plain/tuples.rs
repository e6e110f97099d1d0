//! The ranks of several infinite values as one: `concat` of the two halves. Stacks hold them last first.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::size::concat_lengths;
use hf_bits::{Limit, Limits, Ranking, Result};
use hf_pairing::Concat;

/// So many bits leave room in a word for the two lengths.
const SHORT_BITS: u64 = 57;
const SHORT: u64 = 1 << SHORT_BITS;

/// Takes `length` ranks, at least one, off the stack.
#[inline(always)]
pub(super) fn join(stack: &mut Vec<Number>, length: usize, limits: &Limits) -> Result<Number> {
    let mut pop = || stack.pop().unwrap_or(Number::ZERO);
    match length {
        1 => Ok(pop()),
        2 => concat(pop(), pop(), limits),
        _ => join_halves(stack, length, limits),
    }
}

fn join_halves(stack: &mut Vec<Number>, length: usize, limits: &Limits) -> Result<Number> {
    concat(join(stack, length / 2, limits)?, join(stack, length - length / 2, limits)?, limits)
}

#[inline(always)]
pub(super) fn concat(x: Number, y: Number, limits: &Limits) -> Result<Number> {
    if let (&Number::Word(x @ ..SHORT), &Number::Word(y @ ..SHORT)) = (&x, &y)
        && let (a, b) = (u64::from((x + 1).ilog2()), u64::from((y + 1).ilog2()))
        && a + b <= SHORT_BITS
    {
        // The leading ones of `x + 1` and `y + 1` are taken off the number above each.
        let head = (2 * a + b).wrapping_sub(2);
        return Ok(Number::Word(((head << a).wrapping_add(x) << b).wrapping_add(y + 2)));
    }
    concat_in_place(x, y, limits)
}

#[inline(never)]
fn concat_in_place(x: Number, y: Number, limits: &Limits) -> Result<Number> {
    // `x` overwrites the leading 1 of `y`, and the lengths overwrite that of `x`.
    let (x, y) = (x.plus(&Number::ONE), y.plus(&Number::ONE));
    let (a, b) = (x.bit_length() - 1, y.bit_length() - 1);
    limits.check(Limit::Bits, a + b)?;
    Ok(y.topped(b, x.limbs()).topped(a + b, &[2 * a + b - 1]).plus(&Number::ONE))
}

/// The inverse of `join`, which gives `push` the ranks.
#[inline(always)]
pub(super) fn split(
    rank: Number,
    length: usize,
    push: &mut impl FnMut(Number) -> Result<()>,
) -> Result<()> {
    if length == 1 { push(rank) } else { split_halves(rank, length, push) }
}

fn split_halves(
    rank: Number,
    length: usize,
    push: &mut impl FnMut(Number) -> Result<()>,
) -> Result<()> {
    let (x, y) = unconcat(rank)?;
    split(y, length - length / 2, push)?;
    split(x, length / 2, push)
}

#[inline(always)]
pub(super) fn unconcat(rank: Number) -> Result<(Number, Number)> {
    let Number::Word(rank) = rank else { return Ok(unconcat_in_place(rank)) };
    let mut pair = (0, 0);
    Concat.unrank_within(&rank, &mut pair, &Limits::DEFAULT)?;
    Ok((Number::Word(pair.0), Number::Word(pair.1)))
}

#[inline(never)]
fn unconcat_in_place(rank: Number) -> (Number, Number) {
    let bits = rank.minus(&Number::ONE);
    let (a, b) = concat_lengths(bits.bit_length(), |length| bits.word_at(length));
    (bits.bits(b, a, true).minus(&Number::ONE), bits.topped(b, &[1]).minus(&Number::ONE))
}
