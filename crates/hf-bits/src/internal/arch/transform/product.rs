//! A whole product: the choice of a length, and the transforms of its factors.

use super::residues::Vector;
use super::{butterflies, coefficients};
use crate::Result;
use crate::internal::arch::detect;
use crate::internal::cast::{high, index, low};
use crate::internal::radix::threads::{both, is_parallel};
use crate::internal::{limbs, memory};
use alloc::vec::Vec;

/// The bytes of a coefficient, which are fewer where a sum has very many terms.
pub(super) const WIDE: usize = 11;
pub(super) const NARROW: usize = 10;
pub(super) const MOST_WIDE_TERMS: usize = 1 << 18;

/// The most coefficients: 2.7 · 10^9 bits.
pub(super) const LONGEST: usize = 1 << 25;

/// A block of up to this many coefficients stays in the first-level cache, and goes level by level.
const CACHED: usize = 448;

/// `both` counts in leaves, and one of those is as much work as so many coefficients here.
const PER_LEAF: usize = 32;

/// The shape of a product. Holding one proves that the CPU has AVX2 and FMA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transform {
    /// The length is `last_block · 2^levels`.
    last_block: usize,
    levels: u32,
    width: usize,
}

/// A transformed factor.
#[derive(Debug)]
pub struct Spectrum(Vec<Vector>);

impl Transform {
    /// Whether this path is in use.
    #[inline]
    pub fn is_available() -> bool {
        detect::has(detect::FMA)
    }

    /// The cheapest that wraps at `bits` or later, for products in which one factor has at most
    /// `shorter_bits`.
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

    /// Where a product wraps: it is right modulo `2^bits − 1`. That is a whole number of limbs.
    pub fn bits(self) -> u64 {
        self.length() as u64 * self.width as u64 * 8
    }

    /// `limbs` has at most [`bits`](Self::bits).
    pub fn forward(self, limbs: &[u64]) -> Result<Spectrum> {
        assert!(limbs.len() as u64 * 64 <= self.bits());
        let mut residues = Vec::new();
        memory::reserve_exact(&mut residues, self.length())?;
        let room = &mut residues.spare_capacity_mut()[..self.length()];
        // SAFETY: `self` proves the CPU's part, and `read` writes all of `room`.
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

    /// Splits each block of `length`, from block `first` on, all the way down.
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

    /// The limbs of `a · b`, plus any `other` product, where that has at most `bits` bits.
    ///
    /// Past [`bits`](Self::bits), each coefficient is added at the start instead. The carry out of the
    /// last one is not, so the result may be two limbs longer than that.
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

    /// Multiplies the last blocks, and joins them up to each block of `length`, from block `first` on.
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

    /// Gives the carry.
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
    /// A copy, for a product to use up.
    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Vec::new();
        memory::reserve_exact(&mut copy, self.0.len())?;
        copy.extend_from_slice(&self.0);
        Ok(Self(copy))
    }
}

/// The same part of each spectrum that is only read.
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
