//! Multiplies big integers with vector instructions, if the CPU has them and that is faster at the
//! given size. Middle sizes use `arch::schoolbook`, and large ones the number-theoretic transform
//! of `arch::Transform`.
//!
//! Otherwise the caller falls back to the multiplication of the backend (big-integer library). A
//! *spectrum* is a transformed factor. Computing it is a large part of the cost, so it is reused
//! where one factor occurs in several products. Sizes are in bits or in limbs (64-bit digits).

use crate::internal::arch::schoolbook::{self, GROUP};
use crate::internal::arch::{Spectrum, Transform, Vectors};
use crate::internal::cast::index;
use crate::internal::radix::threads::{self, both};
use crate::internal::{limbs, memory};
use crate::{Natural, Result};
use alloc::vec::Vec;
use core::ops::Range;

/// From this many limbs in each of two equal factors, the transform is faster than the schoolbook
/// method.
const TRANSFORM_LIMBS: usize = 144;

/// If one factor is over this many times as long as the other, it is multiplied in pieces, which
/// all reuse the spectrum of the shorter factor.
const UNBALANCED: usize = 6;

/// The size of a product, in limbs, from which it is worth starting threads.
const THREADED_LIMBS: usize = 1 << 14;

/// Whether the CPU has vector instructions, and they are faster than the multiplication of `N` for
/// a product whose shorter factor has `shorter_bits` bits.
#[inline]
pub fn pays<N: Natural>(shorter_bits: u64) -> bool {
    N::VECTOR_BITS.is_some_and(|least| shorter_bits >= least)
        && Vectors::get().is_some_and(|vectors| vectors.multiplies(shorter_bits))
}

/// Whether vector instructions are used for large enough products of the type `N`.
pub fn serves<N: Natural>() -> bool {
    pays::<N>(u64::MAX)
}

/// Whether the schoolbook method, which would multiply `rows` limbs by `columns` limbs, is faster
/// than a transform of `length` limbs. If so, it can also take that many rows.
#[inline]
fn prefers_schoolbook(rows: usize, columns: usize, length: usize) -> bool {
    rows <= schoolbook::MOST_LIMBS
        && 2 * rows as u64 * columns as u64 <= TRANSFORM_LIMBS as u64 * length as u64
}

/// Returns `a · b`, or `None` if the backend should compute it.
#[inline]
pub fn long_product<N: Natural>(a: &N, b: &N) -> Option<Result<N>> {
    if !pays::<N>(a.bit_length().min(b.bit_length())) {
        return None;
    }
    a.with_limbs(|a| b.with_limbs(|b| with_product(a, b, N::from_limbs)))
}

/// Calls `read` with the limbs of `a · b`. Returns `None` if the CPU has no vector instructions, or
/// if the product is too long for the transform.
#[inline]
fn with_product<R>(
    a: &[u64],
    b: &[u64],
    read: impl FnOnce(&[u64]) -> Result<R>,
) -> Option<Result<R>> {
    let ([long, short], size) = (longer_first(a, b), a.len() + b.len());
    if !prefers_schoolbook(short.len(), long.len(), size) {
        return Some(by_transform(long, short)?.and_then(|limbs| read(&limbs)));
    }
    let vectors = Vectors::get()?;
    Some(memory::with_scratch(size.next_multiple_of(GROUP), |limbs| {
        schoolbook::multiply(vectors, [long, short], 0, limbs.as_chunks_mut().0)?;
        read(limbs)
    }))
}

fn longer_first<'a>(a: &'a [u64], b: &'a [u64]) -> [&'a [u64]; 2] {
    if a.len() < b.len() { [b, a] } else { [a, b] }
}

/// Returns the limbs of `long · short`, or `None` if the transform is unavailable or the product
/// exceeds its maximum length.
pub fn by_transform(long: &[u64], short: &[u64]) -> Option<Result<Vec<u64>>> {
    let (short_bits, size) = (64 * short.len() as u64, long.len() + short.len());
    let is_whole = long.len() <= UNBALANCED * short.len();
    let bits = if is_whole { 64 * size as u64 } else { UNBALANCED as u64 * short_bits };
    let transform = Transform::new(bits, short_bits)?;
    let work = || {
        if !is_whole {
            return in_pieces(transform, long, &transform.forward(short)?, short.len());
        }
        let (a, b) = if long == short {
            transform.forward(long).and_then(|a| Ok((a.try_clone()?, a)))?
        } else {
            both(short.len() / 8, || transform.forward(long), || transform.forward(short))?
        };
        transform.product(a, &b, None, bits)
    };
    Some(if size >= THREADED_LIMBS { threads::run(size / 8, work) } else { work() })
}

/// Returns a range of the bits of `a · b`, as a number. It may be wrong by 1 in either direction,
/// modulo 2 to the length of the range.
///
/// This *middle product* costs about half as much as the whole. The schoolbook method leaves out
/// the other columns. A transform can be so short that the top of the product wraps around to the
/// bottom, as long as it stays below the range.
pub fn middle<N: Natural>(a: &N, b: &N, bits: Range<u64>) -> Result<N> {
    let length = bits.end - bits.start;
    let found = pays::<N>(b.bit_length().min(length))
        .then(|| a.with_limbs(|a| b.with_limbs(|b| middle_of_limbs(a, b, &bits))))
        .flatten();
    let Some(found) = found else {
        let product = limbs::low_bits(a, bits.end)?.try_mul(b)?;
        return limbs::low_bits(&{ product }.shift_right(bits.start), length);
    };
    let (position, mut found) = found?;
    N::from_limbs(limbs::cut(&mut found, bits.start - position, length))
}

/// Returns a bit position, and the limbs of the product from there to the end of `bits`.
fn middle_of_limbs(a: &[u64], b: &[u64], bits: &Range<u64>) -> Option<Result<(u64, Vec<u64>)>> {
    // Both methods leave out a carry of less than 128 bits.
    let (start, end) = (bits.start.saturating_sub(128), index(bits.end.div_ceil(64)));
    let [long, short] = longer_first(&a[..end.min(a.len())], &b[..end.min(b.len())]);
    let (size, first) = (64 * (long.len() + short.len()) as u64, index(start / 64));
    let length = (64 * end as u64).max(size.saturating_sub(bits.start));
    if prefers_schoolbook(short.len(), end - first, index(length / 64)) {
        let (vectors, first) = (Vectors::get()?, first / GROUP);
        return Some(memory::zeroed((end.div_ceil(GROUP) - first) * GROUP).and_then(
            |mut limbs| {
                schoolbook::multiply(vectors, [long, short], first, limbs.as_chunks_mut().0)?;
                Ok((64 * (first * GROUP) as u64, limbs))
            },
        ));
    }
    let transform = Transform::new(length, 64 * short.len() as u64)?;
    let spectra = both(end / 4, || transform.forward(long), || transform.forward(short));
    Some(spectra.and_then(|(a, b)| transform.part_of_product(a, &b, None, start..bits.end)))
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
    /// Chooses a transform for results of up to `bits` bits, or returns `None` if separate
    /// products are faster.
    ///
    /// No factor may have more than `bits` bits, and the shorter factor of each product may have at
    /// most `shorter_bits`.
    pub fn new<N: Natural>(bits: u64, shorter_bits: u64) -> Option<Self> {
        // Sharing a spectrum makes the transform pay a little earlier.
        let is_long = pays::<N>(shorter_bits) && shorter_bits >= 52 * TRANSFORM_LIMBS as u64;
        let transform = is_long.then(|| Transform::new(bits, shorter_bits))??;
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
