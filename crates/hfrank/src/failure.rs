//! The errors that stop the command, with their messages and exit statuses.
//!
//! A [`Problem`] is a mistake at a byte offset in one input. `Line::failure` adds the line and
//! column, which turns the problem into a [`Failure`] that `main` reports. This file also rewords
//! the errors of the libraries, so that they name command-line flags and not Rust items.

use crate::progress;
use hf_kinds::internal::detail_of;
use hf_kinds::internal::{Code, code_of};
use hf_kinds::{Error, Fault, Limit};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

const BAD_INPUT: u8 = 1;
pub const BAD_USAGE: u8 = 2;

/// The reason why the command stops early.
pub enum Failure {
    /// Bad input, an exceeded limit, or a failed read or write. The exit status is 1.
    Input(String),
    /// A wrong argument or combination of flags. The exit status is 2.
    Usage(String),
    /// The program that reads the output has closed the pipe, as `head` does. The exit status is 0,
    /// because that program has all the output that it wants.
    PipeClosed,
}

impl Failure {
    /// Prints the message, if there is one, and returns the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, BAD_INPUT),
            Self::Usage(message) => (message, BAD_USAGE),
            Self::PipeClosed => return ExitCode::SUCCESS,
        };
        tell(format_args!("error: {message}"));
        ExitCode::from(status)
    }
}

/// Writes a line to standard error. A failed write is ignored, because there is nowhere left to
/// report it.
pub fn tell(message: impl Display) {
    progress::aside(|| drop(writeln!(io::stderr(), "{message}")));
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(explain(&error))
    }
}

/// Converts an error from writing the output. Read errors do not use this conversion, because their
/// messages name the file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Input(format!("cannot write the output: {error}")),
        }
    }
}

/// A mistake in one input (an argument, a line or a row), with its position.
#[derive(Clone)]
pub struct Problem {
    /// The byte offset of the mistake in the text of the input.
    pub offset: usize,
    pub message: String,
}

impl Problem {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }

    /// Converts a library error about the part of the input that begins at byte `start`.
    ///
    /// A syntax error has a byte position in that part, which is added to `start`. Any other error
    /// is placed at `start`.
    pub fn in_text(start: usize, error: &Error) -> Self {
        let within = match error {
            Error::Invalid(why) if matches!(why.fault(), Fault::Syntax(_)) => why.position(),
            _ => None,
        };
        Self::new(start + within.unwrap_or(0), explain(error))
    }
}

/// Returns the message for a library error, with command-line flags in place of Rust names.
pub fn explain(error: &Error) -> String {
    match error {
        // The command has no flag that raises the limit on depth.
        Error::OverLimit(over) if over.limit() == Limit::Depth => over.to_string(),
        Error::OverLimit(over) => format!("{over}; raise it with {}", flag(over.limit())),
        Error::Overflow => "the number is too large: it has to fit 64 bits".into(),
        _ if code_of(error) == Some(Code::MissingDocument) => {
            format!("{error}; supply it with --ref FILE")
        }
        // Print only the cause (the fault), without its position. An error inside a tree or a JSON
        // document is printed in full, because its path or pointer says where it is.
        Error::Invalid(why) if why.path().is_none() && why.pointer().is_none() => {
            format!("{}{}", why.fault(), detail_of(why))
        }
        other => other.to_string(),
    }
}

fn flag(limit: Limit) -> &'static str {
    match limit {
        Limit::Bits => "--max-bits",
        Limit::Elements => "--max-elements",
        Limit::Nodes => "--max-nodes",
        Limit::TreeBits => "--max-tree-bits",
        Limit::LineBytes => "--max-line-bytes",
        Limit::Table => "--max-table",
        _ => "a flag that --help lists",
    }
}

/// Returns the message for `fault`, with a hint if a list wrongly has exactly one element.
///
/// The usual cause is that the shell split the list into arguments, as in
/// `hfrank rank perm:3 2 0 1`.
pub fn explain_length(fault: Fault) -> String {
    match fault {
        Fault::Length { found: 1, .. } => {
            format!("{fault} (each argument or line is a whole value)")
        }
        _ => fault.to_string(),
    }
}

/// Shortens `text` for use in a message. A long text is reduced to its two ends and its length.
pub fn shorten(text: &str) -> String {
    const WHOLE: usize = 48;
    const END: usize = 12;

    let length = text.chars().count();
    if length <= WHOLE {
        return text.into();
    }
    let (head, tail): (String, String) =
        (text.chars().take(END).collect(), text.chars().skip(length - END).collect());
    format!("{head}…{tail} ({length} characters)")
}
