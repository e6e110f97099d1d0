//! The arithmetic, bitwise and comparison operators of `Nat`. Those that can fail return a `Result`
//! instead of panicking.

use super::Nat;
use crate::internal::multiply::long_product;
use crate::{Limits, Natural, Result};
use core::cmp::Ordering;
use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, Mul,
    MulAssign, Rem, Shl, Shr, ShrAssign, Sub,
};

/// Implements a binary operator for `Nat` and `&Nat` on the left, with `Nat`, `&Nat` and `u64` on
/// the right.
macro_rules! operator {
    ($trait:ident $method:ident -> $output:ty, $apply:expr) => {
        operator!(@left Nat, $trait $method -> $output, $apply);
        operator!(@left &Nat, $trait $method -> $output, $apply);
    };
    (@left $left:ty, $trait:ident $method:ident -> $output:ty, $apply:expr) => {
        impl $trait<&Nat> for $left {
            type Output = $output;
            fn $method(self, right: &Nat) -> $output {
                $apply(Nat::from(self), right)
            }
        }
        impl $trait<Nat> for $left {
            type Output = $output;
            fn $method(self, right: Nat) -> $output {
                self.$method(&right)
            }
        }
        impl $trait<u64> for $left {
            type Output = $output;
            fn $method(self, right: u64) -> $output {
                self.$method(&Nat::from(right))
            }
        }
    };
}

/// Implements an operator that cannot fail, and its assigning form, such as `+` and `+=`. The
/// optional `$shortcut` is tried first, and the backend's operator runs if it declines or fails.
macro_rules! total_operator {
    ($trait:ident $method:ident, $assigning:ident $assign:ident $(, $shortcut:path)?) => {
        operator!($trait $method -> Nat, |mut left: Nat, right: &Nat| {
            left.$assign(right);
            left
        });
        impl $assigning<&Nat> for Nat {
            fn $assign(&mut self, right: &Nat) {
                $(if let Some(Ok(result)) = $shortcut(self, right) {
                    return *self = result;
                })?
                self.raw_mut().$assign(right.raw());
            }
        }
        impl $assigning<Nat> for Nat {
            fn $assign(&mut self, right: Nat) {
                self.$assign(&right);
            }
        }
        impl $assigning<u64> for Nat {
            fn $assign(&mut self, right: u64) {
                self.$assign(&Nat::from(right));
            }
        }
    };
}

total_operator!(Add add, AddAssign add_assign);
total_operator!(Mul mul, MulAssign mul_assign, long_product);
total_operator!(BitAnd bitand, BitAndAssign bitand_assign);
total_operator!(BitOr bitor, BitOrAssign bitor_assign);
total_operator!(BitXor bitxor, BitXorAssign bitxor_assign);
operator!(Sub sub -> Result<Nat>, |left: Nat, right| left.try_sub(right));
operator!(Div div -> Result<Nat>, |left: Nat, right| left.try_div_rem(right).map(|both| both.0));
operator!(Rem rem -> Result<Nat>, |left: Nat, right| left.try_div_rem(right).map(|both| both.1));

/// Fails if the result exceeds the default limit on bits. [`Natural::try_shl`] has no limit.
impl Shl<u64> for &Nat {
    type Output = Result<Nat>;

    fn shl(self, bits: u64) -> Result<Nat> {
        if *self != 0 {
            Limits::DEFAULT.check_bits::<Nat>(self.bit_length().saturating_add(bits))?;
        }
        self.try_shl(bits)
    }
}

/// Fails if the result exceeds the default limit on bits. [`Natural::try_shl`] has no limit.
impl Shl<u64> for Nat {
    type Output = Result<Nat>;

    fn shl(self, bits: u64) -> Result<Nat> {
        &self << bits
    }
}

impl Shr<u64> for &Nat {
    type Output = Nat;

    fn shr(self, bits: u64) -> Nat {
        self.shift_right(bits)
    }
}

impl Shr<u64> for Nat {
    type Output = Nat;

    fn shr(self, bits: u64) -> Nat {
        self.shift_right(bits)
    }
}

impl ShrAssign<u64> for Nat {
    fn shr_assign(&mut self, bits: u64) {
        *self = self.shift_right(bits);
    }
}

impl<T: Into<Nat>> Sum<T> for Nat {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term.into())
    }
}

impl<T: Into<Nat>> Product<T> for Nat {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::from(1u64), |product, factor| product * factor.into())
    }
}

impl PartialEq<u64> for Nat {
    fn eq(&self, word: &u64) -> bool {
        self.to_word() == Some(*word)
    }
}

impl PartialOrd<u64> for Nat {
    fn partial_cmp(&self, word: &u64) -> Option<Ordering> {
        Some(self.to_word().map_or(Ordering::Greater, |own| own.cmp(word)))
    }
}
