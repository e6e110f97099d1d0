//! The Python class `Giant`. The doc comments of its public methods are their docstrings, and run as
//! doctests.

use crate::failure::{at_column, fixed_limit, short};
use crate::natural::{Element, signed};
use crate::trees::TreeObject;
use hf_hered::{Hereditary, RunLengths};
use hf_kinds::{Giant, Limit, Limits, Nat, Notation, Result};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyTypeError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple, PyType};
use std::cmp::Ordering;

const LIMITS: &Limits = &Limits::DEFAULT;

/// The limits for a text that is short enough for a repr or a pickle.
const SHORT_TEXT: &Limits = &Limits::DEFAULT.with(Limit::LineBytes, 200);

/// A pickle has to open whatever its size, because the number already was in memory.
const ANY_SIZE: &Limits = &Limits::DEFAULT
    .with(Limit::Nodes, u64::MAX)
    .with(Limit::Elements, u64::MAX)
    .with(Limit::TreeBits, u64::MAX);

/// A natural number that may have too many bits to store, such as 2 ** 2 ** 65536.
///
/// Create one from an int, or from an expression of numbers, `+`, `-`, `*`, `%`, `^` and
/// parentheses, in which `^` is the power. A Giant stores only the positions at which its bits
/// change, so only powers of two can be huge. It has the operators `+`, `-`, `*`, `%`, `**`, `<<` and
/// `>>`, with other Giants and with ints. It equals, orders and hashes as the int of the same value.
///
/// A negative result raises `ValueError`. A result that is too large raises `LimitError`, and so does
/// `int` for a number of more than 2**28 bits.
///
/// >>> tower = hf.Giant("2^2^100")
/// >>> (tower - 1) * (tower + 1), int((tower + 1) % 10**10)
/// (hfrank.Giant('2^2^101 - 1'), 3335387137)
#[pyclass(frozen, name = "Giant", module = "hfrank")]
pub struct GiantObject(pub Giant);

/// A Giant or an int, as its sign and its magnitude.
pub struct Operand {
    is_negative: bool,
    magnitude: Giant,
}

impl FromPyObject<'_, '_> for Operand {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(giant) = number.cast::<GiantObject>() {
            return Ok(Self { is_negative: false, magnitude: giant.get().0.clone() });
        }
        let (is_negative, magnitude) = signed(&number)?;
        Ok(Self { is_negative, magnitude: fixed_limit(Giant::from_natural(&magnitude))? })
    }
}

/// The other operand of an arithmetic operator, or the exception that reading it raised.
///
/// pyo3 returns `NotImplemented` for any operand that it cannot extract. That is right only for a
/// `TypeError`, so any other exception, such as Ctrl-C, is kept here for the operator to raise.
struct Other(PyResult<Operand>);

impl FromPyObject<'_, '_> for Other {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match number.extract::<Operand>() {
            Err(error) if error.is_instance_of::<PyTypeError>(number.py()) => Err(error),
            operand => Ok(Self(operand)),
        }
    }
}

impl Operand {
    fn natural(&self) -> PyResult<&Giant> {
        if self.is_negative {
            Err(PyValueError::new_err(
                "a Giant cannot be negative, and only + and - take a negative int",
            ))
        } else {
            Ok(&self.magnitude)
        }
    }
}

fn apply(
    py: Python<'_>,
    left: &Giant,
    operation: fn(&Giant, &Giant, &Limits) -> Result<Giant>,
    right: &Giant,
) -> PyResult<GiantObject> {
    fixed_limit(py.detach(|| operation(left, right, LIMITS))).map(GiantObject)
}

fn remainder(py: Python<'_>, left: &Giant, right: &Giant) -> PyResult<GiantObject> {
    if *right == Giant::default() {
        return Err(PyZeroDivisionError::new_err("modulo by zero"));
    }
    apply(py, left, Giant::try_rem, right)
}

fn power(
    py: Python<'_>,
    base: &Giant,
    exponent: &Giant,
    modulus: Option<&Bound<'_, PyAny>>,
) -> PyResult<GiantObject> {
    if modulus.is_some() {
        return Err(PyTypeError::new_err("pow() takes no modulus for a Giant; write x ** y % m"));
    }
    apply(py, base, Giant::try_pow, exponent)
}

