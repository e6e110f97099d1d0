//! The ranks of several infinite values as one: `concat` of the two halves. Stacks hold them last first.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::size::concat_lengths;
use hf_bits::{Limit, Limits, Ranking, Result};
use hf_pairing::Concat;

/// Takes `length` ranks, at least one, off the stack.
#[inline]
pub(super) fn join(stack: &mut Vec<Number>, length: usize, limits: &Limits) -> Result<Number> {
    match length {
        1 => Ok(stack.pop().unwrap_or(Number::ZERO)),
        _ => join_halves(stack, length, limits),
    }
}

fn join_halves(stack: &mut Vec<Number>, length: usize, limits: &Limits) -> Result<Number> {
    let (x, y) = (join(stack, length / 2, limits)?, join(stack, length - length / 2, limits)?);
    if let (&Number::Word(x), &Number::Word(y)) = (&x, &y)
        && let Ok(rank) = Concat.rank_within(&(x, y), &Limits::DEFAULT)
    {
        return Ok(Number::Word(rank));
    }
    // The same in place. `x` overwrites the leading 1 of `y`, and the lengths overwrite that of `x`.
    let (x, y) = (x.plus(&Number::ONE), y.plus(&Number::ONE));
    let (a, b) = (x.bit_length() - 1, y.bit_length() - 1);
    limits.check(Limit::Bits, a + b)?;
    Ok(y.topped(b, x.limbs()).topped(a + b, &[2 * a + b - 1]).plus(&Number::ONE))
}

/// The inverse of `join`, which gives `push` the ranks.
#[inline]
pub(super) fn split(
    rank: Number,
    length: usize,
    push: &mut impl FnMut(Number) -> Result<()>,
) -> Result<()> {
    match length {
        1 => push(rank),
        _ => split_halves(rank, length, push),
    }
}

fn split_halves(
    rank: Number,
    length: usize,
    push: &mut impl FnMut(Number) -> Result<()>,
) -> Result<()> {
    let (x, y) = if let Number::Word(rank) = rank {
        let mut pair = (0, 0);
        Concat.unrank_within(&rank, &mut pair, &Limits::DEFAULT)?;
        (Number::Word(pair.0), Number::Word(pair.1))
    } else {
        let bits = rank.minus(&Number::ONE);
        let (a, b) = concat_lengths(bits.bit_length(), |length| bits.word_at(length));
        (bits.bits(b, a, true).minus(&Number::ONE), bits.topped(b, &[1]).minus(&Number::ONE))
    };
    split(y, length - length / 2, push)?;
    split(x, length / 2, push)
}
