//! Splits one record (a row of a table, which may span several lines) into its cells.
//!
//! The syntax is CSV as in RFC 4180, with the separator given by a [`Dialect`]. In addition,
//! unquoted brackets can keep a list such as `[1,2]` in one cell. A fuzz target checks this parser
//! against the output of the `csv` crate's writer.
//!
//! That crate's reader is not suitable here. It splits `1, "a,b", 7` into four cells, reads `"1"2`
//! as `12`, lets a stray quote swallow the rest of the file, and cannot split at runs of spaces.

use super::brackets::{self, OPENING};
use crate::input::layout::dialect::Dialect;
use crate::input::values::list::{Cell, Malformed, csv_quoted, offset_in};

/// Which unquoted brackets keep the text between them in one cell, even if that text has
/// separators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joining {
    /// Brackets are ordinary characters, so `[1,2]` is two cells.
    None,
    /// Only brackets around a well-formed list, such as `[1,2]` but not `(,)`.
    Lists,
    /// Any pair of brackets.
    Any,
}

/// An iterator over the cells of a record. An unquoted cell keeps the spaces around it.
///
/// The only possible error is a quote that is never closed, and the iterator ends after that error.
#[derive(Clone)]
pub struct Row<'a> {
    record: &'a str,
    /// The text that has not been split yet, or `None` after the last cell.
    rest: Option<&'a str>,
    dialect: Dialect,
    joining: Joining,
    /// The offset that the last search for a closing bracket reached. No search starts before this
    /// offset, because scanning the same text again could take quadratic time.
    searched: usize,
}

impl<'a> Row<'a> {
    pub fn new(record: &'a str, dialect: Dialect) -> Self {
        let rest = match dialect {
            Dialect::Markdown => record.trim().strip_prefix('|').unwrap_or(record),
            _ => record,
        };
        Self { record, rest: Some(rest), dialect, joining: Joining::Lists, searched: 0 }
    }

    pub fn joining(self, joining: Joining) -> Self {
        Self { joining, ..self }
    }

    /// Whether the record ends inside a quoted cell, and so continues on the next line.
    pub fn ends_in_quotes(mut self) -> bool {
        self.any(|cell| cell.is_err())
    }

    /// Whether an unquoted cell contains a quote. No CSV writer produces such a cell, so it
    /// suggests that the dialect is wrong.
    pub fn has_stray_quote(self) -> bool {
        let record = self.record;
        self.flatten().any(|cell| cell.text.contains('"') && !record[..cell.offset].ends_with('"'))
    }

    /// For a `line` that starts inside a quoted cell, returns whether the line also ends inside a
    /// quoted cell. Returns `None` if the closing quote is followed by more text in the same cell,
    /// which is malformed.
    pub fn still_in_quotes(line: &'a str, dialect: Dialect) -> Option<bool> {
        let Some((_, after)) = csv_quoted(line, '"') else { return Some(true) };
        let tail = after.split(|c| dialect.splits_at(c)).next().unwrap_or(after);
        tail.trim().is_empty().then(|| Self::new(after, dialect).ends_in_quotes())
    }

    /// If `text` starts with a bracketed group that stays in one cell, returns the text after that
    /// group. Otherwise returns all of `text`.
    fn after_group(&mut self, text: &'a str) -> &'a str {
        let offset = offset_in(self.record, text);
        if self.joining == Joining::None || !text.starts_with(OPENING) || offset < self.searched {
            return text;
        }
        let group = brackets::group(text);
        self.searched = offset + group.unwrap_or(text).len();
        let group = group.filter(|group| self.joining == Joining::Any || brackets::is_list(group));
        &text[group.map_or(0, str::len)..]
    }

    /// Reads the next cell of a Markdown table. Quotes have no special meaning there, the spaces
    /// around a cell are dropped, and `\|` stands for `|`.
    fn markdown_cell(&mut self, rest: &'a str) -> Option<Cell<'a>> {
        let end = rest.match_indices('|').find(|&(end, _)| !rest[..end].ends_with('\\'));
        self.rest = end.map(|(end, _)| &rest[end + 1..]);
        let text = rest[..end.map_or(rest.len(), |(end, _)| end)].trim();
        let offset = offset_in(self.record, text);
        let text = if text.contains("\\|") { text.replace("\\|", "|").into() } else { text.into() };
        (end.is_some() || !rest.trim().is_empty()).then_some(Cell { offset, text })
    }
}

impl<'a> Iterator for Row<'a> {
    type Item = Result<Cell<'a>, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        let (rest, dialect) = (self.rest.take()?, self.dialect);
        if dialect == Dialect::Markdown {
            return self.markdown_cell(rest).map(Ok);
        }
        let is_spaced = dialect == Dialect::Spaces;
        let start = rest.trim_start_matches(|c: char| {
            c.is_whitespace() && (is_spaced || !dialect.splits_at(c))
        });
        if is_spaced && start.is_empty() {
            return None;
        }
        let offset = offset_in(self.record, start);
        let (quoted, after) = match start.strip_prefix('"').map(|inside| csv_quoted(inside, '"')) {
            Some(Some((text, after))) => (Some(text), after),
            Some(None) => {
                let message = "this quote is not closed at the end of its cell";
                return Some(Err(Malformed(offset, message)));
            }
            None => (None, self.after_group(start)),
        };
        let split = after.split_once(|c| dialect.splits_at(c));
        let tail = split.map_or(after, |(tail, _)| tail);
        self.rest = split.map(|(_, later)| later);
        Some(Ok(match quoted {
            Some(text) if tail.trim().is_empty() => Cell { offset: offset + 1, text },
            _ => {
                let offset = if is_spaced { offset } else { offset_in(self.record, rest) };
                let end = offset_in(self.record, tail) + tail.len();
                Cell { offset, text: self.record[offset..end].into() }
            }
        }))
    }
}
