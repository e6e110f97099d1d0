//! Counts integer partitions with a dynamic-programming table. This is the general method behind
//! `Partitions`.
//!
//! Parts are chosen in descending order. A partly built partition is described by three numbers:
//!
//! - `used`, the number of parts so far;
//! - `left`, the part of the sum that remains;
//! - `largest`, the largest part that may come next.
//!
//! The table holds the number of ways to finish from each such state. It has a *layer* for each
//! value of `used` that the bounds can tell apart, stored from the highest value down. A layer has
//! a row for each `left`, and a row has a column for each `largest`. Each cell is the cell to its
//! left, plus the ways in which the next part is exactly `largest`.

use crate::bounds::{Bounds, Depth};
use crate::grid::{Grid, LazyGrid};
use crate::outline::{Logarithm, Outline, WordBudget};
use alloc::vec::Vec;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

/// The parameters of the table for the partitions of `sum`.
#[derive(Clone, Copy)]
pub(crate) struct Layers {
    sum: usize,
    bounds: Bounds,
    /// The least difference between consecutive parts: 1 if parts must be distinct, and otherwise
    /// 0.
    gap: usize,
    depth: Depth,
}

/// An upper bound on the bit length of p(`sum`), the number of partitions of `sum`. It holds
/// because p(n) < e^(π√(2n/3)) < 2^√(14n).
pub(crate) fn most_bits(sum: usize) -> u64 {
    (sum as u64).saturating_mul(14).isqrt() + 1
}

impl Layers {
    pub(crate) fn new(sum: usize, bounds: Bounds, gap: usize) -> Self {
        // The table has no layer for `used = 0`, because every lookup is for a state after at least
        // one part. So `last` must be at least 1.
        let depth = Depth::of(&bounds, sum);
        Self { sum, bounds, gap, depth: Depth { last: depth.last.max(1), ..depth } }
    }

    /// Returns the state before the first part, and builds the table if it does not exist yet.
    pub(crate) fn start<'a>(self, table: &'a LazyGrid, limits: &Limits) -> Result<Start<'a>> {
        let grid = table.get(limits, || self.build(limits))?;
        Ok(Start { grid, layers: self, used: 0, left: self.sum, largest: self.bounds.parts.1 })
    }

    fn build(self, limits: &Limits) -> Result<Grid> {
        let Self { sum, bounds: Bounds { lengths, parts: (smallest, top) }, gap, depth } = self;
        let width = sum.saturating_add(1);
        let at = |row: usize| (depth.last - row / width, row % width);
        // The number of cells in a row. Each of the `used` parts is at least `largest`, and
        // together they add up to `sum − left`, so `largest` is at most `(sum − left) / used`.
        let length = |(used, left): (usize, usize)| left.min((sum - left) / used).min(top) + 1;
        let rule = |grid: &Grid, row, largest, ways: &mut Count| match (at(row), largest) {
            ((used, left), 0) => ways.add(&[1], (left == 0 && used >= lengths.0).into()),
            ((used, left), _) if largest >= smallest => {
                ways.add(self.ways(grid, depth.next(used), left - largest, largest - gap), 1);
            }
            _ => {}
        };
        // A second bound on the counts: a partition is determined by how often each size but one
        // occurs, and each occurs at most `sum` times.
        let few_sizes = Logarithm::of(width).bits(top.saturating_sub(smallest));
        let outline = Outline {
            rows: depth.last.saturating_mul(width),
            length: &|row| length(at(row)),
            longest: (sum / 2).min(top) + 1,
            bits: &|row| most_bits(row % width).min(few_sizes),
            has_zeros: true,
        };
        Grid::build(&outline, limits, |budget| self.survey(budget), rule)
    }

    /// Looks up the number of ways to finish after `used` parts, by splitting `left` into parts of
    /// at most `largest`.
    #[inline]
    fn ways<'a>(&self, grid: &'a Grid, used: usize, left: usize, largest: usize) -> &'a [u64] {
        let layer = self.depth.last.checked_sub(used);
        layer.map_or(&[], |layer| grid.get(layer * (self.sum + 1) + left, largest.min(left)))
    }

    /// Measures the table without building it: passes each of its counts to `budget`, and keeps
    /// only one column in memory.
    ///
    /// Read a column as a power series in `q`, where the coefficient of `q^left` is the count for
    /// `left`. Each column is then the previous column divided by `1 − q^largest`. If at most `j`
    /// more parts may follow, it is also multiplied by `1 − q^(largest + j)`.
    fn survey(self, budget: &mut WordBudget) -> Result<()> {
        if (self.bounds.lengths.0, self.bounds.parts.0, self.gap) != (0, 1, 0) {
            return budget.give_up();
        }
        let mut column: Vec<Count> = memory::zeroed(self.sum + 1)?;
        for used in 1..=self.depth.last {
            column.iter_mut().for_each(|ways| ways.set(&[]));
            column[0].set(&[1]);
            budget.add(&column[0])?;
            for largest in 1..=(self.sum / (used + 1)).min(self.bounds.parts.1) {
                let column = &mut column[..=self.sum - used * largest];
                for left in largest..column.len() {
                    let (less, ways) = column.split_at_mut(left);
                    ways[0].add(less[left - largest].limbs(), 1);
                }
                let shift = if self.depth.is_capped {
                    largest + self.depth.last - used
                } else {
                    column.len()
                };
                for left in (shift..column.len()).rev() {
                    let (less, ways) = column.split_at_mut(left);
                    ways[0].subtract(less[left - shift].limbs(), 1);
                }
                column[largest..].iter().try_for_each(|ways| budget.add(ways))?;
            }
        }
        Ok(())
    }
}

/// The first parts of a partition. The loops in `hf_bits::internal::completions` extend this prefix
/// to rank and unrank.
pub(crate) struct Start<'a> {
    grid: &'a Grid,
    layers: Layers,
    used: usize,
    left: usize,
    largest: usize,
}

impl Prefix for Start<'_> {
    fn is_whole(&self) -> bool {
        self.left == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let (layers, used) = (&self.layers, self.layers.depth.next(self.used));
        let ways = move |part| layers.ways(self.grid, used, self.left - part, part - layers.gap);
        let parts = layers.bounds.parts.0..=self.largest.min(self.left);
        parts.rev().map(move |part| Choices::one(part, ways(part)))
    }

    fn push(&mut self, part: usize) {
        self.used = self.layers.depth.next(self.used);
        (self.left, self.largest) = (self.left - part, part - self.layers.gap);
    }
}
