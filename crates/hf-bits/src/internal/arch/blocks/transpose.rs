//! Transposes a block of 32 values between rows and columns, with AVX2.
//!
//! A *row* is one value of `length` bytes, and the rows lie one after another in memory. A *column*
//! is a vector that holds the same position of all 32 values. The low half of a column holds the
//! rows 0, 1, 4, 5, … and the high half holds 2, 3, 6, 7, ….

use super::lanes::{BLOCK, LONGEST, from_bytes, load_words};
use core::arch::x86_64::*;

/// The padding that a slice of rows needs. Rows are read and written 16 bytes at a time, so an
/// access can reach up to this many bytes past the last row.
pub(super) const SPILL: usize = 16;

/// Up to this length, 16 bytes hold two rows.
const SHORT: usize = 8;

/// Two byte shuffles for each length up to `SHORT`. The first interleaves the elements of two
/// adjacent rows, and the second is its inverse.
static PAIRINGS: [[[u8; 16]; 2]; SHORT + 1] = {
    let (mut table, mut cell) = ([[[0; 16]; 2]; SHORT + 1], 0u8);
    while (cell as usize) < 16 * table.len() {
        let (length, paired) = (cell / 16, cell % 16);
        if paired / 2 < length {
            let flat = paired % 2 * length + paired / 2;
            table[length as usize][0][paired as usize] = flat;
            table[length as usize][1][flat as usize] = paired;
        }
        cell += 1;
    }
    table
};

/// The row that byte `lane` of the low half of a column belongs to. The same byte of the high half
/// belongs to that row plus 2.
const fn row_of(lane: usize) -> usize {
    lane / 2 * 4 + lane % 2
}

/// Transposes 32 rows of `length` bytes into the first `length` columns.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn load_columns(rows: &[u8], length: usize, columns: &mut [__m256i; LONGEST]) {
    assert!(length <= LONGEST && rows.len() >= BLOCK * length + SPILL);
    let load = |row: usize, start: usize| {
        // SAFETY: `row + 2` is in the block and `start` is at most `length`, so 16 bytes from there
        // end within the length that was asserted.
        unsafe {
            let low = rows.as_ptr().add(row * length + start);
            _mm256_loadu2_m128i(low.add(2 * length).cast(), low.cast())
        }
    };
    if length <= SHORT {
        let (pairing, mut square) =
            (from_bytes([PAIRINGS[length][0]; 2]), [_mm256_setzero_si256(); 8]);
        for (pair, vector) in square.iter_mut().enumerate() {
            *vector = _mm256_shuffle_epi8(load(4 * pair, 0), pairing);
        }
        columns[..SHORT].copy_from_slice(&transpose_pairs(square));
        return;
    }
    for (window, columns) in (0..length.div_ceil(16)).zip(columns.as_chunks_mut().0) {
        let mut square = [_mm256_setzero_si256(); 16];
        for (lane, vector) in square.iter_mut().enumerate() {
            *vector = load(row_of(lane), 16 * window);
        }
        *columns = transpose_bytes(square);
    }
}

/// Transposes 32 `u64` into eight columns of bytes, least significant first.
#[target_feature(enable = "avx2")]
#[inline]
pub fn word_columns(words: &[u64; BLOCK]) -> [__m256i; 8] {
    let mut square = load_words(words);
    for vector in &mut square {
        *vector = _mm256_shuffle_epi8(*vector, from_bytes([PAIRINGS[SHORT][0]; 2]));
    }
    transpose_pairs(square)
}

/// The inverse of `load_columns`. A 16-byte store can spill into the next row, so the stores are
/// ordered such that a later store overwrites the spilt bytes.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn store_columns(columns: &[__m256i; LONGEST], length: usize, rows: &mut [u8]) {
    assert!(length <= LONGEST && rows.len() >= BLOCK * length + SPILL);
    let mut store = |row: usize, start: usize, bytes: __m128i| {
        // SAFETY: as for `load_columns`.
        unsafe { _mm_storeu_si128(rows.as_mut_ptr().add(row * length + start).cast(), bytes) };
    };
    if length <= SHORT {
        let parting = from_bytes([PAIRINGS[length][1]; 2]);
        for (pair, vector) in transpose_pairs(columns.as_chunks().0[0]).into_iter().enumerate() {
            let vector = _mm256_shuffle_epi8(vector, parting);
            store(4 * pair, 0, _mm256_castsi256_si128(vector));
            store(4 * pair + 2, 0, _mm256_extracti128_si256::<1>(vector));
        }
        return;
    }
    for window in (0..length.div_ceil(16)).rev() {
        let square = transpose_bytes(columns.as_chunks().0[window]);
        for (pair, &[even, odd]) in square.as_chunks().0.iter().enumerate() {
            store(4 * pair, 16 * window, _mm256_castsi256_si128(even));
            store(4 * pair + 1, 16 * window, _mm256_castsi256_si128(odd));
            store(4 * pair + 2, 16 * window, _mm256_extracti128_si256::<1>(even));
            store(4 * pair + 3, 16 * window, _mm256_extracti128_si256::<1>(odd));
        }
    }
}

/// Transposes the 8 × 8 pairs of bytes in each half of the vectors, by three perfect shuffles.
#[target_feature(enable = "avx2")]
#[inline]
fn transpose_pairs(mut square: [__m256i; 8]) -> [__m256i; 8] {
    for _ in 0..3 {
        let before = square;
        for r in 0..4 {
            square[2 * r] = _mm256_unpacklo_epi16(before[r], before[r + 4]);
            square[2 * r + 1] = _mm256_unpackhi_epi16(before[r], before[r + 4]);
        }
    }
    square
}

/// Transposes the 16 × 16 bytes in each half of the vectors, by four perfect shuffles.
#[target_feature(enable = "avx2")]
#[inline]
fn transpose_bytes(mut square: [__m256i; 16]) -> [__m256i; 16] {
    for _ in 0..4 {
        let before = square;
        for r in 0..8 {
            square[2 * r] = _mm256_unpacklo_epi8(before[r], before[r + 8]);
            square[2 * r + 1] = _mm256_unpackhi_epi8(before[r], before[r + 8]);
        }
    }
    square
}
