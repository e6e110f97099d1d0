//! Defines [`Grid`], the dynamic-programming table that most kinds in this crate count with.
//!
//! Each cell holds a count of any size, which is read as a slice of limbs (64-bit digits). The
//! empty slice is zero. Rows may differ in length, and each row is computed from earlier rows.

use crate::outline::{Outline, WordBudget};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::lazy_table::{Costed, LazyTable};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

pub(crate) struct Grid {
    cells: Counts,
    /// The index in `cells` at which each row starts, followed by the end of the last row.
    rows: Vec<usize>,
}

impl Grid {
    /// Checks the size of the table against the limits, and fills it row by row.
    ///
    /// `rule(grid, row, column, cell)` computes one count in place. On entry, `cell` holds the
    /// count to its left, or zero in the first column.
    ///
    /// `survey` measures the counts without storing them. It is called only if `outline` cannot
    /// decide whether the table is within the limit (see [`Outline::admit`]).
    pub(crate) fn build(
        outline: &Outline<'_>,
        limits: &Limits,
        survey: impl FnOnce(&mut WordBudget) -> Result<()>,
        rule: impl Fn(&Self, usize, usize, &mut Count),
    ) -> Result<Self> {
        let cells = Counts::with_room(index(outline.admit(limits, survey)?), 0)?;
        let (mut grid, mut cell) = (Self { cells, rows: Vec::from([0]) }, Count::default());
        memory::reserve_exact(&mut grid.rows, outline.rows)?;
        for row in 0..outline.rows {
            cell.set(&[]);
            for column in 0..(outline.length)(row) {
                rule(&grid, row, column, &mut cell);
                grid.cells.push(cell.limbs())?;
            }
            grid.rows.push(grid.cells.length());
        }
        Ok(grid)
    }

    /// Like `build`, for a `rule` that reads only the previous row. No `survey` is needed, because
    /// the rule itself can measure the table while only that row is kept.
    pub(crate) fn build_by_rows(
        outline: &Outline<'_>,
        limits: &Limits,
        rule: impl Fn(Row<'_>, usize, usize, &mut Count),
    ) -> Result<Self> {
        let survey = |budget: &mut WordBudget| {
            let (mut before, mut cell) = (Counts::with_room(0, 0)?, Count::default());
            for row in 0..outline.rows {
                let (length, is_needed) = ((outline.length)(row), row + 1 < outline.rows);
                let mut cells = Counts::with_room(0, 0)?;
                cell.set(&[]);
                for column in 0..length {
                    rule(
                        Row { cells: &before, start: 0, end: before.length() },
                        row,
                        column,
                        &mut cell,
                    );
                    budget.add(&cell)?;
                    if is_needed {
                        cells.push(cell.limbs())?;
                    }
                }
                before = cells;
            }
            Ok(())
        };
        Self::build(outline, limits, survey, |grid, row, column, cell| {
            rule(grid.row(row.wrapping_sub(1)), row, column, cell);
        })
    }

    /// Returns a row, which is empty if it has not been finished.
    #[inline]
    pub(crate) fn row(&self, row: usize) -> Row<'_> {
        let (start, end) = match self.rows.get(row..) {
            Some(&[start, end, ..]) => (start, end),
            _ => (0, 0),
        };
        Row { cells: &self.cells, start, end }
    }

    /// Returns a count, which is zero outside the finished rows.
    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> &[u64] {
        self.row(row).get(column)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    cells: &'a Counts,
    start: usize,
    end: usize,
}

impl<'a> Row<'a> {
    /// Returns a count, which is zero past the end of the row.
    #[inline]
    pub(crate) fn get(self, column: usize) -> &'a [u64] {
        if column < self.end - self.start { self.cells.get(self.start + column) } else { &[] }
    }
}

/// A grid that is built on first use.
pub(crate) type LazyGrid = LazyTable<Grid>;

impl Costed for Grid {
    /// The number of 64-bit words that the grid stores, which counts toward `Limit::Table`.
    fn steps(&self) -> usize {
        self.rows.len() - 1 + self.cells.length() + self.cells.limbs()
    }
}
