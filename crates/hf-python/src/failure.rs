//! The error type of this crate, and its conversion to Python exceptions.
//!
//! The conversion is put off until an error reaches Python, because a failed search is often not an
//! error: `value in family` just returns `False`, and a chain goes on to its next part.

use hf_bits::internal::{Code, code_of};
use hf_kinds::{Error, Limit, Space};
use pyo3::exceptions::{PyException, PyIndexError, PyMemoryError, PyOverflowError, PyValueError};
use pyo3::prelude::*;
use std::borrow::Cow;

pyo3::create_exception!(
    hfrank,
    LimitError,
    PyException,
    "Raised when a call would exceed a size limit, before the memory is allocated.

If the limit can be raised, the message names the argument to pass to `Family.with_limits`.

>>> try:
...     hf.subsets(range(10**9)).size
... except hf.LimitError as error:
...     print(error)
over the limit of 268435456 bits in one number: ... raise it with with_limits(bits=...)"
);

/// Each keyword argument of `Family.with_limits`, with the limit that it sets.
pub const LIMITS: [(&str, Limit); 6] = [
    ("bits", Limit::Bits),
    ("elements", Limit::Elements),
    ("nodes", Limit::Nodes),
    ("tree_bits", Limit::TreeBits),
    ("table", Limit::Table),
    ("line_bytes", Limit::LineBytes),
];

pub type Outcome<T> = Result<T, Failure>;

/// An error from Rust or from Python, or the reason why a value is not in a family.
///
/// The cause is boxed so that an `Outcome` fits in registers. `None` stands for a `MemoryError`,
/// because there may be no memory left to allocate a box.
pub struct Failure(Option<Box<Cause>>);

enum Cause {
    /// An error from the Rust libraries that do the numbering.
    Engine(Error),
    /// An exception raised by Python code.
    Python(PyErr),
    /// The reason why a value is not in a family. If one part of the value is to blame, the first
    /// field holds that part, and the message starts with its `repr`, as in "'z' is not in its
    /// pool".
    Absent(Option<Py<PyAny>>, Cow<'static, str>),
    /// The positions of a configuration that a space excludes. Finding the reason takes much longer
    /// than ranking, so it is put off until a message is needed, which `in` never does.
    Excluded(Space, Vec<usize>),
}

impl Failure {
    /// Reports that a value is not in the family.
    #[cold]
    pub fn absent(reason: impl Into<Cow<'static, str>>) -> Self {
        Self(Some(Box::new(Cause::Absent(None, reason.into()))))
    }

    /// Reports that a value is not in the family because of `part`. `reason` continues a sentence
    /// whose subject is `part`.
    #[cold]
    pub fn absent_part(part: &Bound<'_, PyAny>, reason: &'static str) -> Self {
        Self(Some(Box::new(Cause::Absent(Some(part.clone().unbind()), reason.into()))))
    }

    /// Reports that a configuration is not in a space. An absent parameter has the position `ABSENT`.
    #[cold]
    pub fn excluded(space: &Space, positions: &[usize]) -> Self {
        Self(Some(Box::new(Cause::Excluded(space.clone(), positions.into()))))
    }

    /// Adds to the reason which key of a grid (a family of dicts) had the bad item, if the key is a
    /// `str`.
    #[cold]
    pub fn under_key(mut self, key: &Bound<'_, PyAny>) -> Self {
        if let Some(Cause::Absent(_, reason)) = self.0.as_deref_mut()
            && let Ok(name) = key.extract::<String>()
        {
            *reason += Cow::from(format!(", for the key '{name}'"));
        }
        self
    }

    /// Whether the failure only means that the value is not in the family.
    pub fn is_absence(&self) -> bool {
        matches!(
            self.0.as_deref(),
            Some(Cause::Absent(..) | Cause::Excluded(..) | Cause::Engine(Error::Invalid(_)))
        )
    }

