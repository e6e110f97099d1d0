//! Estimates the size of a number before it is computed, so that limits can be checked first, and
//! builds the errors for sizes that are too large. No floating point is used.

use crate::error::Amount;
pub use crate::error::Excess;
use crate::internal::cast::{high, low};
use crate::{Error, Limit, Limits, Natural, OverLimit, Result};

/// Converts a bit position to a `u64`. A larger position is an error, because no number can have
/// that bit.
#[inline]
pub fn bit_position<N: Natural>(position: &N, limits: &Limits) -> Result<u64> {
    position.to_word().ok_or_else(|| no_bit_position::<N>(position.bit_length(), limits))
}

/// The error for a bit position that does not fit a `u64`. `bits` is the bit length of the position
/// itself, and is over 64.
pub fn no_bit_position<N: Natural>(bits: u64, limits: &Limits) -> Error {
    match N::MAX_BITS {
        Some(_) => Error::Overflow,
        None => beyond_words(Limit::Bits, bits - 1, limits),
    }
}

/// The error for work that needs `2^exponent` units of `limit`, where `exponent` is at least 64.
pub fn beyond_words(limit: Limit, exponent: u64, limits: &Limits) -> Error {
    limits.refusal(limit, Amount::PowerOfTwo(exponent))
}

/// The error for work that exceeds [`Limit::Table`]. `enough` is a value of the limit that would
/// allow the work, if such a value is known.
#[cold]
pub fn too_many_steps(limits: &Limits, enough: Option<u64>) -> Error {
    /// A larger figure is left out of the error, because no machine could hold such a table.
    const MOST_STEPS: u64 = 1 << 40;

    let enough = enough.filter(|&steps| steps <= MOST_STEPS);
    limits.refusal(Limit::Table, enough.map_or(Amount::Unknown, Amount::Enough))
}

/// Returns a function for `map_err` that records `excess` as the cause of an `OverLimit` error.
pub fn because(excess: Excess) -> impl Fn(Error) -> Error {
    move |error| match error {
        Error::OverLimit(over) => Error::OverLimit(OverLimit { excess: Some(excess), ..over }),
        other => other,
    }
}

/// Returns the value of `enough` that [`too_many_steps`] stored in an error.
pub fn enough_steps(over: &OverLimit) -> Option<u64> {
    if let Amount::Enough(steps) = over.needed { Some(steps) } else { None }
}

/// A lower bound on a positive number, as a software float with 64 significant bits.
///
/// Its value is `mantissa · 2^(bits − 64)`, and the top bit of `mantissa` is set. Every operation
/// rounds down.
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

    /// Rounds `n` down to its leading 64 bits. Zero counts as 1.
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

    /// The quotient, rounded down, but at least 1. `divisor` must not be zero.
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

/// Returns a lower and an upper bound on the bit length of `n · (n − 1) ⋯ (n − k + 1)`, in constant
/// time. `k` must be at most `n`.
pub fn falling_bits(n: u64, k: u64) -> (u64, u64) {
    /// The factors are split into this many blocks, and each block is bounded by a power of its
    /// least and of its greatest factor. The two results then differ by about a thousandth.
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

/// Recovers the bit lengths `(a, b)` of the two halves from a rank of the pairing `concat`.
///
/// With `L = a + b`, the number `x = rank − 1` consists of the header `L − 1 + a` followed by `L`
/// more bits. `bits` is the bit length of `x`, and `above(i)` returns the low 64 bits of `x >> i`.
#[inline]
pub fn concat_lengths(bits: u64, above: impl Fn(u64) -> u64) -> (u64, u64) {
    // This first guess for `L` is too large by at most 2.
    let mut length = bits - bits.bit_length() + 1;
    while above(length) < length - 1 {
        length -= 1;
    }
    let a = above(length) - (length - 1);
    (a, length - a)
}
