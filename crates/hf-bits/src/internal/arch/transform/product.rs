//! Drives a multiplication by the number-theoretic transform: chooses the length, transforms each
//! factor, multiplies the results and transforms back.
//!
//! A factor arrives as limbs (64-bit digits) and is cut into coefficients. Each *level* of the
//! transform splits every block of coefficients in two, down to *last blocks* of 3, 4, 5 or 7
//! coefficients, which are multiplied directly. The recursion is depth first, so that small blocks
//! stay in the cache, and large halves may run on separate threads.

use super::butterflies::{Blocks, Factors, Join, JoinOnce, Multiply, Split, SplitOnce};
use super::coefficients::{Read, Write};
use super::residues::Line;
use crate::Result;
use crate::internal::arch::Vectors;
use crate::internal::cast::{high, index, low};
use crate::internal::radix::threads::{both, is_parallel};
use crate::internal::{limbs, memory};
use alloc::vec::Vec;
use core::ops::Range;

/// The usual size of a coefficient, in bytes.
pub(super) const WIDE: usize = 11;
/// The size of a coefficient if the shorter factor has more than `MOST_WIDE_TERMS` coefficients.
/// Each coefficient of the result is then a sum of so many terms that, with `WIDE`, it could exceed
/// the product of the primes.
pub(super) const NARROW: usize = 10;
pub(super) const MOST_WIDE_TERMS: usize = 1 << 18;

/// The greatest length of a transform, in coefficients. It corresponds to 2.7 · 10^9 bits.
pub(super) const LONGEST: usize = 1 << 25;

/// This many lines fit the L1 cache, and are processed level by level instead of depth first.
const CACHED: usize = 256;

/// The number of lines that are as much work as one *leaf*, the unit in which `both` decides
/// whether to use threads.
const PER_LEAF: usize = 16;

/// The parameters of a transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transform {
    /// The length is `last_block · 2^levels`.
    last_block: usize,
    levels: u32,
    /// The size of a coefficient in bytes.
    width: usize,
    vectors: Vectors,
}

/// A transformed factor.
#[derive(Debug)]
pub struct Spectrum(Vec<Line>);

impl Transform {
    /// Chooses the cheapest transform whose products do not wrap around below `bits` bits.
    ///
    /// The shorter factor of each product may have at most `shorter_bits` bits. Returns `None` if
    /// the CPU has no vector instructions, or if `bits` exceeds its greatest length.
    pub fn new(bits: u64, shorter_bits: u64) -> Option<Self> {
        let width = if shorter_bits <= (8 * WIDE * MOST_WIDE_TERMS) as u64 { WIDE } else { NARROW };
        let least = index(bits.div_ceil(8 * width as u64)).max(64);
        let vectors = Vectors::get().filter(|_| least <= LONGEST)?;
        let levels = least.ilog2() - 2;
        let (last_block, levels) = match least.div_ceil(1 << levels) {
            6 => (3, levels + 1),
            8 => (4, levels + 1),
            last_block => (last_block, levels),
        };
        Some(Self { last_block, levels, width, vectors })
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
        let (mut spectrum, length) = (Vec::new(), self.length() / 2);
        memory::reserve_exact(&mut spectrum, length)?;
        let lines = &mut spectrum.spare_capacity_mut()[..length];
        match self.width {
            WIDE => self.vectors.run(Read::<WIDE> { limbs, lines }),
            _ => self.vectors.run(Read::<NARROW> { limbs, lines }),
        }
        // SAFETY: `Read` has initialised all of `lines`.
        unsafe { spectrum.set_len(length) };
        if self.has_single_level() {
            self.vectors.run(SplitOnce(&mut spectrum));
        }
        self.descend(self.top_blocks(&mut spectrum))?;
        Ok(Spectrum(spectrum))
    }

    /// Whether one level is left over when those after the first are taken in pairs.
    fn has_single_level(self) -> bool {
        self.levels.is_multiple_of(2)
    }

