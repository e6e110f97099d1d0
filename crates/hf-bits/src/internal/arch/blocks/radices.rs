//! Mixed-radix conversion with AVX2, on blocks of 32 values at a time.
//!
//! A block arrives as *columns*: vector `i` holds digit `i` of all 32 values, one byte each.
//! Neighbouring digits form *groups* whose radices multiply to a number that fits 15 bits, so that
//! most of the work is done on sixteen numbers per vector.
//!
//! Ranking uses Horner's rule. Unranking avoids division: it writes the rank as a fixed-point
//! fraction of the count, and multiplying that fraction by a radix yields the next digit as the
//! integer part.

use super::driver::{rank_blocks, unrank_blocks};
use super::lanes::*;
use crate::internal::arch::Avx2;
use crate::internal::cast::high;
use crate::internal::plan::Narrow;
use crate::internal::radix::Reciprocal;
use core::arch::x86_64::*;

/// The largest product of the radices of a group. A group then fits an `i16`, and its values are at
/// least two units apart as 16-bit fractions, which leaves room for rounding.
const LARGEST_GROUP: u64 = (1 << 15) - 1;

/// An upper bound on the number of groups. Any two neighbouring groups together take at least 15 of
/// the 64 bits of a rank, or they would have been one group.
const MOST_GROUPS: usize = 10;

#[derive(Clone, Copy, Debug, Default)]
struct Group {
    /// The position after its last digit.
    end: usize,
    /// The product of its radices.
    radix: u64,
    /// `2^32 / radix`, rounded up.
    reciprocal: u64,
}

/// The constants for a list of radices, most significant first. Each radix is below 256, and their
/// product is at most 2^64.
#[derive(Clone, Debug)]
pub struct Radices {
    /// Each radix, repeated in both 16-bit halves, so that one 32-bit broadcast fills a vector with
    /// it.
    doubled: [u32; LONGEST],
    length: usize,
    groups: [Group; MOST_GROUPS],
    group_count: usize,
    last: u64,
    reciprocal: Reciprocal,
    _cpu: Avx2,
}

impl Radices {
    /// Prepares the radices, whose product is `last + 1`. Returns `None` if the CPU lacks AVX2, or
    /// if the radices are too many or too large for blocks.
    pub fn new(radices: impl ExactSizeIterator<Item = u64>, last: u64) -> Option<Self> {
        let mut new = Self {
            doubled: [0; LONGEST],
            length: Some(radices.len()).filter(|length| (1..=LONGEST).contains(length))?,
            groups: [Group { radix: 1, ..Group::default() }; MOST_GROUPS],
            group_count: 1,
            last,
            reciprocal: Reciprocal::new(last)?,
            _cpu: Avx2::get()?,
        };
        for (position, radix) in radices.enumerate() {
            new.doubled[position] = u32::from(u8::try_from(radix).ok()?) * 0x1_0001;
            new.group_count +=
                usize::from(new.groups[new.group_count - 1].radix * radix > LARGEST_GROUP);
            let group = &mut new.groups[new.group_count - 1];
            (group.end, group.radix) = (position + 1, group.radix * radix);
            group.reciprocal = (1u64 << 32).div_ceil(group.radix);
        }
        Some(new)
    }

