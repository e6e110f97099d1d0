//! Recognises the records (lines of input) that hold no data and are skipped: blank lines,
//! comments, Markdown code fences, rows of empty cells, and the borders and row counts that
//! databases print.
//!
//! The rules depend on the [`Content`] of the input. If the inputs are numbers, appearance is
//! usually enough. A name or a string can look like anything, so such a record is first tried as a
//! value.

use super::line::Line;
use super::row::Row;
use crate::input::cells::heuristics;
use crate::input::layout::dialect::{self, Dialect};
use crate::input::layout::table::TableLayout;
use crate::input::values::consumer::{Consumer, Content};

const TABS: Dialect = Dialect::Separated('\t');

/// The sort of record that is skipped, which decides whether the user gets a note about it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NonData {
    /// A blank line, a comment, a code fence, a table border or a row count.
    Plain,
    /// A row whose cells are all empty, such as `,,`.
    EmptyRow,
    /// A comment that would also be a valid row, such as `# of cats,1`.
    LikeRow,
}

impl NonData {
    /// Classifies `record` by its appearance alone, without checking whether it is a valid value.
    /// Returns `None` if it looks like data.
    pub fn by_look(record: &Line<'_>) -> Option<Self> {
        if record.is_blank() || record.looks_like_comment() || heuristics::is_fence(&record.text) {
            Some(Self::Plain)
        } else {
            record.looks_like_filler().then_some(Self::EmptyRow)
        }
    }

    /// Classifies `record` if it certainly holds no data. Returns `None` if it has to be tried as a
    /// value. `table` is `None` if the input is not a table.
    pub fn of(
        record: &Line<'_>,
        table: Option<&TableLayout>,
        consumer: &mut impl Consumer,
    ) -> Option<Self> {
        let (content, text) = (consumer.content(), &record.text[..]);
        if content == Content::Numbers && heuristics::is_row_count(text) {
            return Some(Self::Plain);
        }
        let Some(table) = table else {
            return match content {
                Content::Numbers => Self::by_look(record),
                Content::Text => record.is_blank().then_some(Self::Plain),
                Content::Verbatim => None,
            };
        };
        if record.is_blank() {
            return Self::of_blank(record, table, consumer);
        }
        let is_border = || text.starts_with("+-") && dialect::is_rule(text);
        if (table.lacks_names() || content == Content::Numbers) && is_border() {
            return Some(Self::Plain);
        }
        if table.dialect() == Some(Dialect::Markdown) {
            if heuristics::is_fence(text) || is_border() {
                return Some(Self::Plain);
            }
            if content != Content::Verbatim && text.split('|').all(|cell| cell.trim().is_empty()) {
                return Some(Self::EmptyRow);
            }
        }
        if content == Content::Verbatim || (content == Content::Text && !table.lacks_names()) {
            return None;
        }
        let non_data = Self::by_look(record)?;
        let dialect = table.likeliest_dialect(text);
        // A lone `#` may be a cell. Then the record is a row if it has a value or the right width.
        if non_data == Self::Plain && has_hash_cell(text, dialect) {
            let is_value = table.holds_value(record, dialect, consumer);
            return (!is_value && !table.is_as_wide(record)).then_some(non_data);
        }
        let is_first =
            table.width().is_none() && table.header().is_none() && dialect != Dialect::Spaces;
        let is_like_row =
            (is_first || table.is_as_wide(record)) && table.holds_value(record, dialect, consumer);
        Some(if is_like_row { Self::LikeRow } else { non_data })
    }

    /// Classifies a record of a table that has only whitespace. Such a record can be data, because
    /// spaces can be a string and tabs can separate empty strings.
    fn of_blank(
        record: &Line<'_>,
        table: &TableLayout,
        consumer: &mut impl Consumer,
    ) -> Option<Self> {
        let is_tabbed = record.text.contains('\t') && !table.has_one_column();
        let dialect = table.dialect().unwrap_or(if is_tabbed { TABS } else { Dialect::OneColumn });
        let is_row = dialect == Dialect::OneColumn || Row::new(&record.text, dialect).count() > 1;
        if is_row && !record.text.is_empty() && table.holds_value(record, dialect, consumer) {
            return None;
        }
        Some(if is_tabbed || table.has_one_column() { Self::EmptyRow } else { Self::Plain })
    }
}

/// Whether the first `#` in `record` may be a cell and not the start of a comment. That is so if a
/// separator comes before the `#` or directly after it, as in `#,4`.
pub fn has_hash_cell(record: &str, dialect: Dialect) -> bool {
    let splits = |character| dialect != Dialect::Spaces && dialect.splits_at(character);
    record.split_once('#').is_some_and(|(before, after)| {
        before.contains(splits) || after.trim_start_matches('#').starts_with(splits)
    })
}
