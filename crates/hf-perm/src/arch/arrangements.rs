//! Blocks of 32 permutations, transposed so that each vector holds one position of them all.
//!
//! A rank is taken apart into groups of neighbouring factoradic digits that each fit 16 bits.
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]
#![expect(clippy::cast_possible_truncation, reason = "digits fit 8 bits, and groups fit 16")]
#![expect(clippy::needless_range_loop, reason = "loops over constants unroll most reliably")]

use super::with_constant_size;
use crate::word::FACTORIALS;
use core::arch::x86_64::*;
use core::mem::transmute;
use hf_bits::internal::arch::Avx2;

const BLOCK: usize = 32;

/// A permutation is read and written 16 bytes at a time, which may reach past its end.
const ROW: usize = 16;

/// Group `g` holds the factoradic places from `GROUPS[g]` up to `GROUPS[g + 1]`.
const GROUPS: [usize; 6] = [1, 8, 12, 16, 19, 20];

/// Ranks whole blocks until one holds a fault, and returns how many ranks are done.
pub(crate) fn rank_blocks(_: Avx2, n: usize, elements: &[u8], ranks: &mut [u64]) -> usize {
    // SAFETY: an `Avx2` proves that the CPU has AVX2.
    unsafe { with_constant_size!(n, rank_sized(elements, ranks), 0) }
}

/// Unranks whole blocks until one holds a rank out of range, and returns how many are done.
pub(crate) fn unrank_blocks(_: Avx2, n: usize, ranks: &[u64], elements: &mut [u8]) -> usize {
    // SAFETY: an `Avx2` proves that the CPU has AVX2.
    unsafe { with_constant_size!(n, unrank_sized(ranks, elements), 0) }
}

#[target_feature(enable = "avx2")]
fn rank_sized<const N: usize>(elements: &[u8], ranks: &mut [u64]) -> usize {
    let mut done = 0;
    for ranks in ranks.as_chunks_mut::<BLOCK>().0 {
        let Some(rows) = elements.get(done * N..(done + BLOCK) * N + ROW) else { break };
        let columns = load_columns::<N>(rows);
        if !are_permutations(&columns) {
            break;
        }
        compose(&encode(&columns), ranks);
        done += BLOCK;
    }
    done
}

#[target_feature(enable = "avx2")]
fn unrank_sized<const N: usize>(ranks: &[u64], elements: &mut [u8]) -> usize {
    let mut done = 0;
    for ranks in ranks.as_chunks::<BLOCK>().0 {
        let Some(rows) = elements.get_mut(done * N..(done + BLOCK) * N + ROW) else { break };
        if ranks.iter().filter(|&&rank| rank >= FACTORIALS[N]).count() > 0 {
            break;
        }
        let mut columns = decompose::<N>(ranks);
        // From the right: each element pushes up the later ones that are not below it.
        for i in (0..N - 1).rev() {
            let just_below = _mm256_sub_epi8(columns[i], _mm256_set1_epi8(1));
            for j in i + 1..N {
                columns[j] = _mm256_sub_epi8(columns[j], _mm256_cmpgt_epi8(columns[j], just_below));
            }
        }
        store_columns(&columns, rows);
        done += BLOCK;
    }
    done
}

/// Whether all 32 are permutations: `N` elements are distinct and in range if they cover `0..N`.
#[target_feature(enable = "avx2")]
#[inline]
fn are_permutations<const N: usize>(columns: &[__m256i; N]) -> bool {
    let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let mut faults = _mm256_setzero_si256();
    for first in (0..N).step_by(8) {
        let mut covered = _mm256_setzero_si256();
        for &column in columns {
            // The lookup gives zero for an index of 128 or more: here, any but the next eight.
            let index = _mm256_sub_epi8(column, _mm256_set1_epi8((first as u8).cast_signed()));
            let index = _mm256_adds_epu8(index, _mm256_set1_epi8(120));
            covered = _mm256_or_si256(covered, _mm256_shuffle_epi8(bits, index));
        }
        let wanted = _mm256_set1_epi8((u8::MAX >> (first + 8).saturating_sub(N)).cast_signed());
        faults = _mm256_or_si256(faults, _mm256_xor_si256(covered, wanted));
    }
    _mm256_testz_si256(faults, faults) == 1
}

/// The Lehmer codes.
#[target_feature(enable = "avx2")]
#[inline]
fn encode<const N: usize>(columns: &[__m256i; N]) -> [__m256i; N] {
    let mut code = [_mm256_setzero_si256(); N];
    for i in 0..N {
        for j in i + 1..N {
            code[i] = _mm256_sub_epi8(code[i], _mm256_cmpgt_epi8(columns[i], columns[j]));
        }
    }
    code
}

