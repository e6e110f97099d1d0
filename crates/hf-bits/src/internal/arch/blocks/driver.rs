//! The loops over the blocks of a batch.

use super::lanes::*;
use super::transpose::{SPILL, load_columns, store_columns};
use crate::internal::plan::Narrow;
use core::arch::x86_64::*;

/// For values that are wider than bytes, or too near the end of their slice.
fn new_stage() -> [u8; BLOCK * LONGEST + SPILL] {
    [0; _]
}

/// Lets `rank` turn the columns of each block into its ranks, until it refuses one, and returns how
/// many are done. An element that is no byte becomes 255.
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

/// The inverse of [`rank_blocks`], until a rank is above `last`.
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
    // The comparison is of signed numbers.
    let (sign, mut above) = (_mm256_set1_epi64x(i64::MIN), _mm256_setzero_si256());
    let last = _mm256_xor_si256(splat_u64(last), sign);
    for ranks in load_words(ranks) {
        above = _mm256_or_si256(above, _mm256_cmpgt_epi64(_mm256_xor_si256(ranks, sign), last));
    }
    is_zero(above)
}
