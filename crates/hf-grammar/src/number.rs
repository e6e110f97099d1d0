//! `Number`, the unsigned integer type in which the plain order computes ranks.
//!
//! Most intermediate ranks fit a `u64`, and most operations on the larger ones need only one pass
//! over their limbs (64-bit digits). `Number` does those operations in place, whereas a big-integer
//! library would allocate for each. Multiplication and division of two big integers are delegated
//! to `Nat`, the workspace's big-integer type.

use alloc::vec::Vec;
use core::cmp::Ordering;
use hf_bits::internal::cast::{high, index, low};
use hf_bits::internal::{limbs, memory};
use hf_bits::{Limit, Limits, Nat, Natural, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Word(u64),
    /// At least two limbs, least significant first. The last limb is not zero.
    Limbs(Vec<u64>),
}

impl Number {
    pub(crate) const ZERO: Self = Self::Word(0);
    pub(crate) const ONE: Self = Self::Word(1);

    #[inline]
    pub(crate) fn new(mut limbs: Vec<u64>) -> Self {
        limbs.truncate(limbs::trimmed(&limbs).len());
        if limbs.len() > 1 { Self::Limbs(limbs) } else { Self::Word(limbs.pop().unwrap_or(0)) }
    }

    #[inline]
    pub(crate) fn from_limbs(limbs: &[u64]) -> Self {
        match *limbs::trimmed(limbs) {
            [] => Self::ZERO,
            [word] => Self::Word(word),
            ref long => Self::Limbs(long.into()),
        }
    }

    #[inline]
    fn from_double(double: u128) -> Self {
        Self::from_limbs(&[low(double), high(double)])
    }

    /// Appends the number to `tape`, the flat list of tokens that encodes a value, as the rank of a
    /// leaf. If `is_long`, it writes the number of limbs and then the limbs. Otherwise it writes
    /// one token.
    #[inline]
    pub(crate) fn write(&self, tape: &mut Vec<u64>, is_long: bool) -> Result<()> {
        if is_long { push_limbs(tape, self.limbs()) } else { memory::push(tape, self.limbs()[0]) }
    }

