//! Records that hold no input.

use super::line::Line;
use super::row::Row;
use crate::input::cells::heuristics;
use crate::input::layout::dialect::{self, Dialect};
use crate::input::layout::table::TableLayout;
use crate::input::values::consumer::{Consumer, Content};

const TABS: Dialect = Dialect::Separated('\t');

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NonData {
    /// A blank line, a comment or a fence.
    Plain,
    EmptyRow,
    /// A comment that would be a good row.
    LikeRow,
}

impl NonData {
    /// What `record` is if it is no value, by its look alone.
    pub fn by_look(record: &Line<'_>) -> Option<Self> {
        if record.is_blank() || record.looks_like_comment() || heuristics::is_fence(&record.text) {
            Some(Self::Plain)
        } else {
            record.looks_like_filler().then_some(Self::EmptyRow)
        }
    }

    /// What it surely is. A name or a string can have any look, so those are tried as values first.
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

    /// Spaces can be a string, and tabs a row of empty ones.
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

/// Whether the `#` of what looks like a comment has a separator beside it, as a tab may be.
pub fn has_hash_cell(record: &str, dialect: Dialect) -> bool {
    let splits = |character| dialect != Dialect::Spaces && dialect.splits_at(character);
    record.split_once('#').is_some_and(|(before, after)| {
        before.contains(splits) || after.trim_start_matches('#').starts_with(splits)
    })
}
