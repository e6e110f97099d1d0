//! Multiplies big integers with the number-theoretic transform of `arch::Transform`, if the CPU
//! supports it and it is faster at the given size.
//!
//! Otherwise these functions return `None`, and the caller falls back to the multiplication of the
//! backend (big-integer library). A *spectrum* is a transformed factor. Computing it is a large
//! part of the cost, so it is reused where one factor occurs in several products. Sizes are in bits
//! or in limbs (64-bit digits).

use crate::internal::arch::{Spectrum, Transform};
use crate::internal::cast::index;
use crate::internal::radix::threads::{self, both};
use crate::internal::{limbs, memory};
use crate::{Natural, Result};
use alloc::vec::Vec;

/// If one factor is over this many times as long as the other, it is multiplied in pieces, which
/// all reuse the spectrum of the shorter factor.
const UNBALANCED: usize = 6;

/// The size of a product, in limbs, from which it is worth starting threads.
const THREADED_LIMBS: usize = 1 << 14;

/// Whether the transform is available, and is faster than the multiplication of `N` for a product
/// whose shorter factor has `shorter_bits` bits.
#[inline]
pub fn pays<N: Natural>(shorter_bits: u64) -> bool {
    N::TRANSFORM_BITS.is_some_and(|least| shorter_bits >= least) && Transform::is_available()
}

/// Whether the transform is used for large enough products of the type `N`.
pub fn serves<N: Natural>() -> bool {
    pays::<N>(u64::MAX)
}

/// Returns `a · b`, or `None` if the backend should compute it.
#[inline]
pub fn long_product<N: Natural>(a: &N, b: &N) -> Option<Result<N>> {
    if !pays::<N>(a.bit_length()) || !pays::<N>(b.bit_length()) {
        return None;
    }
    let limbs = a.with_limbs(|a| b.with_limbs(|b| of_limbs(a, b)))?;
    Some(limbs.and_then(|limbs| N::from_limbs(&limbs)))
}

/// Returns the limbs of `a · b`, or `None` if the transform is unavailable or the product exceeds
/// its maximum length.
pub fn of_limbs(a: &[u64], b: &[u64]) -> Option<Result<Vec<u64>>> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (short_bits, size) = (64 * short.len() as u64, a.len() + b.len());
    let is_whole = long.len() <= UNBALANCED * short.len();
    let bits = if is_whole { 64 * size as u64 } else { UNBALANCED as u64 * short_bits };
    let transform = Transform::new(bits, short_bits)?;
    let work = || {
        if !is_whole {
            return in_pieces(transform, long, &transform.forward(short)?, short.len());
        }
        let (a, b) = if a == b {
            transform.forward(a).and_then(|a| Ok((a.try_clone()?, a)))?
        } else {
            both(short.len() / 8, || transform.forward(a), || transform.forward(b))?
        };
        transform.product(a, &b, None, bits)
    };
    Some(if size >= THREADED_LIMBS { threads::run(size / 8, work) } else { work() })
}

/// Multiplies `long`, one piece at a time, by a factor of `length` limbs whose spectrum is `short`.
fn in_pieces(
    transform: Transform,
    long: &[u64],
    short: &Spectrum,
    length: usize,
) -> Result<Vec<u64>> {
    let piece = index(transform.bits() / 64) - length;
    let mut sum = memory::zeroed(long.len() + length)?;
    for (limbs, start) in long.chunks(piece).zip((0..).step_by(piece)) {
        let bits = 64 * (limbs.len() + length) as u64;
        let product = transform.product(transform.forward(limbs)?, short, None, bits)?;
        limbs::add_to(&mut sum[start..], limbs::trimmed(&product));
    }
    Ok(sum)
}

/// A transform for several products of similar size, so that a factor that occurs in two of them is
/// transformed only once.
#[derive(Clone, Copy, Debug)]
pub struct Products {
    transform: Transform,
    bits: u64,
}

impl Products {
    /// Chooses a transform for results of up to `bits` bits, or returns `None` if the backend
    /// should compute the products.
    ///
    /// No factor may have more than `bits` bits, and the shorter factor of each product may have at
    /// most `shorter_bits`.
    pub fn new<N: Natural>(bits: u64, shorter_bits: u64) -> Option<Self> {
        let transform = pays::<N>(shorter_bits).then(|| Transform::new(bits, shorter_bits))??;
        Some(Self { transform, bits })
    }

    /// The bit position `w` at which a product wraps around: results are correct modulo `2^w − 1`.
    pub fn wrapping_bits(&self) -> u64 {
        self.transform.bits()
    }

    /// Returns a number that is congruent to `a · b` modulo `2^w − 1`, where `w` is
    /// [`wrapping_bits`](Self::wrapping_bits).
    ///
    /// The part of the product above bit `w` is shifted down by `w` bits and added to the rest. The
    /// final carry is not moved, so the result may be slightly longer than `w` bits.
    pub fn wrapped<N: Natural>(&self, a: &N, b: &N) -> Result<N> {
        let (a, b) = both(self.leaves(), || self.factor(a), || self.factor(b))?;
        N::from_limbs(&self.transform.product(a, &b, None, u64::MAX)?)
    }

    /// The work of one product, in the unit that `threads::both` uses to decide whether to run jobs
    /// in parallel.
    pub fn leaves(&self) -> usize {
        index(self.bits / 64 / 4)
    }

    /// The spectrum of a factor.
    pub fn factor(&self, number: &impl Natural) -> Result<Spectrum> {
        number.with_limbs(|limbs| self.transform.forward(limbs))
    }

    /// Returns `a · b`, plus the product of the two spectra in `other` if they are given.
    pub fn of<N: Natural>(
        &self,
        a: Spectrum,
        b: &Spectrum,
        other: Option<[&Spectrum; 2]>,
    ) -> Result<N> {
        N::from_limbs(&self.transform.product(a, b, other, self.bits)?)
    }
}
