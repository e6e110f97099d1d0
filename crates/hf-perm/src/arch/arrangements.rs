//! AVX2 kernels that rank and unrank batches of *arrangements*, which are ordered selections of `k`
//! distinct elements of `0..n`. Permutations are the case `k = n`.
//!
//! A batch is processed in *blocks* of 32 values. Each block is transposed into *columns*: column
//! `i` is a vector that holds element `i` of all 32 values, one per byte. Comparing all pairs of
//! columns gives the Lehmer digits, and `Radices` converts between those digits and the ranks.
//!
//! A vector comparison gives −1 for true, so adding its result subtracts 1.
#![expect(clippy::needless_range_loop, reason = "loops over constants unroll most reliably")]

use super::with_constant_size;
use core::arch::x86_64::*;
use hf_bits::internal::arch::blocks::*;
use hf_bits::internal::plan::Narrow;

/// The largest `n`. Elements must be below 128, because AVX2 compares bytes as signed numbers.
const MOST_ELEMENTS: u64 = 128;

#[derive(Clone, Debug)]
pub(crate) struct ArrangementBlocks {
    n: u64,
    /// The radices of the Lehmer digits. This value exists only if the CPU has AVX2.
    radices: Radices,
    /// The required parity, or `None` if both parities are allowed.
    is_odd: Option<bool>,
}

impl ArrangementBlocks {
    /// The kernel for `k` elements out of `0..n`, whose largest rank is `last`. Returns `None` if
    /// the CPU or the parameters do not allow it.
    pub(crate) fn new(n: u64, k: usize, last: u64) -> Option<Self> {
        let radices = Radices::new((0..k).map(|i| n - i as u64), last);
        Some(Self { n, radices: radices.filter(|_| n <= MOST_ELEMENTS)?, is_odd: None })
    }

    /// The kernel for the even or the odd permutations of `0..n`. The parity determines the second
    /// last Lehmer digit, so that digit gets the radix 1 and is not part of the rank.
    pub(crate) fn of_parity(n: usize, is_odd: bool, last: u64) -> Option<Self> {
        let radices =
            Radices::new((0..n).map(|i| if n - i == 2 { 1 } else { (n - i) as u64 }), last);
        Some(Self { n: n as u64, radices: radices.filter(|_| n > 2)?, is_odd: Some(is_odd) })
    }

    /// Ranks whole blocks, and stops at the first block that has an invalid value. Returns the
    /// number of values ranked.
    pub(crate) fn rank<E: Narrow>(&self, elements: &[E], ranks: &mut [u64]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(
            blocks: &ArrangementBlocks,
            elements: &[E],
            ranks: &mut [u64],
        ) -> usize {
            let (k, _) = blocks.radices.shape();
            rank_blocks(k, elements, ranks, |columns, ranks| {
                with_constant_size!(k, encode(columns, blocks.n), true)
                    && blocks.is_odd.is_none_or(|is_odd| {
                        let faults = wrong_parity(columns, is_odd);
                        columns[k - 2] = _mm256_setzero_si256();
                        is_zero(faults)
                    })
                    && blocks.radices.compose(columns, ranks)
            })
        }
        // SAFETY: `radices` proves that the CPU has AVX2.
        unsafe { kernel(self, elements, ranks) }
    }

    /// Unranks whole blocks, and stops at the first block that has a rank out of range. Returns the
    /// number of values written.
    pub(crate) fn unrank<E: Narrow>(&self, ranks: &[u64], elements: &mut [E]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(
            blocks: &ArrangementBlocks,
            ranks: &[u64],
            elements: &mut [E],
        ) -> usize {
            let (k, last) = blocks.radices.shape();
            unrank_blocks(k, last, ranks, elements, |ranks, columns| {
                blocks.radices.decompose(ranks, columns);
                if let Some(is_odd) = blocks.is_odd {
                    columns[k - 2] = wrong_parity(columns, is_odd);
                }
                with_constant_size!(k, decode(columns), ());
            })
        }
        // SAFETY: `radices` proves that the CPU has AVX2.
        unsafe { kernel(self, ranks, elements) }
    }
}

/// Returns one byte per value: 1 if the parity of the sum of its digits differs from `is_odd`, and
/// otherwise 0.
#[target_feature(enable = "avx2")]
#[inline]
fn wrong_parity(digits: &[__m256i], is_odd: bool) -> __m256i {
    let sum = digits.iter().fold(splat_u8(is_odd.into()), |sum, &it| _mm256_xor_si256(sum, it));
    _mm256_and_si256(sum, splat_u8(1))
}

/// Replaces the elements with their Lehmer digits. Returns `false` if any value has an element that
/// is repeated or not below `n`.
#[target_feature(enable = "avx2")]
#[inline(never)]
fn encode<const K: usize>(columns: &mut [__m256i], n: u64) -> bool {
    let Some(columns) = columns.first_chunk_mut::<K>() else { return false };
    let is_valid = are_distinct_below(columns, n);
    for i in (1..K).rev() {
        let element = columns[i];
        for j in 0..i {
            columns[i] = _mm256_add_epi8(columns[i], _mm256_cmpgt_epi8(element, columns[j]));
        }
    }
    is_valid
}

/// Whether the elements of each value are distinct and below `n`.
#[target_feature(enable = "avx2")]
#[inline]
fn are_distinct_below<const K: usize>(columns: &[__m256i; K], n: u64) -> bool {
    let mut faults = _mm256_setzero_si256();
    if n == K as u64 && K > 4 {
        // `n` elements are a permutation exactly if every number in `0..n` occurs. Check eight
        // numbers at a time, with one bit for each, instead of comparing all pairs.
        let bits = splat_u64(u64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        for first in (0..K).step_by(8) {
            let mut covered = _mm256_setzero_si256();
            for &column in columns {
                // The shuffle gives zero for an index of 128 or more. Adding 120 with saturation
                // gives such an index to every element outside `first..first + 8`.
                let index = _mm256_adds_epu8(
                    _mm256_sub_epi8(column, splat_u8(first as u64)),
                    splat_u8(120),
                );
                covered = _mm256_or_si256(covered, _mm256_shuffle_epi8(bits, index));
            }
            let wanted = splat_u8(255 >> (first + 8).saturating_sub(K));
            faults = _mm256_or_si256(faults, _mm256_xor_si256(covered, wanted));
        }
        return is_zero(faults);
    }
    for i in 0..K {
        let mut own = _mm256_subs_epu8(columns[i], splat_u8(n - 1));
        for j in 0..i {
            own = _mm256_or_si256(own, _mm256_cmpeq_epi8(columns[i], columns[j]));
        }
        faults = _mm256_or_si256(faults, own);
    }
    is_zero(faults)
}

/// The inverse of `encode`. It works from right to left, and each element adds 1 to every later
/// element that is not below it.
#[target_feature(enable = "avx2")]
#[inline(never)]
fn decode<const K: usize>(columns: &mut [__m256i]) {
    let Some(columns) = columns.first_chunk_mut::<K>() else { return };
    for i in (0..K - 1).rev() {
        let just_below = _mm256_sub_epi8(columns[i], splat_u8(1));
        for j in i + 1..K {
            columns[j] = _mm256_sub_epi8(columns[j], _mm256_cmpgt_epi8(columns[j], just_below));
        }
    }
}
