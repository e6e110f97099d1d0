//! Implements [`Natural`] for `num_bigint::BigUint`.
//!
//! Very large products and divisions go to this crate's `long_product` and `long_division`, which
//! return `None` at sizes where num-bigint's own code is faster.

use crate::internal::arch::plain::view;
use crate::internal::limbs::trimmed;
use crate::internal::memory;
use crate::internal::multiply::long_product;
use crate::internal::radix::long_division;
use crate::natural::{division_by_zero, negative, newton_sqrt};
use crate::{Natural, Result};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;
use num_integer::Integer;

/// A copy of up to this many limbs is made on the stack.
const STACK_LIMBS: usize = 32;

impl Natural for BigUint {
    const MAX_BITS: Option<u64> = None;
    const VECTOR_BITS: Option<u64> = Some(13 * 64);

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        // num-bigint does not expose its limbs (64-bit digits) as a slice, so they are copied.
        let digits = self.iter_u64_digits();
        let (mut word, mut stack, mut heap);
        let limbs = if digits.len() <= 1 {
            word = [0];
            &mut word[..digits.len()]
        } else if digits.len() <= STACK_LIMBS {
            stack = [0; STACK_LIMBS];
            &mut stack[..digits.len()]
        } else {
            heap = vec![0; digits.len()];
            &mut heap[..]
        };
        limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
        read(limbs)
    }

    fn from_limbs(limbs: &[u64]) -> Result<Self> {
        let limbs = trimmed(limbs);
        if limbs.len() <= 1 {
            return u64::from_limbs(limbs).map(Self::from);
        }
        // num-bigint's constructors accept only 32-bit digits.
        if cfg!(target_endian = "little") {
            memory::probe(64 * limbs.len() as u64)?;
            return Ok(Self::from_slice(view(limbs)));
        }
        memory::probe(2 * 64 * limbs.len() as u64)?;
        #[expect(clippy::cast_possible_truncation, reason = "each half is taken in turn")]
        let halves: Vec<[u32; 2]> =
            limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
        Ok(Self::from_slice(halves.as_flattened()))
    }

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self> {
        Ok(self + other)
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self> {
        if self < other { Err(negative()) } else { Ok(self - other) }
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        long_product(self, other).unwrap_or_else(|| Ok(self * other))
    }

    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if let Some(found) = long_division(self, divisor) {
            return found;
        }
        if *divisor == Self::ZERO { Err(division_by_zero()) } else { Ok(self.div_rem(divisor)) }
    }

    #[inline]
    fn bit_length(&self) -> u64 {
        self.bits()
    }

    #[inline]
    fn low_word(&self) -> u64 {
        self.iter_u64_digits().next().unwrap_or(0)
    }

    fn try_shl(&self, bits: u64) -> Result<Self> {
        if *self == Self::ZERO {
            return Ok(Self::ZERO);
        }
        memory::probe(self.bits().saturating_add(bits))?;
        Ok(self << bits)
    }

    fn shift_right(&self, bits: u64) -> Self {
        if bits < self.bits() { self >> bits } else { Self::ZERO }
    }

    // num-bigint's `sqrt` is slower, because it does many full-size divisions. It is the fallback
    // because it needs less memory than the number-theoretic transform behind `newton_sqrt`.
    fn floor_sqrt(&self) -> Self {
        newton_sqrt(self).unwrap_or_else(|_| self.sqrt())
    }
}
