//! What separates the cells of a table, and how one record shows it.

use crate::input::records::brackets::{self, OPENING};
use crate::input::values::list::{csv_quoted, offset_in};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// RFC 4180, with this in place of the comma.
    Separated(char),
    /// The same, with any run of spaces.
    Spaces,
    /// The same, with nothing.
    OneColumn,
    Markdown,
}

/// The likeliest first: a cell often holds a comma with no quotes around it, and seldom a tab.
const SEPARATORS: [char; 3] = ['\t', ';', ','];

impl Dialect {
    /// That of `record`, by its own look.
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

    /// Those with a separator, starting with any that `record` shows.
    pub fn separated(record: &str) -> impl Iterator<Item = Self> {
        let own = Self::of(record);
        let others = SEPARATORS.map(Self::Separated).into_iter().filter(move |&it| it != own);
        Some(own).filter(|&own| own != Self::Spaces).into_iter().chain(others)
    }

    /// The one that a line such as Excel's `sep=;` states.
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

/// Whether it is the line under the header of a Markdown table, or the same with `+` at the crossings.
pub fn is_rule(line: &str) -> bool {
    line.contains(['|', '+'])
        && line.contains('-')
        && line.chars().all(|c| c.is_whitespace() || "|+-:".contains(c))
}

/// Each character, with its offset, that is in no quoted cell and in no group that `is_one_cell`.
fn outside(text: &str, is_one_cell: fn(&str) -> bool) -> impl Iterator<Item = (usize, char)> {
    // Each search for a partner in vain would read all the rest again.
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
