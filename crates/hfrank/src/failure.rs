//! Why the command stops, in the user's terms.

use crate::progress;
use hf_kinds::{Error, Fault, Limit};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

const BAD_INPUT: u8 = 1;
pub const BAD_USAGE: u8 = 2;

pub enum Failure {
    /// Bad input, a limit, or a failed read or write.
    Input(String),
    Usage(String),
    /// The reader has what it wanted, so this is no error.
    PipeClosed,
}

impl Failure {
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

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell(message: impl Display) {
    progress::aside(|| drop(writeln!(io::stderr(), "{message}")));
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(explain(&error))
    }
}

/// For writes. A read names its file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Input(format!("cannot write the output: {error}")),
        }
    }
}

/// What is wrong with one input, and at which byte of it.
#[derive(Clone)]
pub struct Problem {
    pub offset: usize,
    pub message: String,
}

impl Problem {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }

    /// The error of a parser that was given the text from `start` on.
    pub fn in_text(start: usize, error: &Error) -> Self {
        let within = match error {
            Error::Invalid(why) if matches!(why.fault(), Fault::Syntax(_)) => why.position(),
            _ => None,
        };
        Self::new(start + within.unwrap_or(0), explain(error))
    }
}

/// A library error, with flags in place of Rust names.
pub fn explain(error: &Error) -> String {
    match error {
        Error::OverLimit(over) if over.limit() == Limit::Depth => over.to_string(),
        Error::OverLimit(over) => format!("{over}; raise it with {}", flag(over.limit())),
        Error::Overflow => "the number is too large: it has to fit 64 bits".into(),
        Error::Invalid(why) if why.path().is_none() && why.pointer().is_none() => {
            why.fault().to_string()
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

/// A list of one is most often a list that the shell has split into arguments.
pub fn explain_length(fault: Fault) -> String {
    match fault {
        Fault::Length { found: 1, .. } => {
            format!("{fault} (each argument or line is a whole value)")
        }
        _ => fault.to_string(),
    }
}

/// Text for a message: whole if it is short, else its two ends.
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