#[target_feature(enable = "avx2")]
#[inline]
fn compose<const N: usize>(code: &[__m256i; N], ranks: &mut [u64; BLOCK]) {
    let mut groups = [[0u16; BLOCK]; GROUPS.len() - 1];
    for (g, group) in groups.iter_mut().enumerate() {
        for place in (GROUPS[g]..GROUPS[g + 1].min(N)).rev() {
            let digits = bytes(code[N - 1 - place]);
            for lane in 0..BLOCK {
                group[lane] = group[lane] * (place as u16 + 1) + u16::from(digits[lane]);
            }
        }
    }
    for lane in 0..BLOCK {
        let weighed = |g: usize| u64::from(groups[g][lane]) * FACTORIALS[GROUPS[g]];
        ranks[lane] = (0..groups.len()).filter(|&g| GROUPS[g] < N).map(weighed).sum();
    }
}

#[target_feature(enable = "avx2")]
#[inline]
fn decompose<const N: usize>(ranks: &[u64; BLOCK]) -> [__m256i; N] {
    let mut groups = [[0u16; BLOCK]; GROUPS.len() - 1];
    for lane in 0..BLOCK {
        let mut rest = ranks[lane];
        for g in 0..groups.len() {
            let radix = FACTORIALS[GROUPS[g + 1]] / FACTORIALS[GROUPS[g]];
            let is_top = GROUPS[g + 1] >= N;
            (groups[g][lane], rest) =
                if is_top { (rest as u16, 0) } else { ((rest % radix) as u16, rest / radix) };
        }
    }
    let mut code = [_mm256_setzero_si256(); N];
    for (g, group) in groups.iter_mut().enumerate() {
        for place in GROUPS[g]..GROUPS[g + 1].min(N) {
            let mut digits = [0; BLOCK];
            for lane in 0..BLOCK {
                digits[lane] = (group[lane] % (place as u16 + 1)) as u8;
                group[lane] /= place as u16 + 1;
            }
            code[N - 1 - place] = vector(digits);
        }
    }
    code
}

/// Where the 16-byte windows of a row start. They overlap, so that a long row is not overrun.
fn windows(n: usize) -> impl Iterator<Item = usize> {
    [0, n.saturating_sub(ROW)].into_iter().take(n.div_ceil(ROW))
}

#[target_feature(enable = "avx2")]
#[inline]
fn load_columns<const N: usize>(rows: &[u8]) -> [__m256i; N] {
    let mut columns = [_mm256_setzero_si256(); N];
    for start in windows(N) {
        let mut square = [_mm256_setzero_si256(); ROW];
        for r in 0..ROW {
            let mut two_rows = [0; BLOCK];
            two_rows[..ROW].copy_from_slice(&rows[r * N + start..][..ROW]);
            two_rows[ROW..].copy_from_slice(&rows[(r + ROW) * N + start..][..ROW]);
            square[r] = vector(two_rows);
        }
        columns[start..][..N.min(ROW)].copy_from_slice(&transpose(square)[..N.min(ROW)]);
    }
    columns
}

#[target_feature(enable = "avx2")]
#[inline]
fn store_columns<const N: usize>(columns: &[__m256i; N], rows: &mut [u8]) {
    for start in windows(N) {
        let mut square = [_mm256_setzero_si256(); ROW];
        square[..N.min(ROW)].copy_from_slice(&columns[start..][..N.min(ROW)]);
        let square = transpose(square);
        // In ascending order, so that each row overwrites what the one before spilled.
        for r in 0..BLOCK {
            rows[r * N + start..][..ROW]
                .copy_from_slice(&bytes(square[r % ROW])[r / ROW * ROW..][..ROW]);
        }
    }
}

/// Transposes the 16 × 16 bytes in each half of the vectors, by four perfect shuffles.
#[target_feature(enable = "avx2")]
#[inline]
fn transpose(mut square: [__m256i; ROW]) -> [__m256i; ROW] {
    for _ in 0..4 {
        let before = square;
        for r in 0..ROW / 2 {
            square[2 * r] = _mm256_unpacklo_epi8(before[r], before[r + ROW / 2]);
            square[2 * r + 1] = _mm256_unpackhi_epi8(before[r], before[r + ROW / 2]);
        }
    }
    square
}

#[inline]
fn bytes(vector: __m256i) -> [u8; BLOCK] {
    // SAFETY: both types are 32 bytes in which every bit pattern is valid.
    unsafe { transmute(vector) }
}

#[inline]
fn vector(bytes: [u8; BLOCK]) -> __m256i {
    // SAFETY: as for `bytes`.
    unsafe { transmute(bytes) }
}