    /// Returns the limbs, least significant first. There is at least one, even for zero.
    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        match self {
            Self::Word(word) => core::slice::from_ref(word),
            Self::Limbs(limbs) => limbs,
        }
    }

    #[inline]
    pub(crate) fn into_limbs(self) -> Vec<u64> {
        match self {
            Self::Word(word) => Vec::from([word]),
            Self::Limbs(limbs) => limbs,
        }
    }

    pub(crate) fn to_nat(&self) -> Result<Nat> {
        Nat::from_limbs(self.limbs())
    }

    #[inline]
    pub(crate) fn take(&mut self) -> Self {
        core::mem::replace(self, Self::ZERO)
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Word(0))
    }

    #[inline]
    pub(crate) fn bit_length(&self) -> u64 {
        limbs::bit_length(self.limbs())
    }

    #[inline]
    pub(crate) fn plus(self, other: &Self) -> Self {
        if let (Self::Word(a), Self::Word(b)) = (&self, other) {
            return Self::from_double(u128::from(*a) + u128::from(*b));
        }
        let mut limbs = self.into_limbs();
        limbs.resize(limbs.len().max(other.limbs().len()), 0);
        if ripple(&mut limbs, other.limbs(), u64::carrying_add) {
            limbs.push(1);
        }
        Self::Limbs(limbs)
    }

    /// Subtracts `other`, which must not be larger than `self`.
    #[inline]
    pub(crate) fn minus(self, other: &Self) -> Self {
        match self {
            Self::Word(word) => Self::Word(word - other.limbs()[0]),
            Self::Limbs(mut limbs) => {
                ripple(&mut limbs, other.limbs(), u64::borrowing_sub);
                Self::new(limbs)
            }
        }
    }

    #[inline]
    pub(crate) fn times_word(self, factor: u64) -> Self {
        match self {
            Self::Word(word) => Self::from_double(u128::from(word) * u128::from(factor)),
            unchanged if factor == 1 => unchanged,
            Self::Limbs(mut limbs) => {
                let mut carry = 0;
                for limb in &mut limbs {
                    (*limb, carry) = limb.carrying_mul(factor, carry);
                }
                limbs.extend((carry > 0).then_some(carry));
                Self::new(limbs)
            }
        }
    }

    #[inline]
    pub(crate) fn times(self, factor: &Self) -> Result<Self> {
        match (&self, factor) {
            (_, Self::Word(word)) => Ok(self.times_word(*word)),
            (Self::Word(word), _) => Ok(factor.clone().times_word(*word)),
            _ => Ok(Self::from(&self.to_nat()?.try_mul(&factor.to_nat()?)?)),
        }
    }

    /// Returns the quotient and the remainder. `divisor` must not be zero.
    #[inline]
    pub(crate) fn over_word(self, divisor: u64) -> (Self, u64) {
        match self {
            unchanged if divisor == 1 => (unchanged, 0),
            Self::Word(word) => (Self::Word(word / divisor), word % divisor),
            Self::Limbs(mut limbs) => {
                let remainder = limbs::divide(&mut limbs, divisor);
                (Self::new(limbs), remainder)
            }
        }
    }

    /// Returns the quotient and the remainder, for a nonzero divisor of any size.
    #[inline]
    pub(crate) fn over(self, divisor: &Self) -> Result<(Self, Self)> {
        if let Self::Word(word) = divisor {
            let (quotient, remainder) = self.over_word(*word);
            return Ok((quotient, Self::Word(remainder)));
        }
        if self < *divisor {
            return Ok((Self::ZERO, self));
        }
        let (quotient, remainder) = self.to_nat()?.try_div_rem(&divisor.to_nat()?)?;
        Ok((Self::from(&quotient), Self::from(&remainder)))
    }

    /// Multiplies all the `factors` with a product tree, so that a struct with many fields does not
    /// take quadratic time.
    pub(crate) fn product<'a>(
        factors: impl Iterator<Item = &'a Self>,
        limits: &Limits,
    ) -> Result<Self> {
        fn of(factors: &[&Number], limits: &Limits) -> Result<Number> {
            let (first, second) = match factors {
                [] => return Ok(Number::ONE),
                [only] => (Number::ONE, (*only).clone()),
                _ => {
                    let (first, second) = factors.split_at(factors.len() / 2);
                    (of(first, limits)?, of(second, limits)?)
                }
            };
            limits
                .check(Limit::Bits, (first.bit_length() + second.bit_length()).saturating_sub(1))?;
            second.times(&first)
        }

        let factors = Vec::from_iter(factors);
        if factors.iter().any(|factor| factor.is_zero()) {
            Ok(Self::ZERO)
        } else {
            of(&factors, limits)
        }
    }

    /// Raises the number to a power. Factors of two are handled by a shift, so counting the values
    /// of an array of integers takes no multiplication.
    pub(crate) fn pow(&self, exponent: u64) -> Result<Self> {
        let twos = self.trailing_zeros();
        let power = limbs::power(&self.to_nat()?.shift_right(twos), exponent)?;
        Ok(Self::from(&power.try_shl(twos.saturating_mul(exponent))?))
    }

    /// Returns the number of trailing zero bits. The number must not be zero.
    pub(crate) fn trailing_zeros(&self) -> u64 {
        let mut places = (0..).zip(self.limbs());
        places
            .find(|(_, limb)| **limb != 0)
            .map_or(0, |(i, limb)| i * 64 + u64::from(limb.trailing_zeros()))
    }

    /// Returns the 64 bits from bit `start` up.
    #[inline]
    pub(crate) fn word_at(&self, start: u64) -> u64 {
        let limb = |i| u128::from(self.limbs().get(index(start / 64 + i)).copied().unwrap_or(0));
        low((limb(1) << 64 | limb(0)) >> (start % 64))
    }

    /// Returns the `length` bits from bit `start` up. If `is_marked`, a 1 bit is put above them.
    pub(crate) fn bits(&self, start: u64, length: u64, is_marked: bool) -> Self {
        let top = self.word_at(start + length / 64 * 64) & !(u64::MAX << (length % 64));
        let top = top | u64::from(is_marked) << (length % 64);
        if length < 64 {
            return Self::Word(top);
        }
        Self::new((0..length / 64).map(|i| self.word_at(start + 64 * i)).chain([top]).collect())
    }

    pub(crate) fn shifted_left(self, bits: u64) -> Self {
        if bits < 64 { self.times_word(1 << bits) } else { Self::ZERO.topped(bits, self.limbs()) }
    }

    /// Keeps the bits below `start`, and replaces the rest with the number whose limbs are `above`.
    pub(crate) fn topped(self, start: u64, above: &[u64]) -> Self {
        let (mut limbs, offset) = (self.into_limbs(), start % 64);
        limbs.resize(index(start / 64) + 1, 0);
        let mut carry = limbs.pop().unwrap_or(0) & !(u64::MAX << offset);
        limbs.reserve(above.len() + 2);
        limbs.extend(above.iter().map(|limb| {
            limb << offset | core::mem::replace(&mut carry, limb >> 1 >> (63 - offset))
        }));
        limbs.push(carry);
        Self::new(limbs)
    }
}

/// Adds `other` to `limbs` or subtracts it, depending on `step`. It stops as soon as the carry dies
/// out, and returns whether a carry is left after the last limb.
#[inline]
fn ripple(limbs: &mut [u64], other: &[u64], step: fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut carry = false;
    for (i, limb) in limbs.iter_mut().enumerate() {
        if i >= other.len() && !carry {
            break;
        }
        (*limb, carry) = step(*limb, other.get(i).copied().unwrap_or(0), carry);
    }
    carry
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<&Nat> for Number {
    fn from(natural: &Nat) -> Self {
        natural.with_limbs(Self::from_limbs)
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Word(a), Self::Word(b)) = (self, other) {
            return a.cmp(b);
        }
        limbs::compare(self.limbs(), other.limbs())
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Appends a long leaf to a tape: the number of limbs, and then the limbs.
pub(crate) fn push_limbs(tape: &mut Vec<u64>, limbs: &[u64]) -> Result<()> {
    memory::reserve(tape, limbs.len() + 1)?;
    tape.push(limbs.len() as u64);
    tape.extend_from_slice(limbs);
    Ok(())
}
