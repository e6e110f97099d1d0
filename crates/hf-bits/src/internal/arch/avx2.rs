//! AVX2 kernels for bit interleaving. The module `interleave` calls them, and has their scalar
//! fallbacks.
//!
//! *Merging* two numbers puts the bits of `even` at the even positions and those of `odd` at the
//! odd positions, and *splitting* is the inverse. Both look up each nibble in a 16-byte table with
//! a byte shuffle. A kernel that returns a `usize` processes four items at a time and returns the
//! number processed, and the caller handles the rest. `merge_many` and `split_many` are the
//! portable code for any number of inputs, compiled with AVX2 enabled.
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]

use super::detect;
use crate::Result;
use crate::internal::interleave::{layout::ColumnLayout, transpose};
use core::arch::x86_64::*;
use core::mem::transmute;

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// Returns the proof, or `None` if AVX2 is unsupported or a test has turned it off.
    #[inline]
    pub fn get() -> Option<Self> {
        detect::has(detect::AVX2).then_some(Self(()))
    }
}

/// Wraps each listed kernel in a safe method of `Avx2`.
macro_rules! expose {
    ($($kernel:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {
        #[allow(clippy::unused_self, reason = "it is the proof")]
        impl Avx2 {$(
            pub(in crate::internal) fn $kernel(self, $($argument: $type),*) -> $output {
                // SAFETY: `self` proves that the CPU has AVX2, which is the kernel's only
                // requirement.
                unsafe { $kernel($($argument),*) }
            }
        )*}
    };
}

expose! {
    merge_each(pairs: &[(u32, u32)], words: &mut [u64]) -> usize;
    split_each(words: &[u64], pairs: &mut [(u32, u32)]) -> usize;
    merge_limbs(even: &[u64], odd: &[u64], merged: &mut [u64]) -> usize;
    split_limbs(merged: &[u64], even: &mut [u64], odd: &mut [u64]) -> usize;
    merge_many(columns: &[u64], layout: ColumnLayout, merged: &mut [u64]) -> Result<()>;
    split_many(merged: &[u64], layout: ColumnLayout, columns: &mut [u64]) -> Result<()>;
}

/// An array of integers that has exactly the size of one 256-bit vector.
trait Lanes: Copy {
    fn load(self) -> __m256i;
    fn store(vector: __m256i) -> Self;
}

macro_rules! lanes {
    ($($array:ty),*) => {$(
        impl Lanes for $array {
            #[inline]
            fn load(self) -> __m256i {
                // SAFETY: both types are 32 bytes in which every bit pattern is valid.
                unsafe { transmute(self) }
            }

            #[inline]
            fn store(vector: __m256i) -> Self {
                // SAFETY: as for `load`.
                unsafe { transmute(vector) }
            }
        }
    )*};
}

lanes!([u64; 4], [[u32; 2]; 4], [[u8; 16]; 2]);

/// Maps a nibble to a byte that has the nibble's bits at the even positions.
const SPREAD: [u8; 16] = [0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85];
/// Maps a nibble to a byte that has the nibble's bits at the odd positions.
const SPREAD_TO_ODD: [u8; 16] =
    [0, 2, 8, 10, 32, 34, 40, 42, 128, 130, 136, 138, 160, 162, 168, 170];
/// Maps a nibble to a byte that has the nibble's even bits at positions 0 and 1, and its odd bits
/// at positions 4 and 5.
const GATHER: [u8; 16] = [0, 1, 16, 17, 2, 3, 18, 19, 32, 33, 48, 49, 34, 35, 50, 51];
/// The byte shuffle that interleaves the bytes of the two halves of each `u64`.
const ZIP_HALVES: [u8; 16] = [0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15];
/// The inverse of `ZIP_HALVES`.
const UNZIP_HALVES: [u8; 16] = [0, 2, 4, 6, 1, 3, 5, 7, 8, 10, 12, 14, 9, 11, 13, 15];
/// The byte shuffle that puts the even bytes first and the odd bytes last.
const UNZIP: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

/// Looks up the low and the high nibble of each byte.
#[target_feature(enable = "avx2")]
fn look_up(table: [u8; 16], bytes: __m256i) -> (__m256i, __m256i) {
    let (table, nibble) = ([table; 2].load(), _mm256_set1_epi8(0x0F));
    let low = _mm256_and_si256(bytes, nibble);
    let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble);
    (_mm256_shuffle_epi8(table, low), _mm256_shuffle_epi8(table, high))
}

/// Swaps the two middle nibbles of every 16 bits.
#[target_feature(enable = "avx2")]
fn swap_nibbles(bytes: __m256i) -> __m256i {
    let differing = _mm256_xor_si256(bytes, _mm256_srli_epi16::<4>(bytes));
    let differing = _mm256_and_si256(differing, _mm256_set1_epi16(0x00F0));
    _mm256_xor_si256(_mm256_xor_si256(bytes, differing), _mm256_slli_epi16::<4>(differing))
}

/// Interleaves the bits of the two bytes in each 16-bit lane.
#[target_feature(enable = "avx2")]
fn merge_bytes(bytes: __m256i) -> __m256i {
    let (even, odd) = look_up(SPREAD, swap_nibbles(bytes));
    _mm256_or_si256(even, _mm256_add_epi8(odd, odd))
}

/// The inverse of `merge_bytes`.
#[target_feature(enable = "avx2")]
fn split_bytes(bytes: __m256i) -> __m256i {
    let (low, high) = look_up(GATHER, bytes);
    swap_nibbles(_mm256_or_si256(low, _mm256_slli_epi16::<2>(high)))
}

#[target_feature(enable = "avx2")]
fn merge_each(pairs: &[(u32, u32)], words: &mut [u64]) -> usize {
    for (pairs, words) in pairs.as_chunks::<4>().0.iter().zip(words.as_chunks_mut::<4>().0) {
        let [a, b, c, d] = *pairs;
        let halves: [[u32; 2]; 4] = [a.into(), b.into(), c.into(), d.into()];
        let zipped = _mm256_shuffle_epi8(halves.load(), [ZIP_HALVES; 2].load());
        *words = Lanes::store(merge_bytes(zipped));
    }
    pairs.len() / 4 * 4
}

#[target_feature(enable = "avx2")]
fn split_each(words: &[u64], pairs: &mut [(u32, u32)]) -> usize {
    for (words, pairs) in words.as_chunks::<4>().0.iter().zip(pairs.as_chunks_mut::<4>().0) {
        let zipped = split_bytes(words.load());
        let [a, b, c, d]: [[u32; 2]; 4] =
            Lanes::store(_mm256_shuffle_epi8(zipped, [UNZIP_HALVES; 2].load()));
        *pairs = [a.into(), b.into(), c.into(), d.into()];
    }
    words.len() / 4 * 4
}

/// The permutation that swaps the two middle `u64` of a vector. The unpack instructions work within
/// 128-bit halves, so merging applies it first and splitting applies it last.
const SWAP_MIDDLE_WORDS: i32 = 0b11_01_10_00;

#[target_feature(enable = "avx2")]
fn merge_limbs(even: &[u64], odd: &[u64], merged: &mut [u64]) -> usize {
    let sources = even.as_chunks::<4>().0.iter().zip(odd.as_chunks::<4>().0);
    for ((even, odd), merged) in sources.zip(merged.as_chunks_mut::<4>().0.as_chunks_mut().0) {
        let even = look_up(SPREAD, _mm256_permute4x64_epi64::<SWAP_MIDDLE_WORDS>(even.load()));
        let odd = _mm256_permute4x64_epi64::<SWAP_MIDDLE_WORDS>(odd.load());
        let odd = look_up(SPREAD_TO_ODD, odd);
        let (low, high) = (_mm256_or_si256(even.0, odd.0), _mm256_or_si256(even.1, odd.1));
        *merged = [
            Lanes::store(_mm256_unpacklo_epi8(low, high)),
            Lanes::store(_mm256_unpackhi_epi8(low, high)),
        ];
    }
    even.len() / 4 * 4
}

#[target_feature(enable = "avx2")]
fn split_limbs(merged: &[u64], even: &mut [u64], odd: &mut [u64]) -> usize {
    let targets = even.as_chunks_mut::<4>().0.iter_mut().zip(odd.as_chunks_mut::<4>().0);
    for ((even, odd), [first, second]) in targets.zip(merged.as_chunks::<4>().0.as_chunks().0) {
        let first = _mm256_shuffle_epi8(split_bytes(first.load()), [UNZIP; 2].load());
        let second = _mm256_shuffle_epi8(split_bytes(second.load()), [UNZIP; 2].load());
        let (evens, odds) =
            (_mm256_unpacklo_epi64(first, second), _mm256_unpackhi_epi64(first, second));
        *even = Lanes::store(_mm256_permute4x64_epi64::<SWAP_MIDDLE_WORDS>(evens));
        *odd = Lanes::store(_mm256_permute4x64_epi64::<SWAP_MIDDLE_WORDS>(odds));
    }
    even.len() / 4 * 4
}

#[target_feature(enable = "avx2")]
fn merge_many(columns: &[u64], layout: ColumnLayout, merged: &mut [u64]) -> Result<()> {
    transpose::merge(columns, layout, merged)
}

#[target_feature(enable = "avx2")]
fn split_many(merged: &[u64], layout: ColumnLayout, columns: &mut [u64]) -> Result<()> {
    transpose::split(merged, layout, columns)
}