    /// Ranks lists of digits. See [`rank_blocks`].
    pub fn rank_many<E: Narrow>(&self, digits: &[E], ranks: &mut [u64]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(radices: &Radices, digits: &[E], ranks: &mut [u64]) -> usize {
            rank_blocks(radices.length, digits, ranks, |digits, ranks| {
                radices.compose(digits, ranks)
            })
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        unsafe { kernel(self, digits, ranks) }
    }

    /// Unranks to lists of digits. See [`unrank_blocks`].
    pub fn unrank_many<E: Narrow>(&self, ranks: &[u64], digits: &mut [E]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(radices: &Radices, ranks: &[u64], digits: &mut [E]) -> usize {
            unrank_blocks(radices.length, radices.last, ranks, digits, |ranks, digits| {
                radices.decompose(ranks, digits);
            })
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        unsafe { kernel(self, ranks, digits) }
    }

    /// The number of digits, and the last rank.
    pub fn shape(&self) -> (usize, u64) {
        (self.length, self.last)
    }

    /// Computes the ranks of a block from its columns of digits. Returns `false` if a digit is not
    /// below its radix.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn compose(&self, digits: &[__m256i], ranks: &mut [u64; BLOCK]) -> bool {
        let zero = _mm256_setzero_si256();
        let (mut position, mut are_below) = (0, splat_u8(255));
        let mut next_group = |group: &Group| {
            let mut value = [zero; 2];
            for (&digits, &radix) in
                digits[position..group.end].iter().zip(&self.doubled[position..])
            {
                let (radix, [low, high]) = (splat_u32(radix.into()), u8_to_u16(digits));
                are_below = _mm256_and_si256(
                    are_below,
                    _mm256_cmpgt_epi16(radix, _mm256_max_epi16(low, high)),
                );
                value[0] = _mm256_add_epi16(_mm256_mullo_epi16(value[0], radix), low);
                value[1] = _mm256_add_epi16(_mm256_mullo_epi16(value[1], radix), high);
            }
            position = group.end;
            value
        };
        let mut words = [zero; 8];
        for (i, pair) in self.groups[..self.group_count].chunks(2).enumerate() {
            let upper = next_group(&pair[0]);
            let (lower, lower_radix) =
                pair.get(1).map_or(([zero; 2], 1), |group| (next_group(group), group.radix));
            let mut values = join_u16(lower, upper);
            for value in &mut values {
                *value = _mm256_madd_epi16(*value, splat_u32(lower_radix << 16 | 1));
            }
            if i == 0 {
                words = u32_to_u64(values);
                continue;
            }
            let radix = splat_u64(pair[0].radix * lower_radix);
            for (word, value) in words.iter_mut().zip(u32_to_u64(values)) {
                let carried = _mm256_slli_epi64::<32>(_mm256_mul_epu32(
                    _mm256_srli_epi64::<32>(*word),
                    radix,
                ));
                *word = _mm256_add_epi64(
                    _mm256_add_epi64(_mm256_mul_epu32(*word, radix), value),
                    carried,
                );
            }
        }
        store_words(words, ranks);
        _mm256_movemask_epi8(are_below) == -1
    }

    /// The inverse of [`compose`](Self::compose). The ranks must be in range.
    ///
    /// Each rank becomes a fraction of the count, which yields the value of each group. Each group
    /// then yields its digits in the same way.
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn decompose(&self, ranks: &[u64; BLOCK], digits: &mut [__m256i]) {
        if self.group_count == 1 {
            return self.split(0, &self.groups[0], u64_to_u32(load_words(ranks)), digits);
        }
        let mut fractions = self.fractions(ranks);
        let mut start = 0;
        for group in &self.groups[..self.group_count] {
            let (radix, mut values) = (splat_u64(group.radix), fractions);
            for (fraction, value) in fractions.iter_mut().zip(&mut values) {
                let low = _mm256_mul_epu32(*fraction, radix);
                let high = _mm256_mul_epu32(_mm256_srli_epi64::<32>(*fraction), radix);
                *value =
                    _mm256_srli_epi64::<32>(_mm256_add_epi64(high, _mm256_srli_epi64::<32>(low)));
                *fraction = _mm256_add_epi64(low, _mm256_slli_epi64::<32>(high));
            }
            self.split(start, group, u64_to_u32(values), digits);
            start = group.end;
        }
    }

    /// Converts each rank to `rank / count`, in units of 2^-64.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn fractions(&self, ranks: &[u64; BLOCK]) -> [__m256i; 8] {
        if self.last >> 32 != 0 {
            let mut fractions = [0; BLOCK];
            for (fraction, &rank) in fractions.iter_mut().zip(ranks) {
                // Without `opaque`, a build for a newer CPU would move these numbers into vectors
                // and back, one at a time.
                *fraction = opaque(self.reciprocal.times(rank).0);
            }
            return load_words(&fractions);
        }
        // For ranks below 2^32, the top 64 bits of the reciprocal are enough. The error is less
        // than `count` units, which is at most the distance between neighbouring fractions.
        let scaled = high(self.reciprocal.scaled - 1) + 1;
        let mut fractions = load_words(ranks);
        for rank in &mut fractions {
            let upper = _mm256_slli_epi64::<32>(_mm256_mul_epu32(*rank, splat_u64(scaled >> 32)));
            *rank = _mm256_add_epi64(_mm256_mul_epu32(*rank, splat_u64(scaled)), upper);
        }
        fractions
    }

    /// Splits the 32 `values` of one group into digits, and writes them to the columns from `start`
    /// on.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn split(&self, start: usize, group: &Group, values: [__m256i; 4], digits: &mut [__m256i]) {
        let mut fractions = u32_to_u16(values);
        for value in &mut fractions {
            let whole = _mm256_mullo_epi16(*value, splat_u16(group.reciprocal >> 16));
            let part = _mm256_mulhi_epu16(*value, splat_u16(group.reciprocal));
            *value = _mm256_add_epi16(_mm256_add_epi16(whole, part), splat_u16(1));
        }
        let [mut low, mut high] = fractions;
        for (digits, &radix) in digits[start..group.end].iter_mut().zip(&self.doubled[start..]) {
            let radix = splat_u32(radix.into());
            *digits = _mm256_packus_epi16(
                _mm256_mulhi_epu16(low, radix),
                _mm256_mulhi_epu16(high, radix),
            );
            (low, high) = (_mm256_mullo_epi16(low, radix), _mm256_mullo_epi16(high, radix));
        }
    }
}

/// Returns `word` unchanged, but forces the compiler to hold it in a general-purpose register.
#[inline]
fn opaque(mut word: u64) -> u64 {
    // SAFETY: the assembly is only a comment, so it executes no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) word, options(nomem, nostack, preserves_flags));
    }
    word
}
