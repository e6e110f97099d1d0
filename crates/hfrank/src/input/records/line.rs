//! [`Line`], the text of one input together with its origin, so that an error can name its line and
//! column.
//!
//! Despite the name, a `Line` may be a command-line argument, a record of one or more lines from a
//! file, or the part of a record that was selected from it (see [`Picked`]).

use crate::failure::{Failure, Problem, tell};
use crate::input::cells::heuristics;
use std::borrow::Cow;
use std::fmt;

/// The text of one input, and where it came from.
pub struct Line<'a> {
    /// The text. It is `Cow::Owned` only if invalid bytes were replaced by U+FFFD, which is how
    /// [`Self::check_encoding`] detects them.
    pub text: Cow<'a, str>,
    origin: Origin<'a>,
    /// The whole row and the selection from it, if `text` was selected from a row.
    row: Option<(&'a Line<'a>, &'a Picked)>,
    /// Whether this is a row of a table. A cell of a table may start with `#`, so the row is a
    /// comment only if no other text directly follows the `#`: `# note` is a comment, but `#1,60`
    /// is not.
    pub is_row: bool,
}

/// A description of an input file, for messages.
pub struct Stream {
    /// The path of the file, or `None` for standard input.
    pub file: Option<String>,
    pub is_utf16: bool,
}

/// The argument or line that an input came from. Both are numbered from 1.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Argument(u64),
    Line { stream: &'a Stream, number: u64 },
}

impl Origin<'_> {
    /// Describes the lines from `first` to `last` of this origin's file, such as "a.csv: lines 2 to
    /// 4".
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

    /// Returns the input that consists of the cells `picked` from this row. Its errors are reported
    /// at their positions in this row.
    pub fn narrowed(&'a self, picked: &'a Picked) -> Self {
        // Make the text owned only if the invalid bytes are in the selected cells.
        let is_lossy =
            self.check_encoding().is_err() && picked.text.contains(char::REPLACEMENT_CHARACTER);
        let text = if is_lossy { picked.text.clone().into() } else { picked.text.as_str().into() };
        Self { row: Some((self, picked)), ..Self::new(text, self.origin) }
    }

    pub fn origin(&self) -> Origin<'a> {
        self.origin
    }

    /// The number of the argument, or of the first line of the record.
    pub fn number(&self) -> u64 {
        let (Origin::Argument(number) | Origin::Line { number, .. }) = self.origin;
        number
    }

    /// Converts a problem at a byte offset in the text into a failure that names the line and
    /// column. If the offending character replaced invalid bytes, the message reports the bad
    /// encoding instead.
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

    /// Adds the position of the start of this input to a failure that has no position.
    pub fn blame(&self, failure: Failure) -> Failure {
        match failure {
            Failure::Input(message) => {
                self.failure(Problem::new(self.text.len() - self.text.trim_start().len(), message))
            }
            other => other,
        }
    }

    /// Returns the text before any `#` comment. A spreadsheet error such as `#N/A` is not a
    /// comment, because skipping it would silently lose a value.
    pub fn without_comment(&self) -> &str {
        let comment = self
            .text
            .find('#')
            .filter(|&start| !heuristics::starts_with_error(&self.text[start..]));
        &self.text[..comment.unwrap_or(self.text.len())]
    }

    /// Whether the last line of the record starts with `#`.
    pub fn ends_with_comment(&self) -> bool {
        self.text.rsplit(['\n', '\r']).next().is_some_and(|last| last.trim_start().starts_with('#'))
    }

    /// Whether the whole record looks like a comment. The caller decides whether it is a value
    /// anyway, such as a name that starts with `#`. An argument is never a comment.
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

    /// Whether the whole record looks like filler: a row of empty cells, or a Markdown code fence.
    /// An argument is never filler.
    pub fn looks_like_filler(&self) -> bool {
        self.in_file().is_some_and(|line| heuristics::is_filler(&line.text))
    }

    /// Returns the whole record that this input is part of, or `None` for an argument.
    fn in_file(&self) -> Option<&Self> {
        let whole = self.row.map_or(self, |(row, _)| row);
        matches!(self.origin, Origin::Line { .. }).then_some(whole)
    }

    /// Returns an error if the text had bytes that are not valid UTF-8 or UTF-16.
    pub fn check_encoding(&self) -> Result<(), Problem> {
        let Cow::Owned(text) = &self.text else { return Ok(()) };
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let message = match self.origin {
            Origin::Line { stream: Stream { is_utf16: true, .. }, .. } => {
                "this is malformed UTF-16: half of a character is missing"
            }
            _ => {
                "this is not UTF-8, and its encoding cannot be detected reliably; save the file as UTF-8"
            }
        };
        Err(Problem::new(offset, message))
    }

    /// Returns an error if the text has a NUL byte, as binary data does, or UTF-16 that was read as
    /// UTF-8.
    pub fn check_is_text(&self) -> Result<(), Failure> {
        let message = "a NUL byte is not allowed in text; if the file is UTF-16 with no byte-order mark, save it as UTF-8";
        self.text
            .find('\0')
            .map_or(Ok(()), |offset| Err(self.failure(Problem::new(offset, message))))
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }

    /// Prints a note about this input on standard error.
    pub fn note(&self, message: impl fmt::Display) {
        tell(format_args!("note: {}: {message}", self.origin));
    }
}

/// The part of a record that forms one input: the cells that `--columns` selects, or one JSON
/// document.
#[derive(Default)]
pub struct Picked {
    /// The text of a single cell, or a JSON array of strings for several cells.
    text: String,
    /// For each cell, the byte offset at which it starts in `text`, and the offset in the row.
    starts: Vec<(usize, usize)>,
}

impl Picked {
    /// A selection of one cell, which starts at byte `offset` of the row.
    pub fn one(cell: &str, offset: usize) -> Self {
        Self { text: cell.into(), starts: vec![(0, offset)] }
    }

    /// Appends a cell, which starts at byte `offset` of the row, to the JSON array in `text`.
    pub fn push(&mut self, cell: &str, offset: usize) {
        // Replace the closing bracket with a comma, or open the array if this is the first cell.
        let before = if self.text.pop().is_some() { ',' } else { '[' };
        self.text.push(before);
        self.starts.push((self.text.len() + 1, offset));
        self.text += &serde_json::Value::from(cell).to_string();
        self.text.push(']');
    }

    pub fn cells(&self) -> usize {
        self.starts.len()
    }

    /// Converts a byte offset in `text` to the corresponding offset in the row.
    fn offset_in_row(&self, offset: usize) -> usize {
        let cell = self.starts.iter().rfind(|(start, _)| *start <= offset).or(self.starts.first());
        cell.map_or(0, |(start, in_row)| in_row + offset.saturating_sub(*start))
    }
}
