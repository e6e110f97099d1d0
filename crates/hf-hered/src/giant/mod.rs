//! Defines [`Giant`], a natural number that may have too many bits to store.
//!
//! A sparse number is stored as the list of its *places*, the bit positions at which its binary
//! digits flip. A sum merges two such lists. The merge needs only the order of places and their
//! successors, which each call memoizes. A remainder descends the tower of exponents, and reduces
//! the modulus by Euler's φ at each level.
//!
//! This file is the public interface. `number` has the representation, `calculation` and
//! `remainder` the arithmetic, `order` the comparisons, and `trees` the conversion to and from
//! trees.
#![expect(missing_debug_implementations, reason = "only tests can name the parts")]

mod calculation;
mod number;
mod order;
mod parse;
mod print;
mod remainder;
mod totient;
mod trees;

pub use calculation::Calculation;
pub use number::Number;
pub use trees::ByPlaces;

use crate::{Hereditary, Tree};
use alloc::string::String;
use core::{fmt, ops, str::FromStr};
use hf_bits::{Error, Limits, Nat, Natural, Result};

/// A number of up to this many bits (8 KiB) is always stored as a `Nat`, and uses `Nat`'s
/// arithmetic.
const PLAIN_BITS: u64 = 1 << 16;

/// A natural number that may have too many bits to store, such as `2^2^65536 - 1`.
///
/// A `Giant` is stored as its *places*: the bit positions at which its binary digits change between
/// 0 and 1. For example, `0b11100` has the places 2 and 5, and equals `2^5 - 2^2`. Each place is
/// itself a `Giant`. A number is instead *written out* as an ordinary [`Nat`] if it has at most
/// 65,536 bits, or if that form is smaller.
///
/// As a result, **only base 2 is cheap**: `2^2^100` takes a few machine words, but `3^2^100`
/// exceeds the limits.
///
/// Each number has exactly one representation, so equality, order and hashing depend only on its
/// value. Clones share their storage. A tall tower of exponents cannot overflow the call stack.
///
/// The operators `+`, `-`, `*`, `%`, `<<` and `>>` work on references. They call the `try_` methods
/// with the default limits, so each returns a `Result`.
///
/// ```
/// use hf_hered::{Giant, Limits};
///
/// let mersenne: Giant = "2^(2^127 - 1) - 1".parse()?;
/// assert_eq!((&mersenne * &mersenne)?.to_string(), "2^(2^128 - 2) - 2^2^127 + 1");
/// assert_eq!(mersenne.bit_length().to_natural(&Limits::DEFAULT), Ok(u128::MAX >> 1));
/// assert_eq!((&mersenne % &Giant::from(7))?, Giant::from(1));
/// # Ok::<(), hf_hered::Error>(())
/// ```
///
/// # Errors
/// Every 64-bit word that a call creates counts toward [`Limit::Nodes`](crate::Limit::Nodes), and a
/// place counts as four words. Any number that has to be written out must be within
/// [`Limit::Bits`](crate::Limit::Bits). A call that exceeds either limit returns
/// [`Error::OverLimit`].
///
/// # Cost
/// For operands with `p` and `q` places, a sum takes about `O(p + q)` time and a product about
/// `O(p · q)`. A shift is about linear in the number of places.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Giant(Number<PLAIN_BITS>);

/// Defines binary methods of `Giant`. The entry `try_add = add, Add add;` defines `try_add` to call
/// `Calculation::add`, and implements the operator `Add` with it. The operator is optional.
macro_rules! binary {
    ($($(#[$doc:meta])* $method:ident = $calculation:ident $(, $Operator:ident $operator:ident)?;)*) => {$(
        impl Giant {
            $(#[$doc])*
            #[inline]
            pub fn $method(&self, other: &Self, limits: &Limits) -> Result<Self> {
                Calculation::new(limits).$calculation(&self.0, &other.0).map(Self)
            }
        }

        $(impl ops::$Operator for &Giant {
            type Output = Result<Giant>;

            #[inline]
            fn $operator(self, other: Self) -> Result<Giant> {
                self.$method(other, &Limits::DEFAULT)
            }
        })?
    )*};
}

binary! {
    /// Returns `self + other`.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the calculation exceeds a limit.
    try_add = add, Add add;
    /// Returns `self - other`.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the result would be negative, and [`Error::OverLimit`] if the
    /// calculation exceeds a limit.
    try_sub = subtract, Sub sub;
    /// Returns `self · other`.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the calculation exceeds a limit. A product of many sums soon does,
    /// because the numbers of places multiply.
    try_mul = multiply, Mul mul;
    /// Returns `self % other`.
    ///
    /// This works for any `self` if the modulus is below 2^64 or is a power of two. For any other
    /// modulus, both the modulus and each place of `self` must be small enough to write out.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the modulus is zero, or if the numbers are too large to write out
    /// under any limit. [`Error::OverLimit`] if the calculation exceeds the given limits.
    try_rem = remainder, Rem rem;
    /// Returns `self · 2^other`.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the calculation exceeds a limit.
    try_shl = shift_left, Shl shl;
    /// Returns `self / 2^other`, rounded down.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the calculation exceeds a limit.
    try_shr = shift_right, Shr shr;
    /// Returns `self` to the power `other`.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the calculation exceeds a limit. Any large power does, unless `self`
    /// is a power of two.
    try_pow = power;
}

impl Giant {
    /// Converts an ordinary natural number to a `Giant`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if the number cannot be copied.
    pub fn from_natural(number: &impl Natural) -> Result<Self> {
        number.with_limbs(Nat::from_limbs).map(|number| Self(Number::new(number)))
    }

    /// Writes the number out as an ordinary natural number.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the number does not fit `N`, and [`Error::OverLimit`] if it has more
    /// bits than the limits allow.
    pub fn to_natural<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.to_natural(limits)
    }

    /// Returns `2^exponent`.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the calculation exceeds a limit.
    pub fn power_of_two(exponent: &Self, limits: &Limits) -> Result<Self> {
        Calculation::new(limits).power_of_two(&exponent.0).map(Self)
    }

    /// The number of binary digits, which is 0 for zero.
    #[must_use]
    pub fn bit_length(&self) -> Self {
        Self(self.0.bit_length())
    }

    /// The number of times that 2 divides the number, or `None` for zero.
    #[must_use]
    pub fn trailing_zeros(&self) -> Option<Self> {
        self.0.trailing_zeros().map(Self)
    }

    /// Evaluates an expression made of natural numbers, `+`, `-`, `*`, `%`, `^` and parentheses.
    ///
    /// `^` is right-associative, so `2^2^3` is 256. Only the total of a sum has to be non-negative,
    /// so `1 - 2 + 3` is allowed but `(1 - 2) + 3` is not.
    ///
    /// # Errors
    /// [`Fault::Syntax`](crate::Fault::Syntax), with the byte offset, for a malformed expression, a
    /// negative total, or a modulus that is invalid for [`try_rem`](Self::try_rem), such as zero.
    /// [`Error::OverLimit`] if the calculation exceeds a limit.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        Calculation::new(limits).parse(text).map(Self)
    }

    /// Returns text that [`parse`](Self::parse) reads back as the same number.
    ///
    /// The text is decimal if the number has at most 256 bits, or if its bits flip often. Otherwise
    /// it is a sum of powers of two. Parsing a text of over 100,000 terms may need a higher limit
    /// on nodes.
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the text would exceed [`Limit::LineBytes`](crate::Limit::LineBytes).
    /// A shared exponent is printed each time it occurs, so the text can be far larger than the
    /// stored number.
    pub fn to_text(&self, limits: &Limits) -> Result<String> {
        Calculation::new(limits).print(&self.0)
    }
}

