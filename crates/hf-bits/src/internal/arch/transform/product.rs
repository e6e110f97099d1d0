//! Drives a multiplication by the number-theoretic transform: chooses the length, transforms each
//! factor, multiplies the results and transforms back.
//!
//! A factor arrives as limbs (64-bit digits) and is cut into coefficients. Each *level* of the
//! transform splits every block of coefficients in two, down to *last blocks* of 3, 4, 5 or 7
//! coefficients, which are multiplied directly. The recursion is depth first, so that small blocks
//! stay in the cache, and large halves may run on separate threads.

use super::residues::Vector;
use super::{butterflies, coefficients};
use crate::Result;
use crate::internal::arch::detect;
use crate::internal::cast::{high, index, low};
use crate::internal::radix::threads::{both, is_parallel};
use crate::internal::{limbs, memory};
use alloc::vec::Vec;

/// The usual size of a coefficient, in bytes.
pub(super) const WIDE: usize = 11;
/// The size of a coefficient if the shorter factor has more than `MOST_WIDE_TERMS` coefficients.
/// Each coefficient of the result is then a sum of so many terms that, with `WIDE`, it could exceed
/// the product of the primes.
pub(super) const NARROW: usize = 10;
pub(super) const MOST_WIDE_TERMS: usize = 1 << 18;

/// The greatest length of a transform, in coefficients. It corresponds to 2.7 · 10^9 bits.
pub(super) const LONGEST: usize = 1 << 25;

/// A block of up to this many coefficients fits the L1 cache, and is processed level by level
/// instead of depth first.
const CACHED: usize = 448;

/// The number of coefficients that are as much work as one *leaf*, the unit in which `both` decides
/// whether to use threads.
const PER_LEAF: usize = 32;

/// The parameters of a transform. Holding a `Transform` proves that the CPU has AVX2 and FMA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transform {
    /// The length is `last_block · 2^levels`.
    last_block: usize,
    levels: u32,
    /// The size of a coefficient in bytes.
    width: usize,
}

/// A transformed factor.
#[derive(Debug)]
pub struct Spectrum(Vec<Vector>);

impl Transform {
    /// Whether the transform can be used: the CPU has AVX2 and FMA, and no test has turned them
    /// off.
    #[inline]
    pub fn is_available() -> bool {
        detect::has(detect::FMA)
    }

    /// Chooses the cheapest transform whose products do not wrap around below `bits` bits.
    ///
    /// The shorter factor of each product may have at most `shorter_bits` bits. Returns `None` if
    /// the transform is unavailable, or if `bits` exceeds its greatest length.
    pub fn new(bits: u64, shorter_bits: u64) -> Option<Self> {
        let width = if shorter_bits <= (8 * WIDE * MOST_WIDE_TERMS) as u64 { WIDE } else { NARROW };
        let least = index(bits.div_ceil(8 * width as u64)).max(32);
        if least > LONGEST || !Self::is_available() {
            return None;
        }
        let levels = least.ilog2() - 2;
        let (last_block, levels) = match least.div_ceil(1 << levels) {
            6 => (3, levels + 1),
            8 => (4, levels + 1),
            last_block => (last_block, levels),
        };
        Some(Self { last_block, levels, width })
    }

    fn length(self) -> usize {
        self.last_block << self.levels
    }

    /// The bit position at which a product wraps around: results are correct modulo `2^bits − 1`.
    /// It is a multiple of 64.
    pub fn bits(self) -> u64 {
        self.length() as u64 * self.width as u64 * 8
    }

    /// Transforms a factor, whose limbs must take at most [`bits`](Self::bits) bits.
    pub fn forward(self, limbs: &[u64]) -> Result<Spectrum> {
        assert!(limbs.len() as u64 * 64 <= self.bits());
        let mut residues = Vec::new();
        memory::reserve_exact(&mut residues, self.length())?;
        let room = &mut residues.spare_capacity_mut()[..self.length()];
        // SAFETY: `self` proves that the CPU has the instructions, and `read` initialises all of
        // `room`.
        unsafe {
            match self.width {
                WIDE => coefficients::read::<WIDE>(limbs, room),
                _ => coefficients::read::<NARROW>(limbs, room),
            }
            residues.set_len(self.length());
            if self.levels % 2 == 1 {
                butterflies::halve(&mut residues);
            }
        }
        self.descend(&mut residues, self.length() >> (self.levels % 2), 0)?;
        Ok(Spectrum(residues))
    }

    /// Runs the forward transform on each block of `length` coefficients, down to the last blocks.
    /// `first` is the index of the first block within its level.
    fn descend(self, blocks: &mut [Vector], mut length: usize, mut first: usize) -> Result<()> {
        let size = blocks.len();
        if size > length && size > CACHED {
            let (a, b) = blocks.split_at_mut(size / 2);
            let later = first + size / 2 / length;
            let (a, b) = (|| self.descend(a, length, first), || self.descend(b, length, later));
            return both(size / PER_LEAF, a, b).map(drop);
        }
        while length > self.last_block {
            // SAFETY: `self` proves that the CPU has the instructions.
            unsafe { butterflies::split(blocks, length, first) };
            (length, first) = (length / 4, first * 4);
            if size > CACHED {
                return self.descend(blocks, length, first);
            }
        }
        Ok(())
    }

