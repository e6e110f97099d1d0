//! Where inputs come from: arguments, standard input or a file.

mod lines;
pub mod list;
pub mod plain;

pub use lines::Lines;

use crate::failure::{Failure, Problem, tell};
use crate::output::Output;
use crate::progress;
use hf_kinds::Limits;
use std::borrow::Cow;
use std::fmt;
use std::path::Path;

/// One input, and where it is from.
pub struct Line<'a> {
    pub text: Cow<'a, str>,
    origin: Origin<'a>,
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    Argument(usize),
    Line { file: Option<&'a str>, number: u64 },
}

impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Line { file: Some(file), number } => write!(f, "{file}: line {number}"),
            Self::Line { file: None, number } => write!(f, "line {number}"),
        }
    }
}

impl<'a> Line<'a> {
    pub fn argument(number: usize, text: &'a str) -> Self {
        Self { text: text.into(), origin: Origin::Argument(number) }
    }

    pub fn failure(&self, Problem { offset, message }: Problem) -> Failure {
        let column = self.text.char_indices().take_while(|&(start, _)| start < offset).count() + 1;
        Failure::Input(format!("{}, column {column}: {message}", self.origin))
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
        const ERRORS: [&str; 8] =
            ["#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!", "#SPILL!"];
        let is_error =
            |start: usize| ERRORS.iter().any(|error| self.text[start..].starts_with(error));
        let comment = self.text.find('#').filter(|&start| !is_error(start));
        &self.text[..comment.unwrap_or(self.text.len())]
    }

    /// Whether all of it would be a comment, unless it is a value. An argument never is one.
    pub fn looks_like_comment(&self) -> bool {
        matches!(self.origin, Origin::Line { .. }) && self.without_comment().trim_start().is_empty()
    }

    /// Whether it was read with no loss.
    pub fn check_encoding(&self) -> Result<(), Problem> {
        let Cow::Owned(text) = &self.text else { return Ok(()) };
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        Err(Problem::new(offset, "this is not UTF-8; save the file as UTF-8"))
    }

    pub fn note(&self, message: impl fmt::Display) {
        tell(format_args!("note: {}: {message}", self.origin));
    }

    fn is_header(&self) -> bool {
        !self.without_comment().contains(|c: char| c.is_numeric() || "[](){}∅Ø#".contains(c))
    }
}

/// What a line of input holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Only these can have a header, and only here is a comment known by its look.
    Numbers,
    /// Names, or a JSON string.
    Text,
    /// A string as it is, which may be blank.
    Verbatim,
}

/// The inputs of `rank` or `unrank`.
pub struct Inputs<'a> {
    pub arguments: &'a [String],
    pub file: Option<&'a Path>,
}

impl Inputs<'_> {
    /// Calls `handle` for each input, until one fails.
    ///
    /// A line after the first value is first offered to `shortcut`, which says whether it took it.
    pub fn for_each(
        &self,
        content: Content,
        limits: &Limits,
        output: &mut Output,
        mut shortcut: impl FnMut(&[u8], &mut Output) -> Result<bool, Failure>,
        mut handle: impl FnMut(&Line<'_>, &mut Output) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if !self.arguments.is_empty() {
            progress::expect_results(Some(self.arguments.len() as u64));
            return (1..)
                .zip(self.arguments)
                .try_for_each(|(number, text)| handle(&Line::argument(number, text), output));
        }
        let mut lines = Lines::open(self.file.filter(|path| *path != Path::new("-")), limits)?;
        progress::expect_bytes(lines.size());
        lines.is_verbatim = content == Content::Verbatim;
        let is_numeric = content == Content::Numbers;
        let (mut is_first, mut lone_header) = (true, None);
        // Flushing before each wait lets another program ask and read one line at a time.
        while let Some(line) = lines.next_line(&mut || output.flush())? {
            if is_numeric && line.looks_like_comment() {
                continue;
            }
            lone_header = None;
            if std::mem::take(&mut is_first) && is_numeric && line.is_header() {
                line.note("skipped as a header");
                let message =
                    "this looks like a header, with no digit or bracket, but nothing follows it";
                lone_header = Some(line.failure(Problem::new(0, message)));
            } else {
                handle(&line, output)?;
                lines.take_buffered(|text| shortcut(text, output))?;
            }
        }
        lone_header.map_or(Ok(()), Err)
    }
}