impl<T: ByPlaces> Hereditary<T> {
    /// Returns the rank of `tree` as a [`Giant`], under the default limits.
    ///
    /// The rank does not have to be written out in binary, so the tree may have any depth. This
    /// method is available for [`Sets`](crate::Sets), [`Functions`](crate::Functions) and
    /// [`RunLengths`](crate::RunLengths).
    ///
    /// ```
    /// use hf_hered::*;
    ///
    /// let rank: Giant = Hereditary::new(Sets).rank_giant(&"{{{{{{{{}}}}}}}}".parse()?)?;
    /// assert_eq!(rank, "2^2^65536".parse()?);
    /// assert_eq!(Hereditary::new(RunLengths).unrank_giant(&rank)?.children().len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// The same errors as `rank`, but the limits apply as described for [`Giant`].
    pub fn rank_giant(&self, tree: &Tree) -> Result<Giant> {
        self.rank_giant_within(tree, &Limits::DEFAULT)
    }

    /// Returns the tree that has this rank. This is the inverse of
    /// [`rank_giant`](Self::rank_giant).
    ///
    /// # Errors
    /// [`Error::OverLimit`] if the tree exceeds a limit. With `Sets` and `Functions`, each 1 bit of
    /// a rank becomes a child, so a long run of ones is enough to cause this.
    pub fn unrank_giant(&self, rank: &Giant) -> Result<Tree> {
        self.unrank_giant_within(rank, &Limits::DEFAULT)
    }

    /// Like [`rank_giant`](Self::rank_giant), but under the given limits.
    ///
    /// # Errors
    /// The same errors as `rank_giant`.
    pub fn rank_giant_within(&self, tree: &Tree, limits: &Limits) -> Result<Giant> {
        Calculation::new(limits).rank::<T>(tree, self.atoms()).map(Giant)
    }

    /// Like [`unrank_giant`](Self::unrank_giant), but under the given limits.
    ///
    /// # Errors
    /// The same errors as `unrank_giant`.
    pub fn unrank_giant_within(&self, rank: &Giant, limits: &Limits) -> Result<Tree> {
        Calculation::new(limits).unrank::<T>(&rank.0, self.atoms())
    }
}

/// Zero.
impl Default for Giant {
    fn default() -> Self {
        0.into()
    }
}

impl From<u64> for Giant {
    fn from(word: u64) -> Self {
        Self(Number::word(word))
    }
}

/// Calls [`Giant::parse`] with the default limits.
impl FromStr for Giant {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Limits::DEFAULT)
    }
}

/// Prints the result of [`Giant::to_text`] under the default limits.
///
/// A number that exceeds those limits prints as a short note in angle brackets, which does not
/// parse. To store the text, call `to_text`, which returns an error instead.
impl fmt::Display for Giant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            self.to_text(&Limits::DEFAULT)
                .as_deref()
                .unwrap_or("<a number that is too long to print>"),
        )
    }
}

impl fmt::Debug for Giant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Serializes the number as its text. Fails unless the text can be both printed and parsed back
/// under the default limits.
#[cfg(feature = "serde")]
impl serde::Serialize for Giant {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text =
            self.to_text(&Limits::DEFAULT).and_then(|text| text.parse::<Self>().map(|_| text));
        serializer.serialize_str(&text.map_err(serde::ser::Error::custom)?)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Giant {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = hf_bits::internal::numerals::Numeral::deserialize(deserializer)?.0;
        text.parse().map_err(serde::de::Error::custom)
    }
}
