//! Combines the ranks of several values of infinite types into one rank, and splits it again.
//!
//! A tuple is split into two halves, recursively, and the ranks of the halves are joined by the
//! pairing function `hf_pairing::Concat`. To pair `x` and `y`, it writes `x + 1` and `y + 1` in
//! binary and drops each leading 1, which leaves `a` and `b` bits. The result is the header
//! `2a + b − 1`, followed by the `a` bits and the `b` bits, plus 1.
//!
//! The ranks are pushed from last to first, so the first is on top of the stack.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::size::concat_lengths;
use hf_bits::{Limit, Limits, Ranking, Result};
use hf_pairing::Concat;

/// If `a + b` is at most this, the header also fits in a `u64`.
const SHORT_BITS: u64 = 57;
const SHORT: u64 = 1 << SHORT_BITS;

/// Pops `length` ranks off `stack`, and returns the rank of their tuple. `length` must be at least
/// 1.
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

/// Pairs `x` and `y`, as `Concat` does.
#[inline(always)]
pub(super) fn concat(x: Number, y: Number, limits: &Limits) -> Result<Number> {
    if let (&Number::Word(x @ ..SHORT), &Number::Word(y @ ..SHORT)) = (&x, &y)
        && let (a, b) = (u64::from((x + 1).ilog2()), u64::from((y + 1).ilog2()))
        && a + b <= SHORT_BITS
    {
        // The leading 1 of `x + 1` and of `y + 1` is not masked off. Instead, 1 is subtracted from
        // the number just above each.
        let head = (2 * a + b).wrapping_sub(2);
        return Ok(Number::Word(((head << a).wrapping_add(x) << b).wrapping_add(y + 2)));
    }
    concat_in_place(x, y, limits)
}

#[inline(never)]
fn concat_in_place(x: Number, y: Number, limits: &Limits) -> Result<Number> {
    // The bits of `x` overwrite the leading 1 of `y`, and the header overwrites the leading 1 of
    // `x`.
    let (x, y) = (x.plus(&Number::ONE), y.plus(&Number::ONE));
    let (a, b) = (x.bit_length() - 1, y.bit_length() - 1);
    limits.check(Limit::Bits, a + b)?;
    Ok(y.topped(b, x.limbs()).topped(a + b, &[2 * a + b - 1]).plus(&Number::ONE))
}

/// The inverse of `join`: calls `push` with each of the `length` ranks, from last to first.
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

/// The inverse of `concat`.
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