#[pymethods]
impl GiantObject {
    #[new]
    #[pyo3(signature = (value, /))]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_str()?;
            return value
                .py()
                .detach(|| Giant::parse(text, LIMITS))
                .map(Self)
                .map_err(|it| at_column(&it, text));
        }
        if !value.hasattr("__index__")? {
            return Err(PyTypeError::new_err(format!(
                "a Giant is made from an int or a str, not {}",
                short(value)?
            )));
        }
        value.extract::<Operand>()?.natural().cloned().map(Self)
    }

    /// Return the number of binary digits, as a Giant.
    ///
    /// >>> hf.Giant("2^2^65536 - 1").bit_length()
    /// hfrank.Giant('2^65536')
    fn bit_length(&self) -> Self {
        Self(self.0.bit_length())
    }

    /// Return how many times 2 divides the number, as a Giant, or None for 0.
    ///
    /// >>> hf.Giant(40).trailing_zeros() == 3
    /// True
    fn trailing_zeros(&self) -> Option<Self> {
        self.0.trailing_zeros().map(Self)
    }

    fn __add__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        let Operand { is_negative, magnitude } = other.0?;
        apply(py, &self.0, if is_negative { Giant::try_sub } else { Giant::try_add }, &magnitude)
    }

    fn __radd__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        self.__add__(py, other)
    }

    fn __sub__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        let Operand { is_negative, magnitude } = other.0?;
        apply(py, &self.0, if is_negative { Giant::try_add } else { Giant::try_sub }, &magnitude)
    }

    fn __rsub__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        apply(py, other.0?.natural()?, Giant::try_sub, &self.0)
    }

    fn __mul__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        apply(py, &self.0, Giant::try_mul, other.0?.natural()?)
    }

    fn __rmul__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        self.__mul__(py, other)
    }

    fn __mod__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        remainder(py, &self.0, other.0?.natural()?)
    }

    fn __rmod__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        remainder(py, other.0?.natural()?, &self.0)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        other: Other,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        power(py, &self.0, other.0?.natural()?, modulus)
    }

    fn __rpow__(
        &self,
        py: Python<'_>,
        other: Other,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        power(py, other.0?.natural()?, &self.0, modulus)
    }

    fn __lshift__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        apply(py, &self.0, Giant::try_shl, other.0?.natural()?)
    }

    fn __rlshift__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        apply(py, other.0?.natural()?, Giant::try_shl, &self.0)
    }

    fn __rshift__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        apply(py, &self.0, Giant::try_shr, other.0?.natural()?)
    }

    fn __rrshift__(&self, py: Python<'_>, other: Other) -> PyResult<Self> {
        apply(py, other.0?.natural()?, Giant::try_shr, &self.0)
    }

    fn __richcmp__<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: CompareOp,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = other.py();
        let is_a = |name| other.is_instance(&py.import("numbers")?.getattr(name)?);
        if other.is_instance_of::<Self>() || other.is_instance_of::<PyInt>() || is_a("Integral")? {
            let Operand { is_negative, magnitude } = other.extract()?;
            let order = if is_negative { Ordering::Greater } else { self.0.cmp(&magnitude) };
            return operator.matches(order).into_bound_py_any(py);
        } else if !is_a("Number")? {
            return Ok(py.NotImplemented().into_bound(py));
        }
        // Every int above the other number compares with it in the same way, so a smaller one can
        // stand in for a Giant that is too large to convert.
        let bits = py.import("hfrank._numbers")?.call_method1("most_bits", (other,))?;
        let own = match bits.extract::<Option<u64>>()? {
            Some(bits) => {
                fixed_limit(Giant::power_of_two(&bits.into(), LIMITS))?.min(self.0.clone())
            }
            None => self.0.clone(),
        };
        Self(own).__index__(py)?.rich_compare(other, operator)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<u64> {
        // The hash of an int is its remainder by this prime.
        let modulus: u64 = py.import("sys")?.getattr("hash_info")?.getattr("modulus")?.extract()?;
        fixed_limit(self.0.try_rem(&modulus.into(), ANY_SIZE).and_then(|it| it.to_natural(LIMITS)))
    }

    fn __bool__(&self) -> bool {
        self.0 != Giant::default()
    }

    fn __index__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        fixed_limit(self.0.to_natural::<Nat>(LIMITS))?.int(py)
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        fixed_limit(py.detach(|| self.0.to_text(LIMITS)))
    }

    #[pyo3(signature = (format, /))]
    fn __format__<'py>(&self, py: Python<'py>, format: &str) -> PyResult<Bound<'py, PyAny>> {
        PyString::new(py, &self.__str__(py)?).call_method1("__format__", (format,))
    }

    fn __repr__(&self) -> String {
        match (self.0.to_text(SHORT_TEXT), self.0.bit_length().to_text(SHORT_TEXT)) {
            (Ok(text), _) => format!("hfrank.Giant('{text}')"),
            (_, Ok(bits)) => format!("<hfrank.Giant of {bits} bits>"),
            _ => "<hfrank.Giant that is too long to show>".into(),
        }
    }

    /// A pickle holds a short text, or else an int, or else the number's tree in `hff-rle`. A long
    /// text can be far larger than the number, because it repeats what the number shares.
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let (py, class, number) = (this.py(), this.get_type(), &this.get().0);
        if let Ok(text) = number.to_text(SHORT_TEXT) {
            return (class, (text,)).into_pyobject(py);
        } else if let Ok(plain) = number.to_natural::<Nat>(LIMITS) {
            return (class, (plain.int(py)?,)).into_pyobject(py);
        }
        let runs = fixed_limit(Hereditary::new(RunLengths).unrank_giant_within(number, ANY_SIZE))?;
        (class.getattr("_unpickle")?, (TreeObject::written(runs, Notation::Parentheses),))
            .into_pyobject(py)
    }

    /// Stored pickles call this, so its name and its argument can never change.
    #[classmethod]
    fn _unpickle(_class: &Bound<'_, PyType>, runs: &TreeObject) -> PyResult<Self> {
        fixed_limit(Hereditary::new(RunLengths).rank_giant_within(&runs.tree, ANY_SIZE)).map(Self)
    }
}
