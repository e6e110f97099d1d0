//! One input, and the messages about it.

use crate::failure::{Failure, Problem, tell};
use crate::input::cells::heuristics;
use std::borrow::Cow;
use std::fmt;

/// One input, and where it is from.
pub struct Line<'a> {
    pub text: Cow<'a, str>,
    origin: Origin<'a>,
    /// The whole row, if `text` is picked from one.
    row: Option<(&'a Line<'a>, &'a Picked)>,
    /// Whether columns are picked from it. Then a cell may start with `#`, and a comment needs a space.
    pub is_row: bool,
}

/// A file, or standard input.
pub struct Stream {
    pub file: Option<String>,
    pub is_utf16: bool,
}

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Argument(u64),
    Line { stream: &'a Stream, number: u64 },
}

impl Origin<'_> {
    /// Names the lines from `first` to `last` of the same stream.
    pub fn lines(self, first: u64, last: u64) -> String {
        let file = match self {
            Self::Line { stream: Stream { file: Some(file), .. }, .. } => format!("{file}: "),
            _ => String::new(),
        };
        if first == last {
            format!("{file}line {first}")
        } else {
            format!("{file}lines {first} to {last}")
        }
    }
}

impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Line { number, .. } => f.write_str(&self.lines(number, number)),
        }
    }
}

impl<'a> Line<'a> {
    pub fn new(text: Cow<'a, str>, origin: Origin<'a>) -> Self {
        Self { text, origin, row: None, is_row: false }
    }

    pub fn argument(number: u64, text: &'a str) -> Self {
        Self::new(text.into(), Origin::Argument(number))
    }

    /// The input that was `picked` from this one.
    pub fn narrowed(&'a self, picked: &'a Picked) -> Self {
        let is_lossy =
            self.check_encoding().is_err() && picked.text.contains(char::REPLACEMENT_CHARACTER);
        let text = if is_lossy { picked.text.clone().into() } else { picked.text.as_str().into() };
        Self { row: Some((self, picked)), ..Self::new(text, self.origin) }
    }

    pub fn origin(&self) -> Origin<'a> {
        self.origin
    }

    /// That of the argument, or of the first line.
    pub fn number(&self) -> u64 {
        let (Origin::Argument(number) | Origin::Line { number, .. }) = self.origin;
        number
    }

    pub fn failure(&self, Problem { offset, message }: Problem) -> Failure {
        if let Some((row, picked)) = self.row {
            return row.failure(Problem::new(picked.offset_in_row(offset), message));
        }
        let mut before = &self.text[..self.text.ceil_char_boundary(offset)];
        let is_lost = self.text[before.len()..].starts_with(char::REPLACEMENT_CHARACTER);
        let message = match self.check_encoding() {
            Err(cause) if is_lost => cause.message,
            _ => message,
        };
        let mut origin = self.origin;
        if let Origin::Line { number, .. } = &mut origin {
            let ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
            *number += ends as u64;
            before = before.rsplit(['\n', '\r']).next().unwrap_or(before);
        }
        Failure::Input(format!("{origin}, column {}: {message}", before.chars().count() + 1))
    }

    /// Puts a failure that has no place of its own at the start of this input.
    pub fn blame(&self, failure: Failure) -> Failure {
        match failure {
            Failure::Input(message) => {
                self.failure(Problem::new(self.text.len() - self.text.trim_start().len(), message))
            }
            other => other,
        }
    }

    /// The text before any comment. A spreadsheet's error is none: skipping it would lose a value.
    pub fn without_comment(&self) -> &str {
        let comment = self
            .text
            .find('#')
            .filter(|&start| !heuristics::starts_with_error(&self.text[start..]));
        &self.text[..comment.unwrap_or(self.text.len())]
    }

    /// Whether the last line of a record starts with `#`.
    pub fn ends_with_comment(&self) -> bool {
        self.text.rsplit(['\n', '\r']).next().is_some_and(|last| last.trim_start().starts_with('#'))
    }

    /// Whether all of it would be a comment, unless it is a value. An argument never is one.
    pub fn looks_like_comment(&self) -> bool {
        self.in_file().is_some_and(|line| {
            let is_spaced = || {
                line.text
                    .split_whitespace()
                    .next()
                    .is_some_and(|word| word.trim_matches('#').is_empty())
            };
            line.without_comment().trim_start().is_empty() && (!line.is_row || is_spaced())
        })
    }

    /// The same for a row of empty cells, or a fence.
    pub fn looks_like_filler(&self) -> bool {
        self.in_file().is_some_and(|line| heuristics::is_filler(&line.text))
    }

    fn in_file(&self) -> Option<&Self> {
        let whole = self.row.map_or(self, |(row, _)| row);
        matches!(self.origin, Origin::Line { .. }).then_some(whole)
    }

    /// Whether it was read with no loss.
    pub fn check_encoding(&self) -> Result<(), Problem> {
        let Cow::Owned(text) = &self.text else { return Ok(()) };
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let message = match self.origin {
            Origin::Line { stream: Stream { is_utf16: true, .. }, .. } => {
                "this is malformed UTF-16: half of a character is missing"
            }
            _ => {
                "this is not UTF-8, and a legacy code page cannot be told from another; save the file as UTF-8"
            }
        };
        Err(Problem::new(offset, message))
    }

    pub fn check_is_text(&self) -> Result<(), Failure> {
        let message = "this is not text, or it is UTF-16 with no byte-order mark; save it as UTF-8";
        self.text
            .find('\0')
            .map_or(Ok(()), |offset| Err(self.failure(Problem::new(offset, message))))
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }

    pub fn note(&self, message: impl fmt::Display) {
        tell(format_args!("note: {}: {message}", self.origin));
    }
}

/// The value that `--columns` takes from a row.
#[derive(Default)]
pub struct Picked {
    text: String,
    /// Where each cell starts: in `text`, and in the row.
    starts: Vec<(usize, usize)>,
}

impl Picked {
    pub fn one(cell: &str, offset: usize) -> Self {
        Self { text: cell.into(), starts: vec![(0, offset)] }
    }

    /// Adds a cell to a JSON array.
    pub fn push(&mut self, cell: &str, offset: usize) {
        let before = if self.text.pop().is_some() { ',' } else { '[' };
        self.text.push(before);
        self.starts.push((self.text.len() + 1, offset));
        self.text += &serde_json::Value::from(cell).to_string();
        self.text.push(']');
    }

    pub fn cells(&self) -> usize {
        self.starts.len()
    }

    fn offset_in_row(&self, offset: usize) -> usize {
        let cell = self.starts.iter().rfind(|(start, _)| *start <= offset).or(self.starts.first());
        cell.map_or(0, |(start, in_row)| in_row + offset.saturating_sub(*start))
    }
}
