//! Numbers that are too large to write.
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

/// Up to this, a number takes at most 8 KiB, and its arithmetic is that of `Nat`.
const PLAIN_BITS: u64 = 1 << 16;

/// A natural number that may be too large to write, such as `2^2^65536 - 1`.
///
/// It is held as the places where its bits flip, each a `Giant` in turn, and as a [`Nat`] where that is smaller. So
/// **only base 2 is cheap**: `2^2^100` takes a few words, and `3^2^100` is refused. Each number has one form, so equality,
/// order and hashing go by its value. Clones share their parts, and nothing recurses on the height of a tower.
///
/// The operators `+`, `-`, `*`, `%`, `<<` and `>>` on references are the methods under the default limits, so each gives a `Result`.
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
/// Each word that one call makes counts toward [`Limit::Nodes`](crate::Limit::Nodes), and a place has four. What has
/// to be written out is held to [`Limit::Bits`](crate::Limit::Bits).
///
/// # Cost
/// A sum or a shift is about linear in the places, and a product in the product of their numbers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Giant(Number<PLAIN_BITS>);

/// Each method, with any operator that stands for it.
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
    /// The sum.
    ///
    /// # Errors
    /// It is over a limit.
    try_add = add, Add add;
    /// The difference.
    ///
    /// # Errors
    /// It is negative, which is invalid, or over a limit.
    try_sub = subtract, Sub sub;
    /// The product.
    ///
    /// # Errors
    /// It is over a limit, as a product of many sums soon is.
    try_mul = multiply, Mul mul;
    /// The remainder. Any number has one by a word, and by a power of two. By another, the modulus and the places
    /// of `self` have to be written out.
    ///
    /// # Errors
    /// A modulus of zero is invalid, and so is what no limit could admit. Else it is over a limit.
    try_rem = remainder, Rem rem;
    /// `self · 2^other`.
    ///
    /// # Errors
    /// It is over a limit.
    try_shl = shift_left, Shl shl;
    /// `self / 2^other`, rounded down.
    ///
    /// # Errors
    /// It is over a limit.
    try_shr = shift_right, Shr shr;
    /// `self` to the power `other`.
    ///
    /// # Errors
    /// It is over a limit, as any large power is but that of a power of two.
    try_pow = power;
}

impl Giant {
    /// The same number.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn from_natural(number: &impl Natural) -> Result<Self> {
        number.with_limbs(Nat::from_limbs).map(|number| Self(Number::new(number)))
    }

    /// The same number, written out.
    ///
    /// # Errors
    /// [`Error::Overflow`] if it does not fit `N`, and [`Error::OverLimit`].
    pub fn to_natural<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.0.to_natural(limits)
    }

    /// `2^exponent`.
    ///
    /// # Errors
    /// It is over a limit.
    pub fn power_of_two(exponent: &Self, limits: &Limits) -> Result<Self> {
        Calculation::new(limits).power_of_two(&exponent.0).map(Self)
    }

    /// How many bits it has. Zero has none.
    #[must_use]
    pub fn bit_length(&self) -> Self {
        Self(self.0.bit_length())
    }

    /// How often 2 divides it. `None` for zero.
    #[must_use]
    pub fn trailing_zeros(&self) -> Option<Self> {
        self.0.trailing_zeros().map(Self)
    }

    /// The value of an expression in numbers, `+`, `-`, `*`, `%`, `^` and parentheses. `^` binds to the right. Within a sum,
    /// only the total has to be natural.
    ///
    /// # Errors
    /// What is no such expression is a [`Fault::Syntax`](crate::Fault::Syntax) at its byte, and so is a negative total or a
    /// modulus of zero. Else it is over a limit.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        Calculation::new(limits).parse(text).map(Self)
    }

    /// Text that parses back: in decimal up to 256 bits or where its bits flip often, and else as powers of two. One of
    /// over 100,000 terms may need a higher limit on nodes to be read.
    ///
    /// # Errors
    /// Shared parts are written again and again, so the text can be over [`Limit::LineBytes`](crate::Limit::LineBytes).
    pub fn to_text(&self, limits: &Limits) -> Result<String> {
        Calculation::new(limits).print(&self.0)
    }
}

impl<T: ByPlaces> Hereditary<T> {
    /// The rank of `tree`, which is never written out, so that the tree may have any depth. It is for [`Sets`](crate::Sets),
    /// [`Functions`](crate::Functions) and [`RunLengths`](crate::RunLengths), under the default limits.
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
    /// As for `rank`, with the limits of [`Giant`].
    pub fn rank_giant(&self, tree: &Tree) -> Result<Giant> {
        self.rank_giant_within(tree, &Limits::DEFAULT)
    }

    /// The inverse of [`rank_giant`](Self::rank_giant).
    ///
    /// # Errors
    /// The tree is over a limit. But for `RunLengths`, each one bit is a child, so a long run of them is.
    pub fn unrank_giant(&self, rank: &Giant) -> Result<Tree> {
        self.unrank_giant_within(rank, &Limits::DEFAULT)
    }

    /// [`rank_giant`](Self::rank_giant) under these limits.
    ///
    /// # Errors
    /// As for that.
    pub fn rank_giant_within(&self, tree: &Tree, limits: &Limits) -> Result<Giant> {
        Calculation::new(limits).rank::<T>(tree, self.atoms()).map(Giant)
    }

    /// [`unrank_giant`](Self::unrank_giant) under these limits.
    ///
    /// # Errors
    /// As for that.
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

/// [`Giant::parse`] under the default limits.
impl FromStr for Giant {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Limits::DEFAULT)
    }
}

/// Past the default limits it prints a short note in angle brackets, which does not parse. To store text, use
/// [`Giant::to_text`], which fails instead.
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

/// As its text, if that can be both written and read under the default limits.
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
