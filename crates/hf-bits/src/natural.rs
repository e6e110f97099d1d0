//! The [`Natural`] trait, which is the arithmetic that encodings need from the type of their ranks,
//! and the square root and errors that its implementations share.

use crate::internal::slices;
use crate::{Error, Fault, Result};
use core::fmt::{Debug, Display};
use core::hash::Hash;

/// A type of natural numbers, at least 64 bits wide, whose `Default` is zero.
///
/// It is implemented for `u64`, `u128`, `Nat` and the types in [`backend`](crate::backend). To
/// implement it for another type, write the required items, and override the provided methods where
/// the type has faster ones. All of the arithmetic is exact, and none of it checks
/// [`Limits`](crate::Limits).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type for ranks",
    note = "name `u64`, `u128` or `Nat`, as in `unrank(&42u64)` or `rank::<u64>(value)`"
)]
pub trait Natural:
    Clone + Default + Ord + Hash + Debug + Display + From<u64> + Send + Sync + 'static
{
    /// The width of the type in bits, or `None` if it grows as needed.
    const MAX_BITS: Option<u64>;

    /// Not public API. Whether the type's division is so slow that radix conversion of big integers
    /// should use multiplication instead where it can.
    #[doc(hidden)]
    const DIVIDES_SLOWLY: bool = false;

    /// Not public API. The size of a factor, in bits, from which this crate's multiplication with
    /// vector instructions is faster than the type's own. With `None`, it is never used.
    #[doc(hidden)]
    const VECTOR_BITS: Option<u64> = None;

    /// Calls `read` with the limbs (64-bit digits) of the number, least significant first.
    ///
    /// The last limb is never zero, so the number zero has no limbs.
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R;

    /// The number with these limbs, least significant first. Zero limbs at the top are allowed.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the number does not fit the type.
    fn from_limbs(limbs: &[u64]) -> Result<Self>;

    /// The sum.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the sum does not fit the type.
    fn try_add(&self, other: &Self) -> Result<Self>;

    /// The difference.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `other` is larger than `self`.
    fn try_sub(&self, other: &Self) -> Result<Self>;

    /// The product.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the product does not fit the type.
    fn try_mul(&self, other: &Self) -> Result<Self>;

    /// The quotient and the remainder.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `divisor` is zero.
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)>;

    /// The number of binary digits. It is 0 for zero, whereas `bitcount` in Tarau's paper gives 1.
    #[doc(alias = "bitcount")]
    fn bit_length(&self) -> u64 {
        self.with_limbs(slices::bit_length)
    }

    /// The lowest 64 bits.
    fn low_word(&self) -> u64 {
        self.with_limbs(|limbs| limbs.first().copied().unwrap_or(0))
    }

    /// The number as a `u64`, if it fits.
    #[inline]
    fn to_word(&self) -> Option<u64> {
        (self.bit_length() <= 64).then(|| self.low_word())
    }

    /// The number times 2<sup>`bits`</sup>.
    ///
    /// # Errors
    /// [`Error::Overflow`] if the result does not fit the type, or [`Error::OutOfMemory`].
    fn try_shl(&self, bits: u64) -> Result<Self> {
        let length = self.bit_length();
        if length > 0 && Self::MAX_BITS.is_some_and(|width| length.saturating_add(bits) > width) {
            return Err(Error::Overflow);
        }
        Self::from_limbs(&self.with_limbs(|limbs| slices::shifted_left(limbs, bits))?)
    }

    /// The number divided by 2<sup>`bits`</sup>, rounded down.
    #[must_use]
    fn shift_right(&self, bits: u64) -> Self {
        // A smaller number always fits.
        Self::from_limbs(&self.with_limbs(|limbs| slices::shifted_right(limbs, bits)))
            .unwrap_or_default()
    }

    /// The square root, rounded down.
    #[must_use]
    fn floor_sqrt(&self) -> Self {
        // Every intermediate result is smaller than the number itself, so no step can overflow.
        newton_sqrt(self).unwrap_or_default()
    }
}

/// Returns the square root of `n`, rounded down, by Newton's method.
///
/// The root of the upper half of the bits of `n`, found recursively, gives the upper half of the
/// bits of the answer. One Newton step gives the rest, and a final loop corrects any excess.
pub(crate) fn newton_sqrt<N: Natural>(n: &N) -> Result<N> {
    if let Some(word) = n.to_word() {
        return Ok(word.isqrt().into());
    }
    let one = N::from(1);
    let shift = n.bit_length() / 4;
    let above = newton_sqrt(&n.shift_right(2 * shift))?.try_add(&one)?.try_shl(shift)?;
    let mut root = n.try_div_rem(&above)?.0.try_add(&above)?.shift_right(1);
    let is_above = |root: &N| match root.try_mul(root) {
        Err(Error::OutOfMemory) => Err(Error::OutOfMemory),
        square => Ok(square.map_or(true, |square| square > *n)),
    };
    while is_above(&root)? {
        root = root.try_sub(&one)?;
    }
    Ok(root)
}

/// The error for a result that would be negative.
#[cold]
#[must_use]
pub fn negative() -> Error {
    Fault::Other("a natural number cannot be negative").into()
}

/// The error for a division by zero.
#[cold]
#[must_use]
pub fn division_by_zero() -> Error {
    Fault::Other("division by zero").into()
}
