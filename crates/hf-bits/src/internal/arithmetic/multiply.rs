//! Long products, by the transform where the CPU has it and it beats the backend.

use crate::internal::arch::{Spectrum, Transform};
use crate::internal::cast::index;
use crate::internal::radix::threads::{self, both};
use crate::internal::{limbs, memory};
use crate::{Natural, Result};
use alloc::vec::Vec;

/// A factor this many times as long as the other goes in pieces, which share that one's spectrum.
const UNBALANCED: usize = 6;

/// From a product of this many limbs, threads of its own repay their start.
const THREADED_LIMBS: usize = 1 << 14;

/// Whether the transform takes a product whose shorter factor has so many bits.
#[inline]
pub fn pays<N: Natural>(shorter_bits: u64) -> bool {
    N::TRANSFORM_BITS.is_some_and(|least| shorter_bits >= least) && Transform::is_available()
}

/// Whether it takes any product of this type.
pub fn serves<N: Natural>() -> bool {
    pays::<N>(u64::MAX)
}

/// `None` leaves the product to the backend.
#[inline]
pub fn long_product<N: Natural>(a: &N, b: &N) -> Option<Result<N>> {
    if !pays::<N>(a.bit_length()) || !pays::<N>(b.bit_length()) {
        return None;
    }
    let limbs = a.with_limbs(|a| b.with_limbs(|b| of_limbs(a, b)))?;
    Some(limbs.and_then(|limbs| N::from_limbs(&limbs)))
}

/// `None` without the transform, or past its longest length.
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

/// Several products of about one length, so that a factor of two of them is transformed once.
#[derive(Clone, Copy, Debug)]
pub struct Products {
    transform: Transform,
    bits: u64,
}

impl Products {
    /// For results of up to `bits`, where no factor is longer, and one of each two has at most
    /// `shorter_bits`. `None` leaves them to the backend.
    pub fn new<N: Natural>(bits: u64, shorter_bits: u64) -> Option<Self> {
        let transform = pays::<N>(shorter_bits).then(|| Transform::new(bits, shorter_bits))??;
        Some(Self { transform, bits })
    }

    /// Where a result wraps.
    pub fn wrapping_bits(&self) -> u64 {
        self.transform.bits()
    }

    /// `a · b`, with what is past [`wrapping_bits`](Self::wrapping_bits), or nearly all of that, moved
    /// down by so many bits.
    pub fn wrapped<N: Natural>(&self, a: &N, b: &N) -> Result<N> {
        let (a, b) = both(self.leaves(), || self.factor(a), || self.factor(b))?;
        N::from_limbs(&self.transform.product(a, &b, None, u64::MAX)?)
    }

    /// What a product weighs for the threads.
    pub fn leaves(&self) -> usize {
        index(self.bits / 64 / 4)
    }

    /// The spectrum of a factor.
    pub fn factor(&self, number: &impl Natural) -> Result<Spectrum> {
        number.with_limbs(|limbs| self.transform.forward(limbs))
    }

    /// `a · b`, plus any `other` product.
    pub fn of<N: Natural>(
        &self,
        a: Spectrum,
        b: &Spectrum,
        other: Option<[&Spectrum; 2]>,
    ) -> Result<N> {
        N::from_limbs(&self.transform.product(a, b, other, self.bits)?)
    }
}
