//! Partitions into parts from a given list, as in the problem of making change with coins.

use crate::bounds::{Bounds, Depth};
use crate::grid::{Grid, LazyGrid};
use crate::layers::most_bits;
use crate::outline::{Logarithm, Outline, WordBudget};
use crate::parts::{finish_from, first_choice};
use alloc::vec::Vec;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::{Limits, Result};

/// The counting rule. Its table has a row for the parts so far and what is left of the sum, and a column
/// for each number of the smallest sizes that the later parts may have.
#[derive(Clone, Copy)]
pub(crate) struct GivenParts<'a> {
    sum: usize,
    /// Ascending, and none is above the sum.
    sizes: &'a [usize],
    /// 1 if no part may come twice, and else 0.
    gap: usize,
    fewest: usize,
    depth: Depth,
}

impl<'a> GivenParts<'a> {
    pub(crate) fn new(sum: usize, bounds: &Bounds, sizes: &'a [usize], gap: usize) -> Self {
        let sizes = &sizes[..sizes.partition_point(|&size| size <= sum)];
        Self { sum, sizes, gap, fewest: bounds.lengths.0, depth: Depth::of(bounds, sum) }
    }

    pub(crate) fn start(self, table: &'a LazyGrid, limits: &Limits) -> Result<Start<'a>> {
        Ok(self.start_on(table.get(limits, || self.build(limits))?))
    }

    fn start_on(self, grid: &'a Grid) -> Start<'a> {
        Start { grid, rule: self, used: 0, left: self.sum, sizes: self.sizes.len() }
    }

    fn build(self, limits: &Limits) -> Result<Grid> {
        let width = self.sum.saturating_add(1);
        let at = |row: usize| (self.depth.last - row / width, row % width);
        // Each column adds the partitions whose largest part is the next size.
        let rule = |grid: &Grid, row, sizes: usize, ways: &mut Count| match (at(row), sizes) {
            ((used, left), 0) => ways.add(&[1], (left == 0 && used >= self.fewest).into()),
            ((used, left), _) => ways.add(self.ways_after(grid, used, left, sizes - 1), 1),
        };
        // Each size occurs some number of times.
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

    fn sizes_up_to(&self, largest: usize) -> usize {
        self.sizes.partition_point(|&size| size <= largest)
    }

    /// The ways to finish after `used` parts and one more, which is the size at `place` and fits what is `left`.
    fn ways_after<'g>(&self, grid: &'g Grid, used: usize, left: usize, place: usize) -> &'g [u64] {
        let left = left - self.sizes[place];
        let sizes = (place + 1 - self.gap).min(self.sizes_up_to(left));
        let layer = self.depth.last.checked_sub(self.depth.next(used));
        layer.map_or(&[], |layer| grid.get(layer * (self.sum + 1) + left, sizes))
    }

    /// Lowers the last part that leaves a way to finish, and makes the later ones as large as they can be.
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

pub(crate) struct Start<'a> {
    grid: &'a Grid,
    rule: GivenParts<'a>,
    used: usize,
    left: usize,
    /// The next part is one of so many smallest sizes.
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
