//! A table of counts in rows of any lengths, each worked out from those before it.

use crate::outline::{Outline, WordBudget};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::lazy_table::{Costed, LazyTable};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

pub(crate) struct Grid {
    cells: Counts,
    /// The first cell of each row, and the end of the last.
    rows: Vec<usize>,
}

impl Grid {
    /// `rule` turns the cell to the left, or zero, into that at a row and a column. `survey` is as for
    /// [`Outline::admit`].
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

    /// The same for a `rule` that needs only the row before, so that the survey keeps no other.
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

    /// Empty unless it is finished.
    #[inline]
    pub(crate) fn row(&self, row: usize) -> Row<'_> {
        let (start, end) = match self.rows.get(row..) {
            Some(&[start, end, ..]) => (start, end),
            _ => (0, 0),
        };
        Row { cells: &self.cells, start, end }
    }

    /// Zero outside the rows that are finished.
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
    /// Zero past its end.
    #[inline]
    pub(crate) fn get(self, column: usize) -> &'a [u64] {
        if column < self.end - self.start { self.cells.get(self.start + column) } else { &[] }
    }
}

/// The grid that a kind builds when it is first used.
pub(crate) type LazyGrid = LazyTable<Grid>;

impl Costed for Grid {
    /// The words that it holds.
    fn steps(&self) -> usize {
        self.rows.len() - 1 + self.cells.length() + self.cells.limbs()
    }
}
