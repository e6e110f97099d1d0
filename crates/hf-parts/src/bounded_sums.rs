//! Counts the lists of digits that have a given sum, where each *place* (position in the list) has
//! its own *capacity* (largest digit). `Sums` and `SubMultisets` are built on this module.
//!
//! A dynamic-programming table holds the number of ways in which the last `places` digits can add
//! up to `left`. It has a row for each value of `places`. A row stores only its *window*, the range
//! of values of `left` that can occur in a valid list.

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
    /// The largest digit allowed at each place.
    pub(crate) capacities: Vec<usize>,
    /// `windows[p]` is the range of sums that the last `p` digits can have in a valid list.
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

    /// The capacity of the next place when `places` places remain.
    fn capacity(&self, places: usize) -> usize {
        self.capacities[self.capacities.len() - places]
    }

    /// Looks up the number of ways in which the last `places` digits add up to `left`. `row` must
    /// be the table's row for `places`.
    #[inline]
    fn ways<'a>(&self, row: Row<'a>, places: usize, left: usize) -> &'a [u64] {
        row.get(left.wrapping_sub(*self.windows[places].start()))
    }

    /// The possible values of the next digit when `places` places remain and must add up to `left`.
    fn digits(&self, places: usize, left: usize) -> RangeInclusive<usize> {
        left.saturating_sub(*self.windows[places - 1].end())..=left.min(self.capacity(places))
    }

    /// Returns an upper bound on the bit length of the counts in each row.
    fn most_bits(&self) -> Result<Vec<u64>> {
        // Replacing each digit with its unused capacity gives the same counts, so the bound can use
        // the smaller of the sum and the total unused capacity.
        let room = self.capacities.iter().map(|&capacity| capacity as u128).sum::<u128>();
        let units =
            usize::try_from(room - self.sum as u128).map_or(self.sum, |empty| empty.min(self.sum));
        // There are two bounds. Either each unit of the sum picks one of the places or none, or
        // each place picks its digit, except the largest place, whose digit is then determined.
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

    /// Returns the state before the first digit, and builds the table if it does not exist yet.
    /// Returns `None` if the capacities add up to less than the sum.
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
                // A sliding sum: `ways` holds the count for `left − 1`, which differs from this
                // count by one term at each end.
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

/// The first digits of a list. The loops in `hf_bits::internal::completions` extend this prefix to
/// rank and unrank. If `IS_DESCENDING` is set, lists with a larger next digit come first.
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
