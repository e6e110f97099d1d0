//! Implements [`Natural`] for `u64` and `u128`. A result that does not fit is an `Error::Overflow`.

use crate::internal::cast::{high, low};
use crate::internal::limbs::trimmed;
use crate::natural::{division_by_zero, negative};
use crate::{Error, Natural, Result};

/// The methods that are the same for both types. They are in a macro because the primitive integers
/// share method names but no trait.
macro_rules! checked_arithmetic {
    () => {
        const MAX_BITS: Option<u64> = Some(Self::BITS as u64);

        #[inline]
        fn try_add(&self, other: &Self) -> Result<Self> {
            self.checked_add(*other).ok_or(Error::Overflow)
        }

        #[inline]
        fn try_sub(&self, other: &Self) -> Result<Self> {
            self.checked_sub(*other).ok_or_else(negative)
        }

        #[inline]
        fn try_mul(&self, other: &Self) -> Result<Self> {
            self.checked_mul(*other).ok_or(Error::Overflow)
        }

        #[inline]
        fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
            let quotient = self.checked_div(*divisor).ok_or_else(division_by_zero)?;
            Ok((quotient, self - quotient * divisor))
        }

        #[inline]
        fn bit_length(&self) -> u64 {
            u64::from(Self::BITS - self.leading_zeros())
        }

        #[inline]
        fn try_shl(&self, bits: u64) -> Result<Self> {
            match *self {
                0 => Ok(0),
                n if bits <= u64::from(n.leading_zeros()) => Ok(n << bits),
                _ => Err(Error::Overflow),
            }
        }

        #[inline]
        fn shift_right(&self, bits: u64) -> Self {
            if bits < u64::from(Self::BITS) { self >> bits } else { 0 }
        }
    };
}

impl Natural for u64 {
    checked_arithmetic!();

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        read(trimmed(&[*self]))
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        match *trimmed(limbs) {
            [] => Ok(0),
            [word] => Ok(word),
            _ => Err(Error::Overflow),
        }
    }

    #[inline]
    fn low_word(&self) -> u64 {
        *self
    }

    /// The floating-point root is a guess that can be off by one. It is checked with integers, and
    /// `isqrt` is the fallback if it is wrong.
    #[cfg(feature = "std")]
    #[expect(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss)]
    #[inline]
    fn floor_sqrt(&self) -> Self {
        let guess = u64::from((*self as f64).sqrt() as u32);
        if self.checked_sub(guess * guess).is_some_and(|excess| excess <= 2 * guess) {
            guess
        } else {
            self.isqrt()
        }
    }
}

impl Natural for u128 {
    checked_arithmetic!();

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        read(trimmed(&[low(*self), high(*self)]))
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        match *trimmed(limbs) {
            [] => Ok(0),
            [word] => Ok(word.into()),
            [low, high] => Ok(u128::from(high) << 64 | u128::from(low)),
            _ => Err(Error::Overflow),
        }
    }

    #[inline]
    fn low_word(&self) -> u64 {
        low(*self)
    }

    #[inline]
    fn floor_sqrt(&self) -> Self {
        self.isqrt()
    }
}
