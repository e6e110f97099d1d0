//! Detects shifted cells in a table whose columns are aligned with spaces.
//!
//! The reader finds a column by counting cells, and not by its horizontal position. A blank cell,
//! or a cell that contains a space, therefore shifts all later columns of its row. Comparing the
//! positions of the cells with those of the names in the header reveals the shift, and the user
//! gets a note.

use super::dialect::Dialect;
use crate::input::records::row::Row;
use std::ops::Range;

/// Returns the range of character positions that each cell of `record` occupies.
fn spans(record: &str) -> Vec<Range<usize>> {
    let (mut byte, mut character) = (0, 0);
    let cells = Row::new(record, Dialect::Spaces).flatten().map(|cell| {
        character += record[byte..cell.offset].chars().count();
        byte = cell.offset;
        character..character + cell.text.chars().count()
    });
    cells.collect()
}

/// Whether a cell of `row` is not under its own name in `header`, but is aligned with the start or
/// end of another name. `is_picked` says whether the column with a given index is selected, and a
/// shift counts only if the cell or that other name is in a selected column.
pub fn is_shifted(header: &str, row: &str, is_picked: impl Fn(usize) -> bool) -> bool {
    // Text without two spaces in a row has not been padded for alignment.
    if !row.contains("  ") || !header.contains("  ") {
        return false;
    }
    let (names, cells) = (spans(header), spans(row));
    cells.iter().enumerate().any(|(place, cell)| {
        let is_under = |name: &Range<usize>| name.start < cell.end && cell.start < name.end;
        let is_flush = |name: &Range<usize>| name.start == cell.start || name.end == cell.end;
        let nearest = names.partition_point(|name| name.end <= cell.start);
        !names.get(place).is_some_and(is_under)
            && names.get(nearest).is_some_and(is_flush)
            && (is_picked(place) || is_picked(nearest))
    })
}
