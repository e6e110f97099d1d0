//! The big integer [`Nat`], a wrapper around the backend (big-integer library) that the Cargo
//! features select.

mod chosen;
mod convert;
mod ops;
#[cfg(feature = "serde")]
mod serde;

use crate::internal::radix::decimal;
use crate::internal::size::Rough;
use crate::{Error, Limits, Natural, Result, parse_natural};
use chosen::{Backend, Raw};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

/// A natural number of any size.
///
/// Its backend is GMP if the feature `gmp` is on, otherwise dashu if the feature `dashu` is on, and
/// otherwise num-bigint.
///
/// `Nat` behaves the same on every backend, and never panics. The operators that can fail, which
/// are `-`, `/`, `%` and `<<`, therefore return a [`Result`]. The right operand of a shift is a
/// `u64`. That of any other operator is a `u64`, a `Nat` or a `&Nat`.
///
/// ```
/// use hf_bits::Nat;
///
/// let big: Nat = "0x1_0000_0000_0000_0000".parse()?;
/// assert_eq!((&big * 3 + 1).to_string(), "55340232221128654849");
/// assert_eq!(u64::try_from((&big - 1)?)?, u64::MAX);
/// assert!((Nat::from(1u64) - big).is_err());
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// With the feature `serde`, a `Nat` is serialised as a string of decimal digits in human-readable
/// formats such as JSON, and as little-endian bytes in binary formats.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nat(Backend);

impl Nat {
    /// The name of the backend in this build: `"GMP"`, `"dashu"` or `"num-bigint"`.
    pub const BACKEND: &'static str = chosen::NAME;

    /// The number to the power `exponent`.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the result exceeds the default limit on bits.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Limits::DEFAULT.check_bits::<Self>(Rough::of(self).pow(exponent).bits())?;
        let power = crate::internal::limbs::power(self, exponent)?;
        Limits::DEFAULT.check_bits::<Self>(power.bit_length())?;
        Ok(power)
    }

    /// Formats the number for a message or a label. A short number is written in full, and a long
    /// one is cut down to a few digits and its length.
    ///
    /// ```
    /// let long = hf_bits::Nat::from(2u64).pow(100)?;
    /// assert_eq!(long.abbreviated(), "12676506…03205376 (31 digits)");
    /// # Ok::<(), hf_bits::Error>(())
    /// ```
    #[must_use]
    pub fn abbreviated(&self) -> alloc::string::String {
        crate::internal::abbreviate(self)
    }
}

impl Natural for Nat {
    const MAX_BITS: Option<u64> = None;
    const DIVIDES_SLOWLY: bool = Backend::DIVIDES_SLOWLY;
    const VECTOR_BITS: Option<u64> = Backend::VECTOR_BITS;

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        self.0.with_limbs(read)
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        Backend::from_limbs(limbs).map(Self)
    }

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self> {
        self.0.try_add(&other.0).map(Self)
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self> {
        self.0.try_sub(&other.0).map(Self)
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        self.0.try_mul(&other.0).map(Self)
    }

    #[inline]
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (quotient, remainder) = self.0.try_div_rem(&divisor.0)?;
        Ok((Self(quotient), Self(remainder)))
    }

    #[inline]
    fn bit_length(&self) -> u64 {
        self.0.bit_length()
    }

    #[inline]
    fn low_word(&self) -> u64 {
        self.0.low_word()
    }

    #[inline]
    fn try_shl(&self, bits: u64) -> Result<Self> {
        self.0.try_shl(bits).map(Self)
    }

    #[inline]
    fn shift_right(&self, bits: u64) -> Self {
        Self(self.0.shift_right(bits))
    }

    fn floor_sqrt(&self) -> Self {
        Self(self.0.floor_sqrt())
    }
}

// Hashes the limbs (64-bit digits), so that the hash does not depend on the backend.
impl Hash for Nat {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.with_limbs(|limbs| limbs.hash(state));
    }
}

/// Parses with [`parse_natural`], under the default limits.
impl FromStr for Nat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_natural(text, &Limits::DEFAULT)
    }
}

impl fmt::Debug for Nat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Nat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(word) = self.to_word() {
            return fmt::Display::fmt(&word, f);
        }
        match decimal::text(&self.0) {
            Some(digits) => f.pad_integral(true, "", &digits),
            None => fmt::Display::fmt(self.raw(), f),
        }
    }
}

macro_rules! formats {
    ($($format:ident),*) => {$(
        impl fmt::$format for Nat {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.to_word() {
                    Some(word) => fmt::$format::fmt(&word, f),
                    None => fmt::$format::fmt(self.raw(), f),
                }
            }
        }
    )*};
}

formats!(LowerHex, UpperHex, Octal, Binary);

impl Nat {
    /// Wraps the backend's own integer, which must not be negative.
    #[inline]
    fn from_raw(raw: Raw) -> Self {
        #[cfg(feature = "gmp")]
        let raw = crate::backend::Gmp(raw);
        Self(raw)
    }

    fn raw(&self) -> &Raw {
        #[cfg(feature = "gmp")]
        return &self.0.0;
        #[cfg(not(feature = "gmp"))]
        return &self.0;
    }

    fn raw_mut(&mut self) -> &mut Raw {
        #[cfg(feature = "gmp")]
        return &mut self.0.0;
        #[cfg(not(feature = "gmp"))]
        return &mut self.0;
    }
}
