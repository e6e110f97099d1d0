//! Sizes worked out before the numbers themselves, in integers alone.

use crate::error::Amount;
use crate::internal::cast::{high, low};
use crate::{Error, Limit, Limits, Natural, OverLimit, Result};

/// A bit position as a word. If it is none, no number can have that bit, and the error says so.
#[inline]
pub fn bit_position<N: Natural>(position: &N, limits: &Limits) -> Result<u64> {
    position.to_word().ok_or_else(|| no_bit_position::<N>(position.bit_length(), limits))
}

/// That error, for a position which itself has `bits` bits, over 64.
pub fn no_bit_position<N: Natural>(bits: u64, limits: &Limits) -> Error {
    match N::MAX_BITS {
        Some(_) => Error::Overflow,
        None => beyond_words(Limit::Bits, bits - 1, limits),
    }
}

/// The error for work that needs `2^exponent` of something, where `exponent` is 64 or more.
pub fn beyond_words(limit: Limit, exponent: u64, limits: &Limits) -> Error {
    limits.refusal(limit, Amount::PowerOfTwo(exponent))
}

/// The error for work that is over [`Limit::Table`], with a limit that is `enough` if one is known.
#[cold]
pub fn too_many_steps(limits: &Limits, enough: Option<u64>) -> Error {
    /// No machine holds so many words, so such a figure would be no advice.
    const MOST_STEPS: u64 = 1 << 40;

    let enough = enough.filter(|&steps| steps <= MOST_STEPS);
    limits.refusal(Limit::Table, enough.map_or(Amount::Unknown, Amount::Enough))
}

/// The figure that [`too_many_steps`] put in its error.
pub fn enough_steps(over: &OverLimit) -> Option<u64> {
    if let Amount::Enough(steps) = over.needed { Some(steps) } else { None }
}

/// A positive number rounded down to its leading 64 bits: `mantissa · 2^(bits − 64)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rough {
    bits: u64,
    mantissa: u64,
}

impl Rough {
    /// The number 1.
    pub const ONE: Self = Self { bits: 1, mantissa: 1 << 63 };

    /// The number `leading · 2^shift`, where a `leading` of 0 counts as 1.
    #[inline]
    pub fn new(leading: u64, shift: u64) -> Self {
        let leading = leading.max(1);
        Self { bits: leading.bit_length() + shift, mantissa: leading << leading.leading_zeros() }
    }

    /// The leading bits of a natural, where 0 counts as 1.
    pub fn of(n: &impl Natural) -> Self {
        let shift = n.bit_length().saturating_sub(64);
        Self::new(n.shift_right(shift).low_word(), shift)
    }

    /// The product, rounded down.
    #[inline]
    #[must_use]
    pub fn times(self, other: Self) -> Self {
        let product = u128::from(self.mantissa) * u128::from(other.mantissa);
        let bits = self.bits.saturating_add(other.bits);
        if product >> 127 == 1 {
            Self { bits, mantissa: high(product) }
        } else {
            Self { bits: bits - 1, mantissa: low(product >> 63) }
        }
    }

    /// The sum, rounded down.
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        let (larger, smaller) = (self.max(other), self.min(other));
        let added = smaller.mantissa.shift_right(larger.bits - smaller.bits);
        match larger.mantissa.overflowing_add(added) {
            (mantissa, false) => Self { bits: larger.bits, mantissa },
            (rest, true) => {
                Self { bits: larger.bits.saturating_add(1), mantissa: rest >> 1 | 1 << 63 }
            }
        }
    }

    /// The difference, rounded down. `None` if it is not above zero.
    pub fn minus(self, word: u64) -> Option<Self> {
        let Some(shift @ 1..) = self.bits.checked_sub(64) else {
            let exact = (self.mantissa >> (64 - self.bits)).checked_sub(word)?;
            return (exact > 0).then(|| Self::new(exact, 0));
        };
        Some(Self::new(self.mantissa.saturating_sub(word.shift_right(shift) + 1), shift))
    }

    /// The quotient, rounded down, but at least 1. `divisor` is not zero.
    #[must_use]
    pub fn over(self, divisor: u64) -> Self {
        let quotient = (u128::from(self.mantissa) << 64) / u128::from(divisor);
        let zeros = quotient.leading_zeros();
        match self.bits.checked_sub(zeros.into()) {
            Some(bits @ 1..) => Self { bits, mantissa: high(quotient << zeros) },
            _ => Self::ONE,
        }
    }

    /// The power, rounded down.
    #[must_use]
    pub fn pow(self, exponent: u64) -> Self {
        (0..exponent.bit_length()).rev().fold(Self::ONE, |power, bit| {
            let square = power.times(power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// The bit length, which is at most that of the exact number.
    #[inline]
    pub fn bits(self) -> u64 {
        self.bits
    }
}

/// Bounds on the bit length of `n · (n − 1) ⋯ (n − k + 1)`, in constant time. `k` is at most `n`.
pub fn falling_bits(n: u64, k: u64) -> (u64, u64) {
    /// The bounds then differ by about a thousandth.
    const BLOCKS: u64 = 1024;

    let (mut lower, mut upper) = (Rough::ONE, Rough::ONE);
    let (mut top, mut left) = (n, k);
    while left > 0 {
        let block = k.div_ceil(BLOCKS).min(left);
        lower = lower.times(Rough::new(top - block + 1, 0).pow(block));
        upper = upper.times(Rough::new(top, 0).pow(block));
        top -= block;
        left -= block;
    }
    // The margin covers the rounding, which loses under 2^-62 of the value for each factor.
    (lower.bits, upper.bits.saturating_add(1 + (k >> 58)))
}

/// The `a` and `b` of the pairing `concat`, for a rank less one that has `bits` bits, and whose bits
/// from a position up `above` gives. They are `L − 1 + a` above `L = a + b` more.
#[inline]
pub fn concat_lengths(bits: u64, above: impl Fn(u64) -> u64) -> (u64, u64) {
    // This is at most two too long.
    let mut length = bits - bits.bit_length() + 1;
    while above(length) < length - 1 {
        length -= 1;
    }
    let a = above(length) - (length - 1);
    (a, length - a)
}
