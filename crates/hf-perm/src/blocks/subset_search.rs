//! Finds one element of each of 64 combinations, for the vector kernel that unranks them.
//!
//! In the combinatorial number system of `counting::terms`, the *terms* of a position shrink as the
//! *offset* of its element grows. The task is to find the smallest offset whose term is at most a
//! given sum.
//!
//! A sum has 32 bits, but a search is four times as fast on bytes. So each sum is first reduced to
//! a *key* of one byte, which is roughly its logarithm. A binary search among the keys of the terms
//! gives a guess, which is too low only if a term has the same key as the sum. Comparing the sum
//! with the term itself then corrects the guess.

use core::array;
use hf_bits::internal::arch::blocks::{join_u16, u32_to_u8, u32_to_u16};
use hf_bits::internal::arch::{Table, Vector};
use hf_bits::internal::plan::Narrow;

/// The largest sum. With its bias, it fits an `i32`.
pub(super) const LARGEST_SUM: u64 = (1 << 31) - 64;

/// The function from a sum to its key, which never decreases.
///
/// The top bits of a float are a rough logarithm. Those of `sum + bias` are scaled so that the keys
/// of the terms span a byte. The bias keeps the smallest terms from taking up too many keys.
#[derive(Clone, Copy, Debug)]
struct Scale {
    bias: u32,
    origin: u16,
    factor: u16,
}

/// Shifting an `f32` by this leaves its exponent and eight more bits.
const DROPPED_BITS: u8 = 15;

#[expect(clippy::cast_precision_loss, reason = "the vector instruction rounds in the same way")]
fn logarithm(number: u32) -> u16 {
    u16::truncated(((number as f32).to_bits() >> DROPPED_BITS).into())
}

impl Scale {
    fn new(bias: u32, largest_term: u32) -> Self {
        let (origin, top) = (logarithm(bias), logarithm(largest_term + bias));
        let factor = 0xFF_FFFF / u32::from(top - origin).max(256);
        Self { bias, origin, factor: u16::truncated(factor.into()) }
    }

    /// The key of a term. Its top bit is flipped, because bytes are compared as signed numbers.
    fn key(self, term: u32) -> u8 {
        let scaled = u64::from(logarithm(term + self.bias) - self.origin) * u64::from(self.factor);
        u8::truncated(scaled >> 16) ^ 128
    }

    /// The keys of a block of sums. A sum above every term may get the same key as the largest.
    #[inline(always)]
    fn keys<V: Vector>(self, mut sums: [V; 4]) -> V {
        for sum in &mut sums {
            *sum = sum.add_u32(V::splat_u32(self.bias)).i32_to_f32().shr_u32(DROPPED_BITS);
        }
        let mut keys = u32_to_u16(sums);
        for key in &mut keys {
            *key = key.sub_u16(V::splat_u16(self.origin)).mul_high_u16(V::splat_u16(self.factor));
        }
        keys[0].narrow_u16(keys[1]).xor(V::splat_u8(128))
    }

    /// The most terms above zero that share a key.
    fn ties(self, terms: &[u32; 64]) -> usize {
        let keys = terms.map(|term| self.key(term));
        let keys = &keys[..terms.partition_point(|&term| term > 0)];
        keys.chunk_by(u8::eq).map(<[u8]>::len).max().unwrap_or(0)
    }
}

/// The tables for one position.
#[derive(Clone, Debug)]
pub(super) struct Search {
    scale: Scale,
    /// The keys that each step of the binary search may probe. The index is the outcomes of the
    /// earlier steps, read as a binary number.
    probes: [Table; 6],
    /// The number of corrections that a guess may need. It is 1 for nearly every kind.
    ties: usize,
    /// Each byte of the terms, by offset.
    terms: [Table; 4],
    /// Whether the terms need more than two bytes.
    is_long: bool,
}

impl Search {
    /// `terms` has the term of each offset, and ends with zeros.
    pub(super) fn new(terms: &[u32; 64]) -> Self {
        let scales = [1, 2, 4, 8, 16, 32].map(|bias| Scale::new(bias, terms[0]));
        let scale = scales.into_iter().min_by_key(|scale| scale.ties(terms)).unwrap_or(scales[0]);
        let probed = |step: usize, path: usize| (((2 * path + 1) << (5 - step)) - 1).min(63);
        Self {
            scale,
            probes: array::from_fn(|step| Table::new(|path| scale.key(terms[probed(step, path)]))),
            ties: scale.ties(terms),
            terms: array::from_fn(|byte| Table::new(|offset| terms[offset].to_le_bytes()[byte])),
            is_long: terms[0] >> 16 != 0,
        }
    }

    /// For each sum, returns the smallest offset whose term is at most the sum, and subtracts that
    /// term from the sum. The offsets must be below `16 · SEGMENTS`.
    #[inline(always)]
    pub(super) fn take<V: Vector, const SEGMENTS: usize>(&self, sums: &mut [V; 4]) -> V {
        let (keys, mut offsets) = (self.scale.keys(*sums), V::zero());
        // With few offsets, the first steps could only find zeros.
        for step in 2 - (2 * SEGMENTS - 1).ilog2() as usize..6 {
            let probed = if step == 5 && SEGMENTS > 2 {
                offsets.look_up_u8::<2>(&self.probes[step])
            } else {
                offsets.look_up_u8::<1>(&self.probes[step])
            };
            offsets = offsets.add_u8(offsets).sub_u8(probed.exceeds_i8(keys));
        }
        for _ in 0..self.ties {
            let mut signs = self.less_terms::<V, SEGMENTS>(*sums, offsets);
            for sign in &mut signs {
                *sign = sign.shr_u32(31);
            }
            offsets = offsets.add_u8(u32_to_u8(signs));
        }
        *sums = self.less_terms::<V, SEGMENTS>(*sums, offsets);
        offsets
    }

    /// Subtracts the term of each offset from its sum.
    #[inline(always)]
    fn less_terms<V: Vector, const SEGMENTS: usize>(&self, mut sums: [V; 4], offsets: V) -> [V; 4] {
        let mut halves = [[V::zero(); 2]; 2];
        for half in 0..2 {
            if half == 0 || self.is_long {
                let low = offsets.look_up_u8::<SEGMENTS>(&self.terms[2 * half]);
                halves[half] =
                    low.zip_u8(offsets.look_up_u8::<SEGMENTS>(&self.terms[2 * half + 1]));
            }
        }
        for (sum, term) in sums.iter_mut().zip(join_u16(halves[0], halves[1])) {
            *sum = sum.sub_u32(term);
        }
        sums
    }
}
