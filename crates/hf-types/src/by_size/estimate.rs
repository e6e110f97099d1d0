//! A limit on the table that admits what was refused. The step at which the work stopped would not.

use super::columns::{CELL_COST, Columns};
use super::rows::{Goal, Row};
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::internal::size::Rough;
use hf_bits::{Limit, Limits, Natural, Result};

type RoughRow = Row<Option<Rough>>;

/// Rough rows of so many steps take about a millisecond, and show how the rest will grow.
pub(super) const SAMPLE_COST: u64 = 1 << 17;
/// So many of them are wanted, and so few will do where they are over the limit themselves.
const SAMPLE_ROWS: usize = 16;
const FEWEST_ROWS: usize = 5;

/// The steps to reach `goal`, erring high.
pub(super) fn steps(columns: &Columns, goal: Goal<'_>, allowed: u64) -> Result<u64> {
    let (mut rows, unlimited) = (Vec::new(), Limits::DEFAULT.with(Limit::Table, u64::MAX));
    let largest = columns.largest_size(columns.root);
    loop {
        let row = RoughRow::after(&rows, columns, &unlimited)?;
        let (size, cost) = (rows.len(), row.cost);
        let is_reached = match goal {
            Goal::Size(last) => size == last,
            Goal::Rank(rank) => row.through > Some(Rough::of(rank)) || size as u64 == largest,
        };
        if is_reached {
            // A rough count may be a word short.
            return Ok(cost + cost / CELL_COST);
        }
        memory::push(&mut rows, row)?;
        if cost > SAMPLE_COST
            && rows.len() >= if cost > allowed { FEWEST_ROWS } else { SAMPLE_ROWS }
        {
            break;
        }
    }
    let size = match goal {
        Goal::Size(size) => size as u64,
        Goal::Rank(_) if largest < u64::MAX => largest,
        Goal::Rank(rank) => size_with(&rows, rank.bit_length() + 1),
    };
    Ok(cost_through(&rows, size, columns.degree(rows.len())))
}

/// A size up to which the number of values has so many bits.
fn size_with(rows: &[RoughRow], wanted: u64) -> u64 {
    let last = rows.len() - 1;
    let bits = [last / 4, last / 2, last].map(|size| rows[size].through.map_or(0, Rough::bits));
    let (earlier_gain, gain) = (bits[1] - bits[0], bits[2] - bits[1]);
    let (last, missing) = (last as u64, wanted.saturating_sub(bits[2]));
    // Each doubling of the size gains twice the bits if the growth is exponential, and else the same.
    let sure_gain = gain.saturating_sub(1).max(1);
    if gain >= earlier_gain + earlier_gain / 2 + 2 {
        last.saturating_add(missing.saturating_mul(last.div_ceil(2)).div_ceil(sure_gain))
    } else {
        let doublings = u32::try_from(missing.div_ceil(sure_gain)).unwrap_or(u32::MAX);
        last.saturating_mul(2u64.saturating_pow(doublings))
    }
}

/// The columns of a row are as many at each size. All else in it grows with the size.
fn cost_through(rows: &[RoughRow], size: u64, degree: u32) -> u64 {
    let (last, columns) = (rows.len() - 1, rows[0].counts.len() as u64);
    let cells = columns * rows.len() as u64;
    // A word for each cell, for those that are part full, and a quarter for a slow start.
    let growing = u128::from(rows[last].cost - cells * CELL_COST + cells) * 5 / 4;
    let scaled = |cost: u128, _| cost.saturating_mul(size.into()) / last as u128;
    let fixed = (columns * CELL_COST).saturating_mul(size.saturating_add(1));
    u64::try_from((0..degree).fold(growing, scaled)).unwrap_or(u64::MAX).saturating_add(fixed)
}
