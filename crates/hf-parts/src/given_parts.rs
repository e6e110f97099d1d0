//! Counts the integer partitions whose parts come from a given list of sizes, for
//! `Partitions::with_parts_among`. This is the coin change problem.
//!
//! Parts are chosen in descending order, and a dynamic-programming table holds the number of ways
//! to finish. The table has a row for each pair of `used`, the number of parts so far, and `left`,
//! the sum that remains. Column `c` counts the ways that use only the `c` smallest sizes.

use crate::bounds::{Bounds, Depth};
use crate::grid::{Grid, LazyGrid};
use crate::layers::most_bits;
use crate::outline::{Logarithm, Outline, WordBudget};
use crate::parts::{finish_from, first_choice};
use alloc::vec::Vec;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::{Limits, Result};

/// The parameters of the table for the partitions of `sum`.
#[derive(Clone, Copy)]
pub(crate) struct GivenParts<'a> {
    sum: usize,
    /// The allowed sizes that are at most `sum`, in ascending order.
    sizes: &'a [usize],
    /// 1 if the parts must be distinct, and otherwise 0.
    gap: usize,
    /// The least number of parts allowed.
    fewest: usize,
    depth: Depth,
}

impl<'a> GivenParts<'a> {
    pub(crate) fn new(sum: usize, bounds: &Bounds, sizes: &'a [usize], gap: usize) -> Self {
        let sizes = &sizes[..sizes.partition_point(|&size| size <= sum)];
        Self { sum, sizes, gap, fewest: bounds.lengths.0, depth: Depth::of(bounds, sum) }
    }

    /// Returns the state before the first part, and builds the table if it does not exist yet.
    pub(crate) fn start(self, table: &'a LazyGrid, limits: &Limits) -> Result<Start<'a>> {
        Ok(self.start_on(table.get(limits, || self.build(limits))?))
    }

    fn start_on(self, grid: &'a Grid) -> Start<'a> {
        Start { grid, rule: self, used: 0, left: self.sum, sizes: self.sizes.len() }
    }

    fn build(self, limits: &Limits) -> Result<Grid> {
        let width = self.sum.saturating_add(1);
        let at = |row: usize| (self.depth.last - row / width, row % width);
        // Each cell is the cell to its left, plus the partitions whose largest part is the size
        // that this column adds.
        let rule = |grid: &Grid, row, sizes: usize, ways: &mut Count| match (at(row), sizes) {
            ((used, left), 0) => ways.add(&[1], (left == 0 && used >= self.fewest).into()),
            ((used, left), _) => ways.add(self.ways_after(grid, used, left, sizes - 1), 1),
        };
        // A second bound on the counts: a partition is determined by how often each size but one
        // occurs, and each occurs at most `sum` times.
        let by_sizes = Logarithm::of(width).bits(self.sizes.len().saturating_sub(1));
        let outline = Outline {
            rows: self.depth.last.saturating_add(1).saturating_mul(width),
            length: &|row| self.sizes_up_to(row % width) + 1,
            longest: self.sizes.len() + 1,
            bits: &|row| most_bits(row % width).min(by_sizes),
            has_zeros: true,
        };
        Grid::build(&outline, limits, WordBudget::give_up, rule)
    }

    /// The number of allowed sizes that are at most `largest`.
    fn sizes_up_to(&self, largest: usize) -> usize {
        self.sizes.partition_point(|&size| size <= largest)
    }

    /// Looks up the number of ways to finish if `used` parts are followed by the part
    /// `sizes[place]`. That part must be at most `left`, the sum that remains before it.
    fn ways_after<'g>(&self, grid: &'g Grid, used: usize, left: usize, place: usize) -> &'g [u64] {
        let left = left - self.sizes[place];
        let sizes = (place + 1 - self.gap).min(self.sizes_up_to(left));
        let layer = self.depth.last.checked_sub(self.depth.next(used));
        layer.map_or(&[], |layer| grid.get(layer * (self.sum + 1) + left, sizes))
    }

    /// Steps to the next partition. Lowers the last part for which the partition can still be
    /// finished, and makes the later parts as large as possible.
    pub(crate) fn advance(self, grid: &'a Grid, parts: &mut Vec<usize>) -> bool {
        let (mut state, mut left) = (self.start_on(grid), 0usize);
        let lowered = (0..parts.len()).rev().find_map(|i| {
            left = left.saturating_add(parts[i]).min(self.sum);
            (state.used, state.left) = (i.min(self.depth.last), left);
            state.sizes = self.sizes_up_to(parts[i].saturating_sub(1));
            Some((i, first_choice(&state)?))
        });
        lowered.is_some_and(|(i, part)| finish_from(state, parts, i, part))
    }
}

/// The first parts of a partition. The loops in `hf_bits::internal::completions` extend this prefix
/// to rank and unrank.
pub(crate) struct Start<'a> {
    grid: &'a Grid,
    rule: GivenParts<'a>,
    used: usize,
    left: usize,
    /// The next part must be one of `rule.sizes[..sizes]`.
    sizes: usize,
}

impl Prefix for Start<'_> {
    fn is_whole(&self) -> bool {
        self.left == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let ways = |place| self.rule.ways_after(self.grid, self.used, self.left, place);
        let places = 0..self.sizes.min(self.rule.sizes_up_to(self.left));
        places.rev().map(move |place| Choices::one(self.rule.sizes[place], ways(place)))
    }

    fn push(&mut self, part: usize) {
        (self.used, self.left) = (self.rule.depth.next(self.used), self.left - part);
        self.sizes = self.rule.sizes_up_to(part) - self.rule.gap;
    }
}
