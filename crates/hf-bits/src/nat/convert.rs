//! Converts `Nat` to and from bytes, primitive integers and the type of each backend (big-integer
//! library).
//!
//! `Backend` is the type inside `Nat`, so converting it is free. The type of any other enabled
//! backend is converted through its bytes.

use super::{Backend, Nat, chosen};
#[cfg(all(feature = "bigint", any(feature = "dashu", feature = "gmp")))]
use crate::backend::BigUint;
#[cfg(all(feature = "dashu", feature = "gmp"))]
use crate::backend::UBig;
#[cfg(feature = "gmp")]
use crate::backend::{Gmp, Integer};
use crate::internal::cast::index;
use crate::natural::negative;
use crate::{Error, Natural, Result};
use alloc::vec::Vec;

impl Nat {
    /// The number with these bytes, least significant first.
    #[must_use]
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_raw(chosen::from_le_bytes(bytes))
    }

    /// The number with these bytes, most significant first.
    #[must_use]
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_le_bytes(&bytes.iter().rev().copied().collect::<Vec<u8>>())
    }

    /// The bytes of the number, least significant first, with no zero bytes at the end. Zero gives
    /// an empty vector.
    #[must_use]
    pub fn to_le_bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> =
            self.with_limbs(|limbs| limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect());
        bytes.truncate(index(self.bit_length().div_ceil(8)));
        bytes
    }

    /// The bytes of the number, most significant first, with no zero bytes at the start. Zero gives
    /// an empty vector.
    #[must_use]
    pub fn to_be_bytes(&self) -> Vec<u8> {
        let mut bytes = self.to_le_bytes();
        bytes.reverse();
        bytes
    }
}

impl From<&Nat> for Nat {
    fn from(natural: &Nat) -> Self {
        natural.clone()
    }
}

macro_rules! from_unsigned {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Nat {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self::from_raw(value.into())
            }
        }
    )*};
}

macro_rules! try_from_signed {
    ($($primitive:ty),*) => {$(
        impl TryFrom<$primitive> for Nat {
            type Error = Error;

            fn try_from(value: $primitive) -> Result<Self> {
                u128::try_from(value).map(Self::from).map_err(|_| negative())
            }
        }
    )*};
}

macro_rules! try_into_primitive {
    ($($primitive:ty),*) => {$(
        impl TryFrom<&Nat> for $primitive {
            type Error = Error;

            fn try_from(natural: &Nat) -> Result<Self> {
                Self::try_from(natural.raw()).map_err(|_| Error::Overflow)
            }
        }

        impl TryFrom<Nat> for $primitive {
            type Error = Error;

            fn try_from(natural: Nat) -> Result<Self> {
                Self::try_from(&natural)
            }
        }
    )*};
}

from_unsigned!(u8, u16, u32, u64, u128, usize);
try_from_signed!(i8, i16, i32, i64, i128, isize);
try_into_primitive!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl From<Backend> for Nat {
    fn from(natural: Backend) -> Self {
        Self(natural)
    }
}

impl From<Nat> for Backend {
    fn from(natural: Nat) -> Self {
        natural.0
    }
}

#[cfg(all(feature = "bigint", any(feature = "dashu", feature = "gmp")))]
impl From<BigUint> for Nat {
    fn from(natural: BigUint) -> Self {
        Self::from_le_bytes(&natural.to_bytes_le())
    }
}

#[cfg(all(feature = "bigint", any(feature = "dashu", feature = "gmp")))]
impl From<Nat> for BigUint {
    fn from(natural: Nat) -> Self {
        Self::from_bytes_le(&natural.to_le_bytes())
    }
}

#[cfg(all(feature = "dashu", feature = "gmp"))]
impl From<UBig> for Nat {
    fn from(natural: UBig) -> Self {
        Self::from_le_bytes(&natural.to_le_bytes())
    }
}

#[cfg(all(feature = "dashu", feature = "gmp"))]
impl From<Nat> for UBig {
    fn from(natural: Nat) -> Self {
        Self::from_le_bytes(&natural.to_le_bytes())
    }
}

#[cfg(feature = "gmp")]
impl TryFrom<Integer> for Nat {
    type Error = Error;

    fn try_from(integer: Integer) -> Result<Self> {
        Gmp::try_from(integer).map(Self)
    }
}

#[cfg(feature = "gmp")]
impl From<Nat> for Integer {
    fn from(natural: Nat) -> Self {
        natural.0.into()
    }
}
