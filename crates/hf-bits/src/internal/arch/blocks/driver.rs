//! The loops that run an AVX2 kernel over a batch, one block of 32 values at a time.
//!
//! The values lie one after another in `elements`, and each has `length` elements. A kernel sees a
//! block as *columns*: vector `i` holds element `i` of all 32 values, one byte each. The loops
//! return the number of values converted, and the caller converts the rest with scalar code.

use super::lanes::*;
use super::transpose::{SPILL, load_columns, store_columns};
use crate::internal::plan::Narrow;
use core::arch::x86_64::*;

/// Creates a staging buffer for one block. It is used if the elements are wider than bytes, or if
/// the block is so near the end of its slice that 16-byte accesses would overrun it.
fn new_stage() -> [u8; BLOCK * LONGEST + SPILL] {
    [0; _]
}

/// Calls `rank` to turn the columns of each whole block into its ranks, and stops when `rank`
/// returns `false`. An element above 255 is passed as 255.
#[target_feature(enable = "avx2")]
#[inline]
pub fn rank_blocks<E: Narrow>(
    length: usize,
    elements: &[E],
    ranks: &mut [u64],
    mut rank: impl FnMut(&mut [__m256i], &mut [u64; BLOCK]) -> bool,
) -> usize {
    let (mut columns, mut stage, mut done) = ([_mm256_setzero_si256(); LONGEST], None, 0);
    for ranks in ranks.as_chunks_mut().0 {
        let rest = &elements[done * length..];
        let in_place = E::as_bytes(rest).filter(|bytes| bytes.len() >= BLOCK * length + SPILL);
        let rows = in_place.unwrap_or_else(|| {
            let stage = stage.get_or_insert_with(new_stage);
            for (byte, element) in stage.iter_mut().zip(&rest[..BLOCK * length]) {
                *byte = u8::truncated(element.word().min(255));
            }
            stage
        });
        load_columns(rows, length, &mut columns);
        if !rank(&mut columns[..length], ranks) {
            break;
        }
        done += BLOCK;
    }
    done
}

/// The inverse of [`rank_blocks`]. It stops before the first block that has a rank above `last`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn unrank_blocks<E: Narrow>(
    length: usize,
    last: u64,
    ranks: &[u64],
    elements: &mut [E],
    mut unrank: impl FnMut(&[u64; BLOCK], &mut [__m256i]),
) -> usize {
    let (mut columns, mut stage, mut done) = ([_mm256_setzero_si256(); LONGEST], None, 0);
    for ranks in ranks.as_chunks().0.iter().take_while(|ranks| are_at_most(ranks, last)) {
        unrank(ranks, &mut columns[..length]);
        let rest = &mut elements[done * length..];
        if let Some(rows) =
            E::as_bytes_mut(rest).filter(|rows| rows.len() >= BLOCK * length + SPILL)
        {
            store_columns(&columns, length, rows);
        } else {
            let stage = stage.get_or_insert_with(new_stage);
            store_columns(&columns, length, stage);
            for (element, &byte) in rest[..BLOCK * length].iter_mut().zip(&*stage) {
                *element = E::truncated(byte.into());
            }
        }
        done += BLOCK;
    }
    done
}

/// Whether no rank is above `last`.
#[target_feature(enable = "avx2")]
#[inline]
pub fn are_at_most(ranks: &[u64; BLOCK], last: u64) -> bool {
    // AVX2 compares only signed integers, so the sign bit of both sides is flipped.
    let (sign, mut above) = (_mm256_set1_epi64x(i64::MIN), _mm256_setzero_si256());
    let last = _mm256_xor_si256(splat_u64(last), sign);
    for ranks in load_words(ranks) {
        above = _mm256_or_si256(above, _mm256_cmpgt_epi64(_mm256_xor_si256(ranks, sign), last));
    }
    is_zero(above)
}
