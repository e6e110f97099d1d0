//! Implements [`Natural`] for GMP's integers, through a wrapper that rules out negative values.
//!
//! Very large products and divisions go to this crate's `long_product` and `long_division`, which
//! return `None` at sizes where GMP's own code is faster.

use super::ceiling;
use crate::internal::cast::index;
use crate::internal::limbs;
use crate::internal::multiply::long_product;
use crate::internal::radix::long_division;
use crate::natural::{division_by_zero, negative};
use crate::{Error, Natural, Result};
use core::ffi::c_ulong;
use core::fmt;
use rug::integer::Order;
use rug::{Complete, Integer};

/// A `rug::Integer` that is never negative. It links GMP, which is LGPL.
///
/// ```
/// use hf_bits::backend::{Gmp, Integer};
/// use hf_bits::{Ranking, Sets};
///
/// let rank: Gmp = Sets.rank(&[100])?;
/// assert_eq!(Integer::from(rank), Integer::from(1) << 100);
/// assert!(Gmp::try_from(Integer::from(-1)).is_err());
/// # Ok::<(), hf_bits::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gmp(pub(crate) Integer);

/// Checks that GMP can allocate a number of `bits` bits. GMP counts bits in a C `long`, which is
/// only 32 bits wide on Windows and on 32-bit targets.
#[inline]
fn probe(bits: u64) -> Result<()> {
    ceiling::probe(bits, c_ulong::BITS)
}

impl Natural for Gmp {
    const MAX_BITS: Option<u64> = None;
    const VECTOR_BITS: Option<u64> = Some(32 * 64);

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        #[cfg(target_pointer_width = "64")]
        return read(self.0.as_limbs());
        #[cfg(not(target_pointer_width = "64"))]
        return read(&self.0.to_digits(Order::Lsf));
    }

    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        let limbs = limbs::trimmed(limbs);
        probe(limbs::bit_length(limbs))?;
        Ok(Self(Integer::from_digits(limbs, Order::Lsf)))
    }

    fn try_add(&self, other: &Self) -> Result<Self> {
        if c_ulong::BITS < 64 {
            probe(self.bit_length().max(other.bit_length()) + 1)?;
        }
        Ok(Self((&self.0 + &other.0).complete()))
    }

    fn try_sub(&self, other: &Self) -> Result<Self> {
        Self::try_from((&self.0 - &other.0).complete())
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        probe(self.bit_length() + other.bit_length())?;
        long_product(self, other).unwrap_or_else(|| Ok(Self((&self.0 * &other.0).complete())))
    }

    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.0.is_zero() {
            return Err(division_by_zero());
        }
        if let Some(found) = long_division(self, divisor) {
            return found;
        }
        let (quotient, remainder) = self.0.div_rem_ref(&divisor.0).complete();
        Ok((Self(quotient), Self(remainder)))
    }

    // rug's methods that take or return a `u32` stop at 2^32 bits. The shifts therefore pass a
    // `usize`, and `bit_length` keeps its default implementation, which reads the limbs.
    fn try_shl(&self, bits: u64) -> Result<Self> {
        if self.0.is_zero() {
            return Ok(Self::default());
        }
        probe(self.bit_length().saturating_add(bits))?;
        Ok(Self((&self.0 << index(bits)).complete()))
    }

    fn shift_right(&self, bits: u64) -> Self {
        Self((&self.0 >> index(bits.min(self.bit_length()))).complete())
    }

    fn floor_sqrt(&self) -> Self {
        Self(self.0.sqrt_ref().complete())
    }
}

impl From<u64> for Gmp {
    #[inline]
    fn from(word: u64) -> Self {
        Self(word.into())
    }
}

impl TryFrom<Integer> for Gmp {
    type Error = Error;

    fn try_from(integer: Integer) -> Result<Self> {
        if integer.is_negative() { Err(negative()) } else { Ok(Self(integer)) }
    }
}

impl From<Gmp> for Integer {
    fn from(natural: Gmp) -> Self {
        natural.0
    }
}

impl AsRef<Integer> for Gmp {
    fn as_ref(&self) -> &Integer {
        &self.0
    }
}

impl fmt::Display for Gmp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
