//! Partitions by a table: for the parts so far, what is left, and the largest part that may follow.

use crate::bounds::{Bounds, Depth};
use crate::grid::{Grid, LazyGrid};
use crate::outline::{Logarithm, Outline, WordBudget};
use alloc::vec::Vec;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

#[derive(Clone, Copy)]
pub(crate) struct Layers {
    sum: usize,
    bounds: Bounds,
    /// By so much a part is below the one before, at least.
    gap: usize,
    depth: Depth,
}

/// A partition of `sum` has at most so many bits: p(n) is below e^(π√(2n/3)), which is below 2^√(14n).
pub(crate) fn most_bits(sum: usize) -> u64 {
    (sum as u64).saturating_mul(14).isqrt() + 1
}

impl Layers {
    pub(crate) fn new(sum: usize, bounds: Bounds, gap: usize) -> Self {
        // The first part is looked up in no table.
        let depth = Depth::of(&bounds, sum);
        Self { sum, bounds, gap, depth: Depth { last: depth.last.max(1), ..depth } }
    }

    pub(crate) fn start<'a>(self, table: &'a LazyGrid, limits: &Limits) -> Result<Start<'a>> {
        let grid = table.get(limits, || self.build(limits))?;
        Ok(Start { grid, layers: self, used: 0, left: self.sum, largest: self.bounds.parts.1 })
    }

    fn build(self, limits: &Limits) -> Result<Grid> {
        let Self { sum, bounds: Bounds { lengths, parts: (smallest, top) }, gap, depth } = self;
        let width = sum.saturating_add(1);
        let at = |row: usize| (depth.last - row / width, row % width);
        // After `used` parts that are each at least `largest`, no more than this can be left.
        let length = |(used, left): (usize, usize)| left.min((sum - left) / used).min(top) + 1;
        let rule = |grid: &Grid, row, largest, ways: &mut Count| match (at(row), largest) {
            ((used, left), 0) => ways.add(&[1], (left == 0 && used >= lengths.0).into()),
            ((used, left), _) if largest >= smallest => {
                ways.add(self.ways(grid, depth.next(used), left - largest, largest - gap), 1);
            }
            _ => {}
        };
        // Each size of part occurs some number of times.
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

    /// The ways to share out what is `left`, in parts of at most `largest`.
    #[inline]
    fn ways<'a>(&self, grid: &'a Grid, used: usize, left: usize, largest: usize) -> &'a [u64] {
        let layer = self.depth.last.checked_sub(used);
        layer.map_or(&[], |layer| grid.get(layer * (self.sum + 1) + left, largest.min(left)))
    }

    /// Each count of the table, with one column at a time in memory. As a series in what is left, a
    /// column is that before it over `1 − q^largest`, and times `1 − q^(largest + parts)` where only so
    /// many parts may follow.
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
