//! A record, split into its cells.
//!
//! This is RFC 4180, and the fuzzer holds it to what the csv crate writes. That crate's reader does not
//! serve here: it splits `1, "a,b", 7` into four cells, reads `"1"2` as 12, lets a stray quote take all
//! the rest of the file, and has no runs of spaces.

use super::brackets::{self, OPENING};
use crate::input::layout::dialect::Dialect;
use crate::input::values::list::{Cell, Malformed, csv_quoted, offset_in};

/// Which brackets with no quotes around them keep what is between them in one cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joining {
    None,
    Lists,
    Any,
}

/// The cells, one at a time. One with no quotes keeps the spaces around it. It ends after an error,
/// which is always a quote that does not end.
#[derive(Clone)]
pub struct Row<'a> {
    record: &'a str,
    rest: Option<&'a str>,
    dialect: Dialect,
    joining: Joining,
    /// How far the last search for a partner went. Another before that would read it all again.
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

    /// Whether the record goes on in the next line.
    pub fn ends_in_quotes(mut self) -> bool {
        self.any(|cell| cell.is_err())
    }

    /// Whether a quote is inside a cell that has none around it, as no writer has it.
    pub fn has_stray_quote(self) -> bool {
        let record = self.record;
        self.flatten().any(|cell| cell.text.contains('"') && !record[..cell.offset].ends_with('"'))
    }

    /// `ends_in_quotes` for a line that starts in them. `None` if they end inside a cell.
    pub fn still_in_quotes(line: &'a str, dialect: Dialect) -> Option<bool> {
        let Some((_, after)) = csv_quoted(line, '"') else { return Some(true) };
        let tail = after.split(|c| dialect.splits_at(c)).next().unwrap_or(after);
        tail.trim().is_empty().then(|| Self::new(after, dialect).ends_in_quotes())
    }

    /// What follows the group that `text` starts with, if that is kept together, or else all of it.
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

    /// It has no quotes, its padding is no text, and `\|` is a bar.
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
                let message = "this quote has no partner that ends its cell";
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
