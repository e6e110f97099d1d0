//! A row of a table, whose cells may be empty or hold any text. The fuzzer builds this file with
//! `list.rs` alone.

use super::list::{Cell, Malformed, csv_quoted, offset_in};

/// As a separator, any run of spaces.
pub const SPACES: char = ' ';

/// The likeliest first: a cell often holds a comma with no quotes around it, and seldom a tab.
pub const SEPARATORS: [char; 3] = ['\t', ';', ','];

pub const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// Each character that is outside quotes and brackets, with its offset.
fn outside(text: &str) -> impl Iterator<Item = (usize, char)> + Clone {
    let (mut is_quoted, mut depth) = (false, 0usize);
    text.char_indices().filter(move |(_, character)| {
        is_quoted ^= *character == '"';
        if !is_quoted {
            depth += usize::from(OPENING.contains(character));
            depth = depth.saturating_sub(CLOSING.contains(character).into());
        }
        !is_quoted && depth == 0
    })
}

/// What splits `line`, by its own look.
pub fn separator(line: &str) -> char {
    let text = line.trim();
    let is_prose = |offset: usize| {
        let word = text[offset..].strip_prefix("; ");
        word.is_some_and(|word| word.starts_with(char::is_alphabetic))
    };
    let splits = |separator: &char| outside(text).any(|(i, c)| c == *separator && !is_prose(i));
    let is_there = |separator: &char| outside(line).any(|(_, c)| c == *separator);
    let found = SEPARATORS.into_iter().find(splits);
    found.or_else(|| SEPARATORS.into_iter().rfind(is_there)).unwrap_or(SPACES)
}

/// The cells, one at a time. One with no quotes keeps the spaces around it. It ends after an error.
#[derive(Clone)]
pub struct Row<'a> {
    line: &'a str,
    rest: Option<&'a str>,
    separator: char,
    /// Each search for a partner that is not there would read all the rest of the line.
    pairs_brackets: bool,
}

impl<'a> Row<'a> {
    pub fn new(line: &'a str, separator: char) -> Self {
        Self { line, rest: Some(line), separator, pairs_brackets: true }
    }

    /// What follows the brackets that `text` starts with, or else all of it.
    fn after_brackets(&mut self, text: &'a str) -> &'a str {
        if !self.pairs_brackets || !text.starts_with(OPENING) {
            return text;
        }
        let end = outside(text).next();
        self.pairs_brackets = end.is_some();
        &text[end.map_or(0, |(offset, _)| offset)..]
    }
}

impl<'a> Iterator for Row<'a> {
    type Item = Result<Cell<'a>, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        let (rest, separator) = (self.rest.take()?, self.separator);
        let is_spaced = separator == SPACES;
        let start =
            rest.trim_start_matches(|c: char| c.is_whitespace() && (is_spaced || c != separator));
        if is_spaced && start.is_empty() {
            return None;
        }
        let offset = offset_in(self.line, start);
        let (quoted, after) = match start.strip_prefix('"').map(|inside| csv_quoted(inside, '"')) {
            Some(Some((text, after))) => (Some(text), after),
            Some(None) => {
                return Some(Err(Malformed(offset, "this quote does not end on its line")));
            }
            None => (None, self.after_brackets(start)),
        };
        let split =
            after.split_once(|c: char| if is_spaced { c.is_whitespace() } else { c == separator });
        let tail = split.map_or(after, |(tail, _)| tail);
        self.rest = split.map(|(_, later)| later);
        Some(Ok(match quoted {
            Some(text) if tail.trim().is_empty() => Cell { offset: offset + 1, text },
            _ => {
                let offset = if is_spaced { offset } else { offset_in(self.line, rest) };
                let end = offset_in(self.line, tail) + tail.len();
                Cell { offset, text: self.line[offset..end].into() }
            }
        }))
    }
}
