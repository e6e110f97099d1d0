//! Ranks and unranks one mixed-radix value of up to eight small digits in a single SSE2 vector.
//!
//! Every target that compiles this module has SSE2, so no detection is needed and the code can be
//! inlined into any caller. The prepared `MixedRadix` of `hf-tuple` uses it, and falls back to its
//! own scalar code for larger digits.
//!
//! Ranking is a dot product of the digits with their weights. Unranking writes a number as a
//! fixed-point fraction of its count, so that multiplying by the radices yields the digits.

use crate::internal::arch::plain::cast;
use crate::internal::cast::high;
use core::arch::x86_64::*;


/// The constants for eight digits, most significant first, in a high and a low group of four.
///
/// The product of each group's radices fits 15 bits. A shorter value is padded at the end with
/// digits of radix 1.
#[derive(Clone, Debug, Default)]
pub struct FewDigits {
    /// The number of digits. It is 0 in the default, which handles no value.
    length: usize,
    radices: [u16; 8],
    /// For each digit, the product of the radices after it in its group.
    weights: [u16; 8],
    /// For each digit, the product of the radices before it in its group.
    skips: [u16; 8],
    /// The product of the low group's radices.
    low_count: u64,
    /// For each group, 2^32 divided by the product of its radices, rounded up.
    reciprocals: [u64; 2],
    /// 2^63 divided by `low_count`, rounded up.
    divider: u64,
}

impl FewDigits {
    /// Returns `None` unless there are at most eight radices, each is below 256, and each group's
    /// product fits 15 bits. No radix may be zero.
    pub fn new(bounds: &[usize]) -> Option<Self> {
        let mut new = Self { length: bounds.len(), radices: [1; 8], ..Self::default() };
        for (radix, &bound) in new.radices.get_mut(..bounds.len())?.iter_mut().zip(bounds) {
            *radix = u8::try_from(bound).ok()?.into();
        }
        for group in 0..2 {
            let radices = &new.radices[4 * group..][..4];
            let count = radices
                .iter()
                .try_fold(1i16, |count, &radix| count.checked_mul(radix.cast_signed()))?;
            for i in 0..4 {
                new.skips[4 * group + i] = radices[..i].iter().product();
                new.weights[4 * group + i] = radices[i + 1..].iter().product();
            }
            new.low_count = count.cast_unsigned().into();
            new.reciprocals[group] = (1u64 << 32).div_ceil(new.low_count);
        }
        Some(Self { divider: (1u64 << 63).div_ceil(new.low_count), ..new })
    }

    #[inline(always)]
    fn serves(&self, length: usize) -> bool {
        (1..=8).contains(&length) && length == self.length
    }

    /// Returns the rank, or `None` if a digit is not below its radix or the length is wrong.
    #[inline(always)]
    pub fn rank(&self, digits: &[u8]) -> Option<u64> {
        if !self.serves(digits.len()) {
            return None;
        }
        // The digits are read with two overlapping loads, because a copy through memory would
        // stall.
        let word = match (digits.first_chunk(), digits.last_chunk()) {
            _ if digits.len() == 8 => u64::from_le_bytes(*digits.first_chunk()?),
            (Some(&first), Some(&last)) => {
                u64::from(u32::from_le_bytes(first))
                    | u64::from(u32::from_le_bytes(last)) << (8 * (digits.len() - 4))
            }
            _ => digits.iter().rfold(0, |word, &digit| word << 8 | u64::from(digit)),
        };
        // SAFETY: the target has SSE2.
        let (are_below, groups) = unsafe {
            let digits =
                _mm_unpacklo_epi8(_mm_cvtsi64_si128(word.cast_signed()), _mm_setzero_si128());
            let pairs = _mm_madd_epi16(digits, cast(self.weights));
            let groups = _mm_add_epi32(
                _mm_shuffle_epi32::<0b10_00>(pairs),
                _mm_shuffle_epi32::<0b11_01>(pairs),
            );
            let are_below = _mm_movemask_epi8(_mm_cmpgt_epi16(cast(self.radices), digits));
            (are_below, _mm_cvtsi128_si64(groups).cast_unsigned())
        };
        (are_below == 0xFFFF).then(|| (groups & 0xFFFF_FFFF) * self.low_count + (groups >> 32))
    }

    /// Returns the digits as the little-endian bytes of a `u64`, or `None` if `length` is wrong.
    /// `rank` must be in range.
    #[inline(always)]
    pub fn unrank(&self, rank: u64, length: usize) -> Option<u64> {
        if !self.serves(length) {
            return None;
        }
        // `upper` is `rank / low_count`, the value of the high group.
        let upper = high(u128::from(2 * rank) * u128::from(self.divider));
        // Each 32-bit half holds one group as a fraction of its count, in bits 16 to 31. After the
        // rounding up below, a fraction is too large by less than two units.
        let fractions = upper * self.reciprocals[0]
            + (((rank - upper * self.low_count) * self.reciprocals[1]) << 32);
        // SAFETY: the target has SSE2.
        let word = unsafe {
            let fractions = _mm_cvtsi64_si128((fractions + 0x1_0000_0001_0000).cast_signed());
            let fractions =
                _mm_shuffle_epi32::<0b01_01_00_00>(_mm_shufflelo_epi16::<0b11_11_01_01>(fractions));
            let digits = _mm_mulhi_epu16(
                _mm_mullo_epi16(fractions, cast(self.skips)),
                cast(self.radices),
            );
            _mm_cvtsi128_si64(_mm_packus_epi16(digits, digits))
        };
        Some(word.cast_unsigned())
    }
}
