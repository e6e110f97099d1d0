//! Converts between Python's `int` and `Nat`, the big unsigned integer of the Rust libraries.
//!
//! A number that fits 64 bits is converted directly. A larger one goes through little-endian bytes,
//! with `int.to_bytes` and `int.from_bytes`.

use crate::failure::Outcome;
use hf_kinds::{Limit, Limits, Nat, Natural, parse_natural};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use pyo3::{PyTypeInfo, intern};

/// A non-negative Python `int`, as an argument or a result of a native method.
pub struct Int(pub Nat);

/// Reads any object that has `__index__`, and returns `(is_negative, magnitude)`.
#[inline]
pub fn signed(number: &Bound<'_, PyAny>) -> PyResult<(bool, Nat)> {
    match number.extract::<i64>() {
        Ok(word) => Ok((word < 0, word.unsigned_abs().into())),
        Err(error) if error.is_instance_of::<PyOverflowError>(number.py()) => long(number),
        Err(error) => Err(error),
    }
}

/// The slow path of `signed`, for a number that does not fit an `i64`.
#[cold]
fn long(number: &Bound<'_, PyAny>) -> PyResult<(bool, Nat)> {
    let py = number.py();
    let number =
        py.import(intern!(py, "operator"))?.call_method1(intern!(py, "index"), (number,))?;
    let bits: u64 = number.call_method0(intern!(py, "bit_length"))?.extract()?;
    let arguments = (bits.div_ceil(8), intern!(py, "little"));
    let bytes = number.abs()?.call_method1(intern!(py, "to_bytes"), arguments)?;
    Ok((number.lt(0)?, Nat::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes())))
}

/// Parses decimal digits with an optional minus sign, like `int(text)` but in nearly linear time.
#[pyfunction]
pub fn parse_int<'py>(py: Python<'py>, text: &str) -> Outcome<Bound<'py, PyAny>> {
    const ANY_LENGTH: Limits =
        Limits::DEFAULT.with(Limit::Bits, u64::MAX).with(Limit::LineBytes, u64::MAX);

    if let Ok(word) = text.parse() {
        return Ok(crate::objects::signed_int(py, word)?);
    }
    let digits = text.strip_prefix('-').unwrap_or(text);
    let magnitude = py.detach(|| parse_natural::<Nat>(digits, &ANY_LENGTH))?.int(py)?;
    Ok(if digits.len() < text.len() { magnitude.neg()? } else { magnitude })
}

/// Writes an int in decimal. This is the inverse of `parse_int`.
#[pyfunction]
pub fn format_int(number: &Bound<'_, PyAny>) -> PyResult<String> {
    let (is_negative, magnitude) = signed(number)?;
    let text = || format!("{}{magnitude}", if is_negative { "-" } else { "" });
    Ok(if magnitude.to_word().is_some() { text() } else { number.py().detach(text) })
}

/// Returns the `int` that equals a number of another type, such as `2.0` or `Fraction(2)`, or
/// `None` if no `int` does.
///
/// A short `Decimal` can stand for a huge `int`. So if the result is known to need more than 64
/// bits, `may_have` is first called with a lower bound on its bits. If that returns `false`, the
/// number is not converted and the result is `None`.
#[cold]
pub fn equal_int<'py>(
    number: &Bound<'py, PyAny>,
    may_have: impl FnOnce(u64) -> Outcome<bool>,
) -> Outcome<Option<Bound<'py, PyAny>>> {
    let numbers = number.py().import("hfrank._numbers")?;
    let bits: u64 = numbers.call_method1("least_bits", (number,))?.extract()?;
    if bits > 64 && !may_have(bits)? {
        return Ok(None);
    }
    Ok(Some(numbers.call_method1("whole", (number,))?).filter(|whole| !whole.is_none()))
}

/// An element of an unranked list, which may be stored as a `usize`, a `u64` or a `Nat`.
pub trait Element {
    /// The element as a `u64`, if it fits.
    fn word(&self) -> Option<u64>;

    /// The element as a big integer.
    fn nat(&self) -> Nat;

    /// The element as a Python `int`.
    #[inline]
    fn int<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Some(word) = self.word() {
            return crate::objects::int(py, word);
        }
        let digits = self.nat().to_le_bytes();
        let fill = |room: &mut [u8]| {
            room.copy_from_slice(&digits);
            Ok(())
        };
        let bytes = (PyBytes::new_with(py, digits.len(), fill)?, intern!(py, "little"));
        PyInt::type_object(py).call_method1(intern!(py, "from_bytes"), bytes)
    }
}

impl Element for Nat {
    #[inline]
    fn word(&self) -> Option<u64> {
        self.to_word()
    }

    fn nat(&self) -> Nat {
        self.clone()
    }
}

impl Element for u64 {
    #[inline]
    fn word(&self) -> Option<u64> {
        Some(*self)
    }

    fn nat(&self) -> Nat {
        (*self).into()
    }
}

impl Element for usize {
    #[inline]
    fn word(&self) -> Option<u64> {
        Some(*self as u64)
    }

    fn nat(&self) -> Nat {
        (*self).into()
    }
}

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match signed(&number)? {
            (false, number) => Ok(Self(number)),
            (true, _) => Err(PyValueError::new_err("a natural number cannot be negative")),
        }
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    #[inline]
    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.int(py)
    }
}