    /// Whether the failure is one that ordinary handlers let pass, such as `KeyboardInterrupt`.
    pub fn is_interruption(&self, py: Python<'_>) -> bool {
        matches!(self.0.as_deref(), Some(Cause::Python(it)) if !it.is_instance_of::<PyException>(py))
    }

    pub fn is_out_of_range(&self) -> bool {
        matches!(self.0.as_deref(), Some(Cause::Engine(Error::OutOfRange)))
    }

    /// Converts the failure to an exception, and puts `context` in front of its message. An
    /// exception that came from Python is returned unchanged.
    pub fn raised(self, context: &str) -> PyErr {
        let Some(cause) = self.0 else { return Python::attach(crate::objects::no_memory) };
        match *cause {
            Cause::Python(error) => error,
            Cause::Engine(error) => exception(context, &error),
            Cause::Excluded(space, positions) => {
                exception(context, &space.explain_marked(&positions))
            }
            Cause::Absent(None, reason) => PyValueError::new_err(format!("{context}{reason}")),
            Cause::Absent(Some(part), reason) => match Python::attach(|py| short(part.bind(py))) {
                Ok(part) => PyValueError::new_err(format!("{context}{part} {reason}")),
                Err(error) => error,
            },
        }
    }
}

/// Converts the error of a call that belongs to no family, and so has no limit that could be raised.
pub fn fixed_limit<T>(outcome: Result<T, Error>) -> PyResult<T> {
    outcome.map_err(|error| match error {
        Error::OverLimit(over) => LimitError::new_err(over.to_string()),
        other => exception("", &other),
    })
}

/// Like `fixed_limit`, for the error of parsing `text`. A syntax error names its column, which counts
/// characters from 1.
pub fn at_column(error: &Error, text: &str) -> PyErr {
    match error {
        Error::Invalid(why) if let Some(offset) = why.position() => {
            let before = &text[..text.floor_char_boundary(offset)];
            let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
            let line = before.matches('\n').count() + 1;
            let line = if line > 1 { format!("line {line}, ") } else { String::new() };
            PyValueError::new_err(format!("{line}column {column}: {}", why.fault()))
        }
        Error::OverLimit(over) => LimitError::new_err(over.to_string()),
        other => exception("", other),
    }
}

/// Chooses the Python exception for a Rust error.
fn exception(context: &str, error: &Error) -> PyErr {
    match error {
        Error::OutOfRange => PyIndexError::new_err(format!("{context}{error}")),
        Error::Overflow => PyOverflowError::new_err(format!("{context}a number is over 64 bits")),
        Error::OutOfMemory => PyMemoryError::new_err(format!("{context}{error}")),
        Error::OverLimit(over) => {
            let keyword = LIMITS.iter().find(|(_, limit)| *limit == over.limit());
            let advice =
                keyword.map(|(name, _)| format!("; raise it with with_limits({name}=...)"));
            LimitError::new_err(format!("{context}{over}{}", advice.unwrap_or_default()))
        }
        _ => coded(PyValueError::new_err(format!("{context}{error}")), code_of(error)),
    }
}

/// Stores the name of `code` in the exception's `_code` attribute. Python code reads it with
/// `_checks.code_of`, to recognise an error without parsing its message.
fn coded(exception: PyErr, code: Option<Code>) -> PyErr {
    let Some(code) = code else { return exception };
    let outcome = Python::attach(|py| exception.value(py).setattr("_code", format!("{code:?}")));
    outcome.err().unwrap_or(exception)
}

/// Returns the `repr` of `object`, shortened to fit in an error message.
pub fn short(object: &Bound<'_, PyAny>) -> PyResult<String> {
    object.py().import("hfrank._text")?.call_method1("short", (object,))?.extract()
}

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        Self(Some(Box::new(Cause::Engine(error))))
    }
}

impl From<PyErr> for Failure {
    #[cold]
    fn from(error: PyErr) -> Self {
        let has_memory = Python::attach(|py| !error.is_instance_of::<PyMemoryError>(py));
        Self(has_memory.then(|| Box::new(Cause::Python(error))))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.raised("")
    }
}