    /// The blocks from which the levels go in pairs.
    fn top_blocks(self, lines: &mut [Line]) -> Blocks<'_> {
        let count = 1 + usize::from(self.has_single_level());
        Blocks { length: lines.len() / count, lines, first: count }
    }

    /// Runs the forward transform on `blocks`, down to the last blocks.
    fn descend(self, mut blocks: Blocks<'_>) -> Result<()> {
        if blocks.is_divisible() {
            let (leaves, [a, b]) = (blocks.lines.len() / PER_LEAF, blocks.divided());
            return both(leaves, || self.descend(a), || self.descend(b)).map(drop);
        }
        if blocks.length == self.last_block {
            return Ok(());
        }
        self.vectors.run(Split(blocks.borrowed()));
        self.descend(blocks.quartered())
    }

    /// Returns the limbs of `a · b`, plus the product of the two spectra in `other` if they are
    /// given. The result must have at most `bits` bits.
    ///
    /// A product longer than [`self.bits()`](Self::bits) wraps around: each coefficient past the
    /// end is added at the start instead. The carry out of the last coefficient does not wrap, so
    /// the result may be two limbs longer than `self.bits()`.
    pub fn product(
        self,
        a: Spectrum,
        b: &Spectrum,
        other: Option<[&Spectrum; 2]>,
        bits: u64,
    ) -> Result<Vec<u64>> {
        self.part_of_product(a, b, other, 0..bits).map(|(_, limbs)| limbs)
    }

    /// Like [`product`](Self::product), but computes only a range of bits. Returns the position of
    /// the first limb, in bits, and the limbs from there on.
    ///
    /// The carry from the earlier bits is left out. If the position is not 0, the result may
    /// therefore be too low, by less than 2^117.
    pub fn part_of_product(
        self,
        Spectrum(mut a): Spectrum,
        b: &Spectrum,
        other: Option<[&Spectrum; 2]>,
        bits: Range<u64>,
    ) -> Result<(u64, Vec<u64>)> {
        let mut all = [b].into_iter().chain(other.into_iter().flatten());
        assert!(all.all(|it| it.0.len() == a.len()), "the spectra are of different transforms");
        let factors = Factors { factor: &b.0, other: other.map(|pair| pair.map(|it| &it.0[..])) };
        self.ascend(self.top_blocks(&mut a), factors)?;
        if self.has_single_level() {
            self.vectors.run(JoinOnce(&mut a));
        }
        let group_bits = 64 * self.width as u64;
        let first = index(bits.start / group_bits);
        let groups = index(bits.end.div_ceil(group_bits)).min(self.length() / 8) - first;
        let mut limbs = memory::zeroed(groups * self.width + 2)?;
        let (body, end) = limbs.split_at_mut(groups * self.width);
        let carry = self.write(&a, first, body)?;
        end.copy_from_slice(&[low(carry), high(carry)]);
        Ok((first as u64 * group_bits, limbs))
    }

    /// Multiplies the last blocks by those of `factors`, and runs the inverse transform up to
    /// `blocks`.
    fn ascend(self, mut blocks: Blocks<'_>, factors: Factors<'_>) -> Result<()> {
        if blocks.is_divisible() {
            let (leaves, [a, b]) = (blocks.lines.len() / PER_LEAF, blocks.divided());
            let [c, d] = factors.divided();
            return both(leaves, || self.ascend(a, c), || self.ascend(b, d)).map(drop);
        }
        if blocks.length > self.last_block {
            self.ascend(blocks.borrowed().quartered(), factors)?;
            self.vectors.run(Join(blocks));
            return Ok(());
        }
        match self.last_block {
            3 => self.vectors.run(Multiply::<3>(blocks, factors)),
            4 => self.vectors.run(Multiply::<4>(blocks, factors)),
            5 => self.vectors.run(Multiply::<5>(blocks, factors)),
            _ => self.vectors.run(Multiply::<7>(blocks, factors)),
        }
        Ok(())
    }

    /// Converts the groups of eight coefficients from group `first` on to `limbs`, and returns the
    /// carry out of the last limb.
    fn write(self, lines: &[Line], first: usize, limbs: &mut [u64]) -> Result<u128> {
        let groups = limbs.len() / self.width;
        let (leaves, levels) = (4 * groups / PER_LEAF, self.levels);
        if is_parallel(leaves) {
            let ((a, b), later) = (limbs.split_at_mut(groups / 2 * self.width), first + groups / 2);
            let (middle, last) =
                both(leaves, || self.write(lines, first, a), || self.write(lines, later, b))?;
            return Ok(last + u128::from(limbs::add_to(b, &[low(middle), high(middle)])));
        }
        Ok(match self.width {
            WIDE => self.vectors.run(Write::<WIDE, { 4 * WIDE }> { lines, levels, first, limbs }),
            _ => self.vectors.run(Write::<NARROW, { 4 * NARROW }> { lines, levels, first, limbs }),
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

impl Blocks<'_> {
    /// Whether these are several blocks that do not fit the cache together.
    fn is_divisible(&self) -> bool {
        self.lines.len() > self.length.max(CACHED)
    }

    fn divided(self) -> [Self; 2] {
        let Self { lines, length, first } = self;
        let (a, b) = lines.split_at_mut(lines.len() / 2);
        let later = first + a.len() / length;
        [Self { lines: a, length, first }, Self { lines: b, length, first: later }]
    }

    /// The same lines, as the blocks two levels further down.
    fn quartered(self) -> Self {
        Self { length: self.length / 4, first: self.first * 4, ..self }
    }

    fn borrowed(&mut self) -> Blocks<'_> {
        Blocks { lines: self.lines, ..*self }
    }
}

impl Factors<'_> {
    fn divided(self) -> [Self; 2] {
        let middle = self.factor.len() / 2;
        [0, middle].map(|start| Self {
            factor: &self.factor[start..][..middle],
            other: self.other.map(|pair| pair.map(|lines| &lines[start..][..middle])),
        })
    }
}
