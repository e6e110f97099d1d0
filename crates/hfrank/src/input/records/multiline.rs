//! Records that take more than one line.

use super::lines::{BeforeWait, Lines};
use super::row::Row;
use crate::failure::Failure;
use crate::input::layout::dialect::{self, Dialect};

/// Extends a line that ends in a quoted cell, in one of the `likely` dialects, to the end of its record.
/// If that never comes, the quote is a stray one, and the line stays alone.
///
/// It gives `false` if it stopped at `most_lines`, with the cell still open.
pub fn close_quotes(
    lines: &mut Lines,
    mut likely: Vec<Dialect>,
    most_lines: u64,
    before_wait: BeforeWait<'_>,
) -> Result<bool, Failure> {
    let (first, alone, start) = (lines.record().text, lines.extent(), lines.count());
    likely.retain(|&dialect| Row::new(&first, dialect).ends_in_quotes());
    for dialect in likely {
        let mut is_open = Some(true);
        while is_open == Some(true) {
            if lines.count() - start >= most_lines {
                return Ok(false);
            }
            is_open = lines.extend(before_wait)?.and_then(|it| Row::still_in_quotes(&it, dialect));
        }
        if is_open.is_some() {
            break;
        }
        lines.retract(alone);
    }
    Ok(true)
}

/// If the line is the header of a Markdown table, extends it by the rule under it, and gives it.
pub fn markdown_header(
    lines: &mut Lines,
    before_wait: BeforeWait<'_>,
) -> Result<Option<String>, Failure> {
    let (header, alone) = (lines.record().text.into_owned(), lines.extent());
    if lines.extend(before_wait)?.is_some_and(|line| dialect::is_rule(&line)) {
        return Ok(Some(header));
    }
    lines.retract(alone);
    Ok(None)
}
