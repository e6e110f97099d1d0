//! AVX2 helpers that broadcast, load, widen and narrow the 32 numbers of a block, the unit in which
//! batches are ranked.
//!
//! The 32 numbers take one vector as bytes, two as `u16`, four as `u32` and eight as `u64`. The
//! narrowing functions require that every number fits the narrower type.
#![expect(clippy::cast_possible_truncation, reason = "a splat takes the low bits")]

use core::arch::x86_64::*;
use core::mem::transmute;

/// The number of values in a block.
pub const BLOCK: usize = 32;

/// The most elements that a value in a block can have.
pub const LONGEST: usize = 64;

/// A byte in every lane.
#[target_feature(enable = "avx2")]
#[inline]
pub fn splat_u8(number: u64) -> __m256i {
    _mm256_set1_epi8((number as u8).cast_signed())
}

/// A `u16` in every lane.
#[target_feature(enable = "avx2")]
#[inline]
pub fn splat_u16(number: u64) -> __m256i {
    _mm256_set1_epi16((number as u16).cast_signed())
}

/// A `u32` in every lane.
#[target_feature(enable = "avx2")]
#[inline]
pub fn splat_u32(number: u64) -> __m256i {
    _mm256_set1_epi32((number as u32).cast_signed())
}

/// A `u64` in every lane.
#[target_feature(enable = "avx2")]
#[inline]
pub fn splat_u64(number: u64) -> __m256i {
    _mm256_set1_epi64x(number.cast_signed())
}

/// Whether no bit is set.
#[target_feature(enable = "avx2")]
#[inline]
pub fn is_zero(vector: __m256i) -> bool {
    _mm256_testz_si256(vector, vector) == 1
}

/// Thirty-two bytes as a vector.
#[inline]
pub fn from_bytes(bytes: [[u8; 16]; 2]) -> __m256i {
    // SAFETY: both types are 32 bytes in which every bit pattern is valid.
    unsafe { transmute(bytes) }
}

/// Eight `u32` as a vector.
#[inline]
pub fn from_u32s(numbers: [u32; 8]) -> __m256i {
    // SAFETY: as for `from_bytes`.
    unsafe { transmute(numbers) }
}

/// The ranks of a block as vectors.
#[inline]
pub fn load_words(words: &[u64; BLOCK]) -> [__m256i; 8] {
    // SAFETY: both types are 256 bytes in which every bit pattern is valid.
    unsafe { transmute(*words) }
}

/// The inverse of [`load_words`].
#[inline]
pub fn store_words(vectors: [__m256i; 8], words: &mut [u64; BLOCK]) {
    // SAFETY: as for `load_words`.
    *words = unsafe { transmute::<[__m256i; 8], [u64; BLOCK]>(vectors) };
}

/// Widens bytes to `u16`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn u8_to_u16(bytes: __m256i) -> [__m256i; 2] {
    let zero = _mm256_setzero_si256();
    [_mm256_unpacklo_epi8(bytes, zero), _mm256_unpackhi_epi8(bytes, zero)]
}

/// Builds 32 `u32` from their low and high 16 bits.
#[target_feature(enable = "avx2")]
#[inline]
pub fn join_u16(low: [__m256i; 2], high: [__m256i; 2]) -> [__m256i; 4] {
    [
        _mm256_unpacklo_epi16(low[0], high[0]),
        _mm256_unpackhi_epi16(low[0], high[0]),
        _mm256_unpacklo_epi16(low[1], high[1]),
        _mm256_unpackhi_epi16(low[1], high[1]),
    ]
}

/// Builds 32 `u64` from their low and high 32 bits.
#[target_feature(enable = "avx2")]
#[inline]
pub fn join_u32(low: [__m256i; 4], high: [__m256i; 4]) -> [__m256i; 8] {
    let mut words = [_mm256_setzero_si256(); 8];
    for v in 0..4 {
        words[2 * v] = _mm256_unpacklo_epi32(low[v], high[v]);
        words[2 * v + 1] = _mm256_unpackhi_epi32(low[v], high[v]);
    }
    words
}

/// Widens bytes to `u32`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn u8_to_u32(bytes: __m256i) -> [__m256i; 4] {
    join_u16(u8_to_u16(bytes), [_mm256_setzero_si256(); 2])
}

/// Widens `u32` to `u64`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn u32_to_u64(numbers: [__m256i; 4]) -> [__m256i; 8] {
    join_u32(numbers, [_mm256_setzero_si256(); 4])
}

/// Narrows `u64` to `u32`, by taking the low half of each.
#[target_feature(enable = "avx2")]
#[inline]
pub fn u64_to_u32(words: [__m256i; 8]) -> [__m256i; 4] {
    let mut numbers = [_mm256_setzero_si256(); 4];
    for v in 0..4 {
        let (a, b) = (_mm256_castsi256_ps(words[2 * v]), _mm256_castsi256_ps(words[2 * v + 1]));
        numbers[v] = _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(a, b));
    }
    numbers
}

/// Narrows `u32` to `u16`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn u32_to_u16([a, b, c, d]: [__m256i; 4]) -> [__m256i; 2] {
    [_mm256_packus_epi32(a, b), _mm256_packus_epi32(c, d)]
}

/// Narrows `u32` to bytes.
#[target_feature(enable = "avx2")]
#[inline]
pub fn u32_to_u8(numbers: [__m256i; 4]) -> __m256i {
    let [low, high] = u32_to_u16(numbers);
    _mm256_packus_epi16(low, high)
}
