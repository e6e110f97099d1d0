//! Between `int` and the numbers of the engine: by a word where that fits, else through bytes.

use crate::failure::Outcome;
use hf_kinds::{Limit, Limits, Nat, Natural, parse_natural};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use pyo3::{PyTypeInfo, intern};

/// An argument or a result that is an `int` from 0 up.
pub struct Int(pub Nat);

/// Anything with `__index__`, as whether it is negative, and its magnitude.
#[inline]
pub fn signed(number: &Bound<'_, PyAny>) -> PyResult<(bool, Nat)> {
    match number.extract::<i64>() {
        Ok(word) => Ok((word < 0, word.unsigned_abs().into())),
        Err(error) if error.is_instance_of::<PyOverflowError>(number.py()) => long(number),
        Err(error) => Err(error),
    }
}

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

/// `int(text)` for decimal digits after any minus sign, in nearly linear time.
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

/// The inverse.
#[pyfunction]
pub fn format_int(number: &Bound<'_, PyAny>) -> PyResult<String> {
    let (is_negative, magnitude) = signed(number)?;
    let text = || format!("{}{magnitude}", if is_negative { "-" } else { "" });
    Ok(if magnitude.to_word().is_some() { text() } else { number.py().detach(text) })
}

/// The `int` that a number of another type equals, such as `2.0` or `Fraction(2)`.
///
/// `may_have` is asked, before the conversion, whether a number of so many bits is worth making.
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

/// An element of a value, in any type that the engine gives it.
pub trait Element {
    fn word(&self) -> Option<u64>;

    fn nat(&self) -> Nat;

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
