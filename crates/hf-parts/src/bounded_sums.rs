//! The lists of digits with a given sum, where each place has a largest digit of its own.

use crate::grid::{Grid, LazyGrid, Row};
use crate::outline::{Logarithm, Outline};
use alloc::vec::Vec;
use core::ops::RangeInclusive;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct BoundedSums {
    pub(crate) sum: usize,
    /// What each place holds at most.
    pub(crate) capacities: Vec<usize>,
    /// By how many places are left: what can be left for them, in a list that adds up.
    windows: Vec<RangeInclusive<usize>>,
    table: LazyGrid,
}

impl BoundedSums {
    pub(crate) fn new(sum: usize, capacities: Vec<usize>) -> Self {
        let mut windows = Vec::from([0..=0usize]);
        for (i, &capacity) in capacities.iter().rev().enumerate() {
            windows.push(0..=sum.min(windows[i].end().saturating_add(capacity)));
        }
        let mut least = sum;
        for (window, &capacity) in windows.iter_mut().rev().zip(capacities.iter().chain(&[0])) {
            *window = least..=*window.end();
            least = least.saturating_sub(capacity);
        }
        Self { sum, capacities, windows, table: LazyGrid::default() }
    }

    /// The capacity of the first of the last `places`.
    fn capacity(&self, places: usize) -> usize {
        self.capacities[self.capacities.len() - places]
    }

    #[inline]
    fn ways<'a>(&self, row: Row<'a>, places: usize, left: usize) -> &'a [u64] {
        row.get(left.wrapping_sub(*self.windows[places].start()))
    }

    /// The digits that the first of the last `places` can take of what is `left`.
    fn digits(&self, places: usize, left: usize) -> RangeInclusive<usize> {
        left.saturating_sub(*self.windows[places - 1].end())..=left.min(self.capacity(places))
    }

    /// By how many places are left: no count has more bits.
    fn most_bits(&self) -> Result<Vec<u64>> {
        // Sharing out the room that stays empty is the same task.
        let room = self.capacities.iter().map(|&capacity| capacity as u128).sum::<u128>();
        let units =
            usize::try_from(room - self.sum as u128).map_or(self.sum, |empty| empty.min(self.sum));
        // Each unit picks a place or none. Or each place but the largest picks its digit.
        let by_units = Logarithm::of(self.capacities.len() + 1).bits(units);
        let (mut bits, mut product, mut largest) = (Vec::from([1]), Logarithm::default(), 0);
        memory::reserve_exact(&mut bits, self.capacities.len())?;
        for capacity in self.capacities.iter().rev().map(|&capacity| capacity.min(units)) {
            product = product.plus(Logarithm::of(capacity.min(largest).saturating_add(1)));
            largest = largest.max(capacity);
            bits.push(product.bits(1).min(by_units));
        }
        Ok(bits)
    }

    /// `None` if the places do not hold the sum.
    pub(crate) fn start<const IS_DESCENDING: bool>(
        &self,
        limits: &Limits,
    ) -> Result<Option<Start<'_, IS_DESCENDING>>> {
        if self.windows[0].is_empty() {
            return Ok(None);
        }
        let rule = |before: Row<'_>, places: usize, column: usize, ways: &mut Count| {
            let left = self.windows[places].start() + column;
            let later = |digit| self.ways(before, places - 1, left - digit);
            if places == 0 {
                ways.set(&[1]);
            } else if column == 0 {
                self.digits(places, left).for_each(|digit| ways.add(later(digit), 1));
            } else {
                // The same sum, over a window that has moved by one.
                ways.add(later(0), 1);
                if left > self.capacity(places) {
                    ways.subtract(later(self.capacity(places) + 1), 1);
                }
            }
        };
        let places = self.capacities.len();
        let build = || {
            let (bits, length) = (self.most_bits()?, |row: usize| self.windows[row].size_hint().0);
            let outline = Outline {
                rows: places,
                length: &length,
                longest: (0..places).map(length).max().unwrap_or(0),
                bits: &|row| bits[row],
                has_zeros: false,
            };
            Grid::build_by_rows(&outline, limits, rule)
        };
        let grid = self.table.get(limits, build)?;
        Ok(Some(Start { kind: self, grid, places, left: self.sum }))
    }
}

pub(crate) struct Start<'a, const IS_DESCENDING: bool> {
    kind: &'a BoundedSums,
    grid: &'a Grid,
    places: usize,
    left: usize,
}

impl<const IS_DESCENDING: bool> Prefix for Start<'_, IS_DESCENDING> {
    fn is_whole(&self) -> bool {
        self.places == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let mut digits = self.kind.digits(self.places, self.left);
        core::iter::from_fn(move || {
            let digit = if IS_DESCENDING { digits.next_back() } else { digits.next() }?;
            Some(Choices::one(
                digit,
                self.kind.ways(self.grid.row(self.places - 1), self.places - 1, self.left - digit),
            ))
        })
    }

    fn push(&mut self, digit: usize) {
        (self.places, self.left) = (self.places - 1, self.left - digit);
    }
}
