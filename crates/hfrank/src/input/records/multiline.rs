//! Extends the current record of a [`Lines`] reader over several lines. There are two reasons to do
//! so: a quoted cell contains line ends, or the header of a Markdown table is followed by its rule,
//! such as `|---|---|`.

use super::lines::{BeforeWait, Lines};
use super::row::Row;
use crate::failure::Failure;
use crate::input::layout::dialect::{self, Dialect};

/// If the current line ends inside a quoted cell, adds lines to the record until all its quotes are
/// closed.
///
/// The `likely` dialects (separators) are tried in order. If the quote is not properly closed in
/// any of them, it is treated as a stray character and the record remains one line.
///
/// Returns `false` if the cell was still open after `most_lines` lines had been added. Those lines
/// then remain in the record.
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

/// If the next line is the rule of a Markdown table, adds the rule to the record and returns the
/// header, which is the current line. Otherwise leaves the record unchanged and returns `None`.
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
