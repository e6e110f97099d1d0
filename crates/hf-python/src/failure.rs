//! Errors, as Python's exceptions.

use hf_bits::internal::{Code, code_of};
use hf_kinds::{Error, Limit};
use pyo3::exceptions::{PyException, PyIndexError, PyMemoryError, PyOverflowError, PyValueError};
use pyo3::prelude::*;
use std::borrow::Cow;

pyo3::create_exception!(
    hfrank,
    LimitError,
    PyException,
    "Work that is past a limit, refused before it takes the memory. `with_limits` raises a limit.

>>> try:
...     hf.subsets(range(10**9)).size
... except hf.LimitError as error:
...     print(error)
over the limit of 268435456 bits in one number: ... raise it with with_limits(bits=...)"
);

/// The keywords of `with_limits`.
pub const LIMITS: [(&str, Limit); 6] = [
    ("bits", Limit::Bits),
    ("elements", Limit::Elements),
    ("nodes", Limit::Nodes),
    ("tree_bits", Limit::TreeBits),
    ("table", Limit::Table),
    ("line_bytes", Limit::LineBytes),
];

pub type Outcome<T> = Result<T, Failure>;

/// Boxed, so that an outcome fits registers. `None` is a `MemoryError`, for which no box may be left.
pub struct Failure(Option<Box<Cause>>);

enum Cause {
    Engine(Error),
    Python(PyErr),
    /// Why a value is not in a family, and any part of it that the reason starts with.
    Absent(Option<Py<PyAny>>, Cow<'static, str>),
}

impl Failure {
    #[cold]
    pub fn absent(reason: impl Into<Cow<'static, str>>) -> Self {
        Self(Some(Box::new(Cause::Absent(None, reason.into()))))
    }

    #[cold]
    pub fn absent_part(part: &Bound<'_, PyAny>, reason: &'static str) -> Self {
        Self(Some(Box::new(Cause::Absent(Some(part.clone().unbind()), reason.into()))))
    }

    /// Adds the key of the pool that lacks an item.
    #[cold]
    pub fn under_key(mut self, key: &Bound<'_, PyAny>) -> Self {
        if let Some(Cause::Absent(_, reason)) = self.0.as_deref_mut()
            && let Ok(name) = key.extract::<String>()
        {
            *reason += Cow::from(format!(", for the key '{name}'"));
        }
        self
    }

    pub fn is_absence(&self) -> bool {
        matches!(self.0.as_deref(), Some(Cause::Absent(..) | Cause::Engine(Error::Invalid(_))))
    }

    pub fn is_out_of_range(&self) -> bool {
        matches!(self.0.as_deref(), Some(Cause::Engine(Error::OutOfRange)))
    }

    /// The exception, whose message starts with `context`.
    pub fn raised(self, context: &str) -> PyErr {
        let Some(cause) = self.0 else { return Python::attach(crate::objects::no_memory) };
        match *cause {
            Cause::Python(error) => error,
            Cause::Engine(error) => exception(context, &error),
            Cause::Absent(None, reason) => PyValueError::new_err(format!("{context}{reason}")),
            Cause::Absent(Some(part), reason) => match Python::attach(|py| short(part.bind(py))) {
                Ok(part) => PyValueError::new_err(format!("{context}{part} {reason}")),
                Err(error) => error,
            },
        }
    }
}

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

/// Gives the exception the attribute that `_checks.code_of` reads.
fn coded(exception: PyErr, code: Option<Code>) -> PyErr {
    let Some(code) = code else { return exception };
    let outcome = Python::attach(|py| exception.value(py).setattr("_code", format!("{code:?}")));
    outcome.err().unwrap_or(exception)
}

/// A `repr` that fits a message.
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
