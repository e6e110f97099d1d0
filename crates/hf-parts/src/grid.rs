//! A table of counts in rows of any lengths, each worked out from those before it.

use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::completions::{Count, Table};
use hf_bits::internal::memory;
use hf_bits::{Error, Limit, Limits, Result};

/// No machine holds more cells, so counting them stops here, whatever the limits are.
const MOST_CELLS: u64 = 1 << 36;

pub(crate) struct Grid {
    cells: Table,
    /// The first cell of each row, and the end of the last.
    rows: Vec<usize>,
}

impl Grid {
    /// `rule` turns the cell to the left, or zero, into that at a row and a column. Also gives the
    /// steps, which are the words that the grid holds.
    pub(crate) fn build(
        rows: usize,
        length: impl Fn(usize) -> usize,
        limits: &Limits,
        rule: impl Fn(&Self, usize, usize, &mut Count),
    ) -> Result<(Self, u64)> {
        let mut overhead = rows as u64;
        for row in 0..rows {
            overhead = overhead.saturating_add(length(row) as u64);
            limits.check(Limit::Table, overhead)?;
            if overhead > MOST_CELLS {
                return Err(Error::OutOfMemory);
            }
        }
        let cells = Table::with_room(index(overhead) - rows, 0)?;
        let (mut grid, mut cell) = (Self { cells, rows: Vec::from([0]) }, Count::default());
        memory::reserve_exact(&mut grid.rows, rows)?;
        let steps = |grid: &Self| overhead + grid.cells.limbs() as u64;
        for row in 0..rows {
            cell.set(&[]);
            for column in 0..length(row) {
                rule(&grid, row, column, &mut cell);
                limits.check(Limit::Table, steps(&grid) + cell.limbs().len() as u64)?;
                grid.cells.push(cell.limbs())?;
            }
            grid.rows.push(grid.cells.length());
        }
        let steps = steps(&grid);
        Ok((grid, steps))
    }

    /// Zero outside the rows that are finished.
    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> &[u64] {
        match self.rows.get(row..) {
            Some(&[start, end, ..]) if column < end - start => self.cells.get(start + column),
            _ => &[],
        }
    }
}