    /// Returns the limbs of `a · b`, plus the product of the two spectra in `other` if they are
    /// given. The result must have at most `bits` bits.
    ///
    /// A product longer than [`self.bits()`](Self::bits) wraps around: each coefficient past the
    /// end is added at the start instead. The carry out of the last coefficient does not wrap, so
    /// the result may be two limbs longer than `self.bits()`.
    pub fn product(
        self,
        Spectrum(mut a): Spectrum,
        b: &Spectrum,
        other: Option<[&Spectrum; 2]>,
        bits: u64,
    ) -> Result<Vec<u64>> {
        let mut all = [b].into_iter().chain(other.into_iter().flatten());
        assert!(all.all(|it| it.0.len() == a.len()), "the spectra are of different transforms");
        let factors = Factors { factor: &b.0, other: other.map(|pair| pair.map(|it| &it.0[..])) };
        self.ascend(&mut a, factors, self.length() >> (self.levels % 2), 0)?;
        if self.levels % 2 == 1 {
            // SAFETY: `self` proves that the CPU has the instructions.
            unsafe { butterflies::halve(&mut a) };
        }
        let groups = index(bits.div_ceil(64 * self.width as u64)).min(self.length() / 8);
        let mut limbs = memory::zeroed(groups * self.width + 2)?;
        let (body, end) = limbs.split_at_mut(groups * self.width);
        let carry = self.write(&a[..8 * groups], body)?;
        end.copy_from_slice(&[low(carry), high(carry)]);
        Ok(limbs)
    }

    /// Multiplies the last blocks by those of `factors`, and runs the inverse transform up to
    /// blocks of `length` coefficients. `first` is the index of the first such block within its
    /// level.
    fn ascend(
        self,
        blocks: &mut [Vector],
        factors: Factors<'_>,
        length: usize,
        first: usize,
    ) -> Result<()> {
        let size = blocks.len();
        if size > length && size > CACHED {
            let ((a, b), (c, d)) = (blocks.split_at_mut(size / 2), factors.halves());
            let later = first + size / 2 / length;
            let (a, b) = (|| self.ascend(a, c, length, first), || self.ascend(b, d, length, later));
            return both(size / PER_LEAF, a, b).map(drop);
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe {
            if length > self.last_block {
                self.ascend(blocks, factors, length / 4, first * 4)?;
                butterflies::join(blocks, length, first);
                return Ok(());
            }
            let Factors { factor, other } = factors;
            match self.last_block {
                3 => butterflies::multiply::<3>(blocks, factor, other, first),
                4 => butterflies::multiply::<4>(blocks, factor, other, first),
                5 => butterflies::multiply::<5>(blocks, factor, other, first),
                _ => butterflies::multiply::<7>(blocks, factor, other, first),
            }
        }
        Ok(())
    }

    /// Converts `residues` to `limbs`, and returns the carry out of the last limb.
    fn write(self, residues: &[Vector], limbs: &mut [u64]) -> Result<u128> {
        let (leaves, groups) = (residues.len() / PER_LEAF, residues.len() / 16);
        if is_parallel(leaves) {
            let ((a, b), (c, d)) =
                (residues.split_at(8 * groups), limbs.split_at_mut(self.width * groups));
            let (first, last) = both(leaves, || self.write(a, c), || self.write(b, d))?;
            return Ok(last + u128::from(limbs::add_to(d, &[low(first), high(first)])));
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        Ok(unsafe {
            match self.width {
                WIDE => coefficients::write::<WIDE>(residues, self.levels, limbs),
                _ => coefficients::write::<NARROW>(residues, self.levels, limbs),
            }
        })
    }
}

impl Spectrum {
    /// Copies the spectrum, which is needed for squaring because `product` consumes its first
    /// factor.
    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Vec::new();
        memory::reserve_exact(&mut copy, self.0.len())?;
        copy.extend_from_slice(&self.0);
        Ok(Self(copy))
    }
}

/// The matching slices of the spectra that a product reads but does not change.
#[derive(Clone, Copy)]
struct Factors<'a> {
    factor: &'a [Vector],
    other: Option<[&'a [Vector]; 2]>,
}

impl Factors<'_> {
    fn halves(self) -> (Self, Self) {
        let middle = self.factor.len() / 2;
        let part = |range: core::ops::Range<usize>| Self {
            factor: &self.factor[range.clone()],
            other: self.other.map(|pair| pair.map(|spectrum| &spectrum[range.clone()])),
        };
        (part(0..middle), part(middle..2 * middle))
    }
}
