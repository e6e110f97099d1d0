//! What an encoding asks of a number type.

use crate::internal::slices;
use crate::{Error, Fault, Result};
use core::fmt::{Debug, Display};
use core::hash::Hash;

/// A type of natural numbers, at least 64 bits wide, whose `Default` is zero.
///
/// It is implemented for `u64`, `u128`, `Nat` and the types in [`backend`](crate::backend).
/// Another type needs only the required items; the provided ones are there to be overridden for
/// speed. The arithmetic here is exact and knows nothing of [`Limits`](crate::Limits).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type for ranks",
    note = "name `u64`, `u128` or `Nat`, as in `unrank(&42u64)` or `rank::<u64>(value)`"
)]
pub trait Natural:
    Clone + Default + Ord + Hash + Debug + Display + From<u64> + Send + Sync + 'static
{
    /// The width of the type, or `None` if it grows as needed.
    const MAX_BITS: Option<u64>;

    /// Not public API. Whether long conversions should multiply where they can, and not divide.
    #[doc(hidden)]
    const DIVIDES_SLOWLY: bool = false;

    /// Not public API. From factors of this many bits, our transform beats the type's own product.
    #[doc(hidden)]
    const TRANSFORM_BITS: Option<u64> = None;

    /// Lends the number to `read` as 64-bit limbs, least significant first, with no zero limb at
    /// the top. Zero has no limbs.
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R;

    /// The number with these limbs, least significant first. Zero limbs at the top are allowed.
    ///
    /// # Errors
    /// [`Error::Overflow`] if it does not fit.
    fn from_limbs(limbs: &[u64]) -> Result<Self>;

    /// The sum.
    ///
    /// # Errors
    /// [`Error::Overflow`] if it does not fit.
    fn try_add(&self, other: &Self) -> Result<Self>;

    /// The difference.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `other` is the larger.
    fn try_sub(&self, other: &Self) -> Result<Self>;

    /// The product.
    ///
    /// # Errors
    /// [`Error::Overflow`] if it does not fit.
    fn try_mul(&self, other: &Self) -> Result<Self>;

    /// The quotient and the remainder.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `divisor` is zero.
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)>;

    /// The number of binary digits. Zero has none, where the paper's `bitcount` gives it one.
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
    /// [`Error::Overflow`] if it does not fit, or [`Error::OutOfMemory`].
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
        // Every intermediate is below the number itself, so no step can fail.
        newton_sqrt(self).unwrap_or_default()
    }
}

/// The root of the upper half of the bits is half the answer; one Newton step gives the rest.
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

/// The error of a difference below zero.
#[cold]
#[must_use]
pub fn negative() -> Error {
    Fault::Other("a natural number cannot be negative").into()
}

/// The error of a quotient or a remainder by zero.
#[cold]
#[must_use]
pub fn division_by_zero() -> Error {
    Fault::Other("division by zero").into()
}
