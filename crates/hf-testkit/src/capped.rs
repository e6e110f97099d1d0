//! An example of a number type that a user could add.
//!
//! [`Capped`] has a fixed width and implements only the required items of [`Natural`], so testing
//! with it exercises the trait's provided methods and the handling of overflow.

use hf_bits::{Error, Natural, Result};
use num_bigint::BigUint;
use std::fmt;

/// The width of [`Capped`]. It is large enough that radix conversion goes past its base case and
/// uses the recursive algorithm.
pub const CAPPED_BITS: u64 = 2304;

/// A natural number of up to [`CAPPED_BITS`] bits.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Capped(BigUint);

/// Wraps `number`, or returns [`Error::Overflow`] if it has too many bits.
fn cap(number: BigUint) -> Result<Capped> {
    if number.bits() <= CAPPED_BITS { Ok(Capped(number)) } else { Err(Error::Overflow) }
}

impl Natural for Capped {
    const MAX_BITS: Option<u64> = Some(CAPPED_BITS);

    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        read(&self.0.to_u64_digits())
    }

    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        BigUint::from_limbs(limbs).and_then(cap)
    }

    fn try_add(&self, other: &Self) -> Result<Self> {
        cap(&self.0 + &other.0)
    }

    fn try_sub(&self, other: &Self) -> Result<Self> {
        self.0.try_sub(&other.0).map(Self)
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        cap(&self.0 * &other.0)
    }

    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.0.try_div_rem(&divisor.0).map(|(quotient, rest)| (Self(quotient), Self(rest)))
    }
}

impl From<u64> for Capped {
    fn from(word: u64) -> Self {
        Self(word.into())
    }
}

impl fmt::Display for Capped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
