//! Implements [`Natural`] for `dashu_int::UBig`.
//!
//! Very large products and divisions go to this crate's `long_product` and `long_division`, which
//! return `None` at sizes where dashu's own code is faster.

use super::ceiling;
use crate::internal::cast::index;
use crate::internal::limbs;
use crate::internal::multiply::long_product;
use crate::internal::radix::long_division;
use crate::natural::{division_by_zero, negative};
use crate::{Natural, Result};
use alloc::vec::Vec;
use dashu_int::ops::{BitTest, DivRem, SquareRoot};
use dashu_int::{UBig, Word};

/// Checks that dashu, which counts bits in a `usize`, can allocate a number of `bits` bits.
#[inline]
fn probe(bits: u64) -> Result<()> {
    ceiling::probe(bits, usize::BITS)
}

/// A type that dashu's `Word` can be, depending on the target. Only `u64` matches this crate's
/// limbs (64-bit digits), so only its slices convert without a copy. The others return `None`.
trait MaybeLimb: Sized {
    fn as_limbs(_words: &[Self]) -> Option<&[u64]> {
        None
    }

    fn as_words(_limbs: &[u64]) -> Option<&[Self]> {
        None
    }
}

impl MaybeLimb for u16 {}
impl MaybeLimb for u32 {}

impl MaybeLimb for u64 {
    #[inline]
    fn as_limbs(words: &[u64]) -> Option<&[u64]> {
        Some(words)
    }

    #[inline]
    fn as_words(limbs: &[u64]) -> Option<&[u64]> {
        Some(limbs)
    }
}

impl Natural for UBig {
    const MAX_BITS: Option<u64> = None;
    const DIVIDES_SLOWLY: bool = true;
    const VECTOR_BITS: Option<u64> = Some(24 * 64);

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        if let Some(limbs) = Word::as_limbs(self.as_words()) {
            return read(limbs);
        }
        let limb = |bytes: &[u8]| bytes.iter().rfold(0, |limb, &byte| limb << 8 | u64::from(byte));
        read(&Vec::from_iter(self.to_le_bytes().chunks(8).map(limb)))
    }

    #[inline]
    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        let limbs = limbs::trimmed(limbs);
        if let Ok(small) = u128::from_limbs(limbs) {
            return Ok(small.into());
        }
        probe(limbs::bit_length(limbs))?;
        let bytes = || Vec::from_iter(limbs.iter().flat_map(|limb| limb.to_le_bytes()));
        Ok(Word::as_words(limbs).map_or_else(|| Self::from_le_bytes(&bytes()), Self::from_words))
    }

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self> {
        if usize::BITS < 64 {
            probe(self.bit_length().max(other.bit_length()) + 1)?;
        }
        Ok(self + other)
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self> {
        if self < other { Err(negative()) } else { Ok(self - other) }
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        probe(self.bit_length() + other.bit_length())?;
        long_product(self, other).unwrap_or_else(|| Ok(self * other))
    }

    #[inline]
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if let Some(found) = long_division(self, divisor) {
            return found;
        }
        if divisor.is_zero() { Err(division_by_zero()) } else { Ok(self.div_rem(divisor)) }
    }

    #[inline]
    fn bit_length(&self) -> u64 {
        self.bit_len() as u64
    }

    #[inline]
    fn low_word(&self) -> u64 {
        match Word::as_limbs(self.as_words()) {
            Some(limbs) => limbs.first().copied().unwrap_or(0),
            None => self & u64::MAX,
        }
    }

    #[inline]
    fn try_shl(&self, bits: u64) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::ZERO);
        }
        probe(self.bit_length().saturating_add(bits))?;
        Ok(self << index(bits))
    }

    #[inline]
    fn shift_right(&self, bits: u64) -> Self {
        self >> index(bits.min(self.bit_length()))
    }

    fn floor_sqrt(&self) -> Self {
        long_sqrt(self).unwrap_or_else(|| self.sqrt())
    }
}

/// Computes a square root by Newton's method, or returns `None` if dashu's `sqrt` should be used.
///
/// The GMP backend has no such function, because GMP's own root is no slower than this one up to at
/// least 2 · 10^7 bits.
fn long_sqrt<N: Natural>(n: &N) -> Option<N> {
    /// The number must be this many times as long as `N::VECTOR_BITS`, the size from which this
    /// crate's multiplication beats dashu's. The margin is needed because `newton_sqrt` does a few
    /// more divisions and squarings than dashu. On AVX2, the two are equally fast at 4,000 limbs.
    const THRESHOLDS: u64 = 160;

    let pays = crate::internal::multiply::pays::<N>(n.bit_length() / THRESHOLDS);
    pays.then(|| crate::natural::newton_sqrt(n).ok()).flatten()
}
