//! Interleaves the bits of `k` big integers (merging), and separates them again (splitting). Bit
//! `i` of number `j` is bit `i · k + j` of the merged number.
//!
//! The numbers are copied into *columns*: equally long runs of limbs (64-bit digits) in one slice.
//! The kernel depends on `k`:
//!
//! - For `k = 2`, the module `pair` uses nibble lookup tables in vectors, or a scalar fallback.
//! - An even `k` below 64 is halved. The even columns and the odd columns are merged separately,
//!   and the two results are merged as a pair.
//! - For 3, 5 and 7, the instructions PDEP and PEXT are used if the CPU runs them fast.
//! - Every other case transposes blocks of 64 × 64 bits.

use super::layout::ColumnLayout;
use super::{pair, transpose};
use crate::internal::arch::{Bmi2, Vectors};
use crate::internal::cast::index;
use crate::internal::{limbs, memory};
use crate::{Limits, Natural, Result};

/// Up to this many merged bits, moving the bits one at a time is faster than setting up columns,
/// and allocates nothing.
const BIT_BY_BIT: u64 = 128;

/// The bit length of the interleaving of numbers that have these bit lengths.
#[inline]
pub fn merged_bits(lengths: impl ExactSizeIterator<Item = u64>) -> u64 {
    let k = lengths.len() as u64;
    let tops = (1..).zip(lengths).map(|(j, bits)| match bits {
        0 => 0,
        bits => (bits - 1).saturating_mul(k).saturating_add(j),
    });
    tops.max().unwrap_or(0)
}

/// Interleaves the bits of `parts`.
pub fn merge_naturals<'a, N: Natural>(
    parts: impl ExactSizeIterator<Item = &'a N> + Clone,
    limits: &Limits,
) -> Result<N> {
    let k = parts.len();
    let bits = merged_bits(parts.clone().map(N::bit_length));
    if bits <= BIT_BY_BIT {
        return limbs::build(bits, limits, |merged| {
            for (j, part) in (0..).zip(parts) {
                let place = |i: u64| limbs::or_at(merged, i * k as u64 + j, 1);
                part.with_limbs(|part| limbs::for_each_one(part.iter().copied(), place));
            }
            Ok(())
        });
    }
    limits.check_bits::<N>(bits)?;
    let height = index(bits.div_ceil(64 * k as u64));
    let mut columns = memory::zeroed(k * height)?;
    for (column, part) in columns.chunks_exact_mut(height).zip(parts) {
        part.with_limbs(|part| column[..part.len()].copy_from_slice(part));
    }
    let mut merged = memory::zeroed(k * height)?;
    merge(&columns, k, &mut merged)?;
    N::from_limbs(&merged)
}

/// Splits the bits of `number` among `parts`, which must not be empty and must be all zero on
/// entry.
pub fn split_natural<N: Natural>(number: &N, parts: &mut [N]) -> Result<()> {
    let (k, bits) = (parts.len(), number.bit_length());
    // Parts past the last bit stay zero, so a short number costs little whatever `k` is.
    let k = k.min(index(bits));
    number.with_limbs(|merged| {
        if bits <= BIT_BY_BIT {
            let whole = u128::from_limbs(merged)?;
            for (j, part) in parts[..k].iter_mut().enumerate() {
                let own = (j..index(bits)).step_by(k).rev();
                *part =
                    own.fold(0, |part, i| part << 1 | whole >> i & 1).with_limbs(N::from_limbs)?;
            }
            return Ok(());
        }
        let height = merged.len().div_ceil(k);
        let mut padded = memory::zeroed(k * height)?;
        padded[..merged.len()].copy_from_slice(merged);
        let mut columns = memory::zeroed(k * height)?;
        split(&padded, k, &mut columns)?;
        for (part, column) in parts.iter_mut().zip(columns.chunks_exact(height)) {
            *part = N::from_limbs(column)?;
        }
        Ok(())
    })
}

/// Interleaves the `k` columns into `merged`. The two slices must have the same length, and must
/// not be empty.
pub fn merge(columns: &[u64], k: usize, merged: &mut [u64]) -> Result<()> {
    let whole = ColumnLayout { k, height: columns.len() / k, stride: columns.len() / k };
    let (rows, scratch) = whole.chunk();
    let mut scratch = memory::zeroed(scratch)?;
    merged.chunks_mut(rows * k).enumerate().try_for_each(|(i, merged)| {
        let layout = ColumnLayout { height: merged.len() / k, ..whole };
        merge_chunk(&columns[i * rows..], layout, merged, &mut scratch)
    })
}

/// The inverse of [`merge`].
pub fn split(merged: &[u64], k: usize, columns: &mut [u64]) -> Result<()> {
    let whole = ColumnLayout { k, height: merged.len() / k, stride: merged.len() / k };
    let (rows, scratch) = whole.chunk();
    let mut scratch = memory::zeroed(scratch)?;
    merged.chunks(rows * k).enumerate().try_for_each(|(i, merged)| {
        let layout = ColumnLayout { height: merged.len() / k, ..whole };
        split_chunk(merged, layout, &mut columns[i * rows..], &mut scratch)
    })
}

fn merge_chunk(
    columns: &[u64],
    layout: ColumnLayout,
    merged: &mut [u64],
    scratch: &mut [u64],
) -> Result<()> {
    let ColumnLayout { k, height, stride } = layout;
    if k == 1 {
        merged.copy_from_slice(&columns[..height]);
    } else if k == 2 {
        pair::merge_limbs(&columns[..height], &columns[stride..][..height], merged);
    } else if let Some(half) = layout.halves() {
        let (own, scratch) = scratch.split_at_mut(merged.len());
        let (even, odd) = own.split_at_mut(merged.len() / 2);
        merge_chunk(columns, half, even, scratch)?;
        merge_chunk(&columns[stride..], half, odd, scratch)?;
        pair::merge_limbs(even, odd, merged);
    } else if !Bmi2::get().is_some_and(|cpu| cpu.merge_few(columns, layout, merged)) {
        Vectors::recompiled(
            #[inline(always)]
            || transpose::merge(columns, layout, merged),
        )?;
    }
    Ok(())
}

fn split_chunk(
    merged: &[u64],
    layout: ColumnLayout,
    columns: &mut [u64],
    scratch: &mut [u64],
) -> Result<()> {
    let ColumnLayout { k, height, stride } = layout;
    if k == 1 {
        columns[..height].copy_from_slice(merged);
    } else if k == 2 {
        let (even, odd) = columns.split_at_mut(stride);
        pair::split_limbs(merged, &mut even[..height], &mut odd[..height]);
    } else if let Some(half) = layout.halves() {
        let (own, scratch) = scratch.split_at_mut(merged.len());
        let (even, odd) = own.split_at_mut(merged.len() / 2);
        pair::split_limbs(merged, even, odd);
        split_chunk(even, half, columns, scratch)?;
        split_chunk(odd, half, &mut columns[stride..], scratch)?;
    } else if !Bmi2::get().is_some_and(|cpu| cpu.split_few(merged, layout, columns)) {
        Vectors::recompiled(
            #[inline(always)]
            || transpose::split(merged, layout, columns),
        )?;
    }
    Ok(())
}
