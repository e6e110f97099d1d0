//! Interleaves the bits of any number `k` of big integers, by transposing blocks of 64 × 64 bits.
//!
//! Each number is a *column* of limbs (64-bit digits), and *row* `r` consists of limb `r` of every
//! column. Row `r` fills exactly the limbs `r · k..(r + 1) · k` of the result, so rows are
//! independent. Several rows go through each step together, as *lanes* that the compiler
//! vectorises.
//!
//! The functions are always inlined, so that `Vectors::recompiled` can compile them for AVX2.
#![expect(clippy::inline_always, reason = "this is compiled again inside each CPU path")]

use super::layout::ColumnLayout;
use crate::Result;
use crate::internal::memory;
use alloc::vec::Vec;
use core::array;

/// The number of rows that are processed together. Eight limbs are one cache line of a column.
const WIDE: usize = 8;

/// Interleaves the columns into `merged`.
#[inline(always)]
pub(in crate::internal) fn merge(
    columns: &[u64],
    layout: ColumnLayout,
    merged: &mut [u64],
) -> Result<()> {
    let wide_rows = layout.height / WIDE * WIDE;
    let (wide, rest) = merged.split_at_mut(wide_rows * layout.k);
    merge_rows::<WIDE>(columns, layout, wide)?;
    merge_rows::<1>(&columns[wide_rows..], layout, rest)
}

/// The inverse of `merge`.
#[inline(always)]
pub(in crate::internal) fn split(
    merged: &[u64],
    layout: ColumnLayout,
    columns: &mut [u64],
) -> Result<()> {
    let wide_rows = layout.height / WIDE * WIDE;
    let (wide, rest) = merged.split_at(wide_rows * layout.k);
    split_rows::<WIDE>(wide, layout, columns)?;
    split_rows::<1>(rest, layout, &mut columns[wide_rows..])
}

/// Allocates the staging buffer: the `k` merged limbs of each lane, and one more limb for shifts to
/// spill into. It is empty if there are no rows to process.
fn stage<const LANES: usize>(k: usize, merged: &[u64]) -> Result<Vec<[u64; LANES]>> {
    let mut stage = Vec::new();
    memory::resize(&mut stage, if merged.is_empty() { 0 } else { k + 1 }, [0; LANES])?;
    Ok(stage)
}

#[inline(always)]
fn merge_rows<const LANES: usize>(
    columns: &[u64],
    layout: ColumnLayout,
    merged: &mut [u64],
) -> Result<()> {
    let ColumnLayout { k, stride, .. } = layout;
    let mut stage = stage::<LANES>(k, merged)?;
    let mut block = [[0; LANES]; 64];
    for (row, merged) in (0..).step_by(LANES).zip(merged.chunks_exact_mut(LANES * k)) {
        stage.fill([0; LANES]);
        for first in (0..k).step_by(64) {
            let (used, idle) = block.split_at_mut((k - first).min(64));
            for (j, lanes) in (first..).zip(used) {
                lanes.copy_from_slice(&columns[j * stride + row..][..LANES]);
            }
            idle.fill([0; LANES]);
            transpose(&mut block);
            for (i, lanes) in block.iter().enumerate() {
                let (limb, offset) = ((i * k + first) / 64, (i * k + first) % 64);
                let (low, high) = (stage[limb], stage[limb + 1]);
                stage[limb] = array::from_fn(|l| low[l] | lanes[l] << offset);
                stage[limb + 1] = array::from_fn(|l| high[l] | lanes[l] >> 1 >> (63 - offset));
            }
        }
        for (lane, merged) in merged.chunks_exact_mut(k).enumerate().take(LANES) {
            for (limb, lanes) in merged.iter_mut().zip(&stage) {
                *limb = lanes[lane];
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn split_rows<const LANES: usize>(
    merged: &[u64],
    layout: ColumnLayout,
    columns: &mut [u64],
) -> Result<()> {
    let ColumnLayout { k, stride, .. } = layout;
    let mut stage = stage::<LANES>(k, merged)?;
    let mut block = [[0; LANES]; 64];
    for (row, merged) in (0..).step_by(LANES).zip(merged.chunks_exact(LANES * k)) {
        for (lane, merged) in merged.chunks_exact(k).enumerate().take(LANES) {
            for (limb, lanes) in merged.iter().zip(&mut stage) {
                lanes[lane] = *limb;
            }
        }
        for first in (0..k).step_by(64) {
            for (i, lanes) in block.iter_mut().enumerate() {
                let (limb, offset) = ((i * k + first) / 64, (i * k + first) % 64);
                let (low, high) = (stage[limb], stage[limb + 1]);
                *lanes = array::from_fn(|l| low[l] >> offset | high[l] << 1 << (63 - offset));
            }
            transpose(&mut block);
            for (j, lanes) in (first..k).zip(&block) {
                columns[j * stride + row..][..LANES].copy_from_slice(lanes);
            }
        }
    }
    Ok(())
}

/// Transposes the 64 × 64 bits of each lane, by swapping ever smaller off-diagonal squares.
#[inline(always)]
fn transpose<const LANES: usize>(block: &mut [[u64; LANES]; 64]) {
    swap_squares::<LANES, 32>(block);
    swap_squares::<LANES, 16>(block);
    swap_squares::<LANES, 8>(block);
    swap_squares::<LANES, 4>(block);
    swap_squares::<LANES, 2>(block);
    swap_squares::<LANES, 1>(block);
}

#[inline(always)]
fn swap_squares<const LANES: usize, const SIDE: usize>(block: &mut [[u64; LANES]; 64]) {
    // The mask has `SIDE` ones, then `SIDE` zeros, and so on.
    let mask = u64::MAX / ((1 << SIDE) + 1);
    for rows in block.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = rows.split_at_mut(SIDE);
        for (upper, lower) in upper.as_flattened_mut().iter_mut().zip(lower.as_flattened_mut()) {
            let differing = (*upper >> SIDE ^ *lower) & mask;
            *upper ^= differing << SIDE;
            *lower ^= differing;
        }
    }
}
