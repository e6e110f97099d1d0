//! The *dialect* of a table, which says what separates its cells, and the detection of the dialect
//! from a single row.

use crate::input::records::brackets::{self, OPENING};
use crate::input::values::list::{csv_quoted, offset_in};

/// How the cells of a row are separated. Every dialect except Markdown quotes cells as CSV does
/// (RFC 4180).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Cells are separated by the given character, such as a comma.
    Separated(char),
    /// Cells are separated by any run of whitespace.
    Spaces,
    /// There is no separator, so each row is one cell.
    OneColumn,
    /// Cells are separated by `|`, as in a Markdown table.
    Markdown,
}

/// The separators that are detected, in order of priority. A tab comes first and a comma last,
/// because an unquoted cell often contains a comma and seldom contains a tab.
const SEPARATORS: [char; 3] = ['\t', ';', ','];

impl Dialect {
    /// Guesses the dialect from `record` alone.
    ///
    /// The first choice is a separator outside all quotes and brackets. A semicolon before a space
    /// and a letter does not count, because it is probably punctuation. The second choice is any
    /// separator outside quotes and well-formed lists, and the last resort is [`Self::Spaces`].
    pub fn of(record: &str) -> Self {
        let text = record.trim();
        let is_prose = |offset: usize| {
            let word = text[offset..].strip_prefix("; ");
            word.is_some_and(|word| word.starts_with(char::is_alphabetic))
        };
        let splits = |separator: &char| {
            outside(text, |_| true).any(|(i, c)| c == *separator && !is_prose(i))
        };
        let is_there =
            |separator: &char| outside(record, brackets::is_list).any(|(_, c)| c == *separator);
        let found = SEPARATORS.into_iter().find(splits);
        let found = found.or_else(|| SEPARATORS.into_iter().rfind(is_there));
        found.map_or(Self::Spaces, Self::Separated)
    }

    /// Returns the three [`Self::Separated`] dialects, starting with the dialect that `record`
    /// appears to use, if it is one of them.
    pub fn separated(record: &str) -> impl Iterator<Item = Self> {
        let own = Self::of(record);
        let others = SEPARATORS.map(Self::Separated).into_iter().filter(move |&it| it != own);
        Some(own).filter(|&own| own != Self::Spaces).into_iter().chain(others)
    }

    /// Returns the dialect that `line` declares, if it is a line such as Excel's `sep=;`.
    pub fn stated(line: &str) -> Option<Self> {
        let separator = line.trim_matches('"').strip_prefix("sep=")?.chars().next()?;
        Some(if separator == ' ' { Self::Spaces } else { Self::Separated(separator) })
    }

    pub fn splits_at(self, character: char) -> bool {
        match self {
            Self::Separated(separator) => character == separator,
            Self::Spaces => character.is_whitespace(),
            Self::OneColumn => false,
            Self::Markdown => character == '|',
        }
    }
}

/// Whether `line` is the rule under the header of a Markdown table, such as `|---|:-:|`, or a rule
/// with `+` at the crossings, such as `---+---`.
pub fn is_rule(line: &str) -> bool {
    line.contains(['|', '+'])
        && line.contains('-')
        && line.chars().all(|c| c.is_whitespace() || "|+-:".contains(c))
}

/// Returns the characters of `text`, with their byte offsets, skipping quoted cells and each
/// bracketed group for which `is_one_cell` is true. Only the opening quote or bracket of a skipped
/// part is returned.
fn outside(text: &str, is_one_cell: fn(&str) -> bool) -> impl Iterator<Item = (usize, char)> {
    // `searched` is the offset that the last search for a closing bracket reached. No search starts
    // before it, because each failed search would scan the rest of the text again.
    let (mut rest, mut starts_cell, mut searched) = (text, true, 0);
    std::iter::from_fn(move || {
        let (offset, first) = (offset_in(text, rest), rest.chars().next()?);
        let mut after = &rest[first.len_utf8()..];
        if first == '"' && starts_cell {
            after = csv_quoted(after, '"').map_or(&after[after.len()..], |(_, after)| after);
        } else if OPENING.contains(&first) && offset >= searched {
            let group = brackets::group(rest);
            searched = offset + group.unwrap_or(rest).len();
            after = group.filter(|it| is_one_cell(it)).map_or(after, |group| &rest[group.len()..]);
        }
        (rest, starts_cell) = (after, first.is_whitespace() || SEPARATORS.contains(&first));
        Some((offset, first))
    })
}
