//! A table that spaces line up. Its cells are still counted, so a blank one, or a space in one, moves
//! the later columns. Where they stand under the header shows that.

use super::dialect::Dialect;
use crate::input::records::row::Row;
use std::ops::Range;

/// The characters that each cell takes.
fn spans(record: &str) -> Vec<Range<usize>> {
    let (mut byte, mut character) = (0, 0);
    let cells = Row::new(record, Dialect::Spaces).flatten().map(|cell| {
        character += record[byte..cell.offset].chars().count();
        byte = cell.offset;
        character..character + cell.text.chars().count()
    });
    cells.collect()
}

/// Whether a picked cell lines up with another name than its own, or a picked name with another cell.
pub fn is_shifted(header: &str, row: &str, is_picked: impl Fn(usize) -> bool) -> bool {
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
