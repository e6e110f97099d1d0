//! Creates Python objects through the C API. These functions return a `MemoryError` when memory
//! runs out, whereas pyo3's own constructors panic.
#![expect(unsafe_code, reason = "pyo3 has no safe form of these calls that can fail")]

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit};
use std::marker::PhantomData;
use std::sync::OnceLock;

/// Returns a `MemoryError` without allocating.
pub fn no_memory(py: Python<'_>) -> PyErr {
    // SAFETY: `PyErr_NoMemory` only sets the current exception.
    unsafe { ffi::PyErr_NoMemory() };
    PyErr::fetch(py)
}

#[inline]
pub fn int(py: Python<'_>, number: u64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: the constructor returns a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromUnsignedLongLong(number)) }
}

#[inline]
pub fn signed_int(py: Python<'_>, number: i64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: the constructor returns a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromLongLong(number)) }
}

pub fn text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    PyString::from_bytes(py, text.as_bytes()).map(Bound::into_any)
}

pub fn dict(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    // SAFETY: `PyDict_New` returns a new reference to a dict, or null with an exception set.
    unsafe { Ok(Bound::from_owned_ptr_or_err(py, ffi::PyDict_New())?.cast_into_unchecked()) }
}

/// Builds the tuple `(item(0), ..., item(length - 1))`.
#[inline]
pub fn tuple<'py, E: From<PyErr>>(
    py: Python<'py>,
    length: usize,
    mut item: impl FnMut(usize) -> Result<Bound<'py, PyAny>, E>,
) -> Result<Bound<'py, PyAny>, E> {
    // SAFETY: `PyTuple_New` returns a new reference, or null with an exception set.
    let tuple =
        unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(length.cast_signed()))? };
    if length == 0 {
        return Ok(tuple);
    }
    // Hide the tuple from the garbage collector while it has empty slots, because `item` may run
    // Python code, which could otherwise reach the tuple through `gc.get_objects`.
    // SAFETY: the tuple is new, and nothing else refers to it. If `item` fails, the tuple is freed
    // while untracked, which is allowed.
    unsafe { ffi::PyObject_GC_UnTrack(tuple.as_ptr().cast()) };
    for index in 0..length {
        let item = item(index)?.into_ptr();
        // SAFETY: `PyTuple_SetItem` takes ownership of `item`. It checks the index, and that
        // nothing else refers to the tuple.
        if unsafe { ffi::PyTuple_SetItem(tuple.as_ptr(), index.cast_signed(), item) } != 0 {
            return Err(PyErr::fetch(py).into());
        }
    }
    // SAFETY: every slot is filled, and the tuple has stayed untracked since the call above.
    unsafe { ffi::PyObject_GC_Track(tuple.as_ptr().cast()) };
    Ok(tuple)
}

/// A tuple that may be changed in place whenever nothing else refers to it.
pub struct Reusable(Py<PyAny>);

impl Reusable {
    /// Whether this interpreter lets a tuple be reused.
    ///
    /// From Python 3.14, a tuple caches its hash. The module `itertools` resets that cache through
    /// a private function, and the stable ABI has no way to.
    fn is_allowed(py: Python<'_>) -> bool {
        static IS_ALLOWED: OnceLock<bool> = OnceLock::new();
        *IS_ALLOWED.get_or_init(|| py.version_info() < (3, 14))
    }

    pub fn new(tuple: &Bound<'_, PyAny>) -> Option<Self> {
        // The empty tuple is shared by the whole interpreter.
        let has_items = tuple.cast_exact::<PyTuple>().is_ok_and(|tuple| !tuple.is_empty());
        (has_items && Self::is_allowed(tuple.py())).then(|| Self(tuple.clone().unbind()))
    }

    /// Whether nothing else refers to the tuple.
    #[inline]
    pub fn is_free(&self, _: Python<'_>) -> bool {
        // SAFETY: `self` keeps the object alive, and the caller is attached to the interpreter.
        unsafe { ffi::Py_REFCNT(self.0.as_ptr()) == 1 }
    }

    /// Replaces one item. Returns `None` if the tuple is not free, or has no such position.
    #[inline]
    pub fn set(&self, position: usize, item: Bound<'_, PyAny>) -> Option<()> {
        let py = item.py();
        // SAFETY: `PyTuple_SetItem` takes ownership of `item`. It checks the index, and that
        // nothing else refers to the tuple.
        let status = unsafe {
            ffi::PyTuple_SetItem(self.0.as_ptr(), position.cast_signed(), item.into_ptr())
        };
        if status == 0 { Some(()) } else { PyErr::take(py).and(None) }
    }

    /// Returns a new reference to the tuple.
    #[inline]
    pub fn share<'py>(&self, py: Python<'py>) -> Bound<'py, PyAny> {
        // The garbage collector stops tracking a tuple whose items cannot be in a cycle, but a new
        // item may be in one.
        // SAFETY: a tuple supports tracking, and this one has every slot filled.
        unsafe {
            if ffi::PyObject_GC_IsTracked(self.0.as_ptr()) == 0 {
                ffi::PyObject_GC_Track(self.0.as_ptr().cast());
            }
        }
        self.0.bind(py).clone()
    }

    pub fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.0)
    }
}

/// Up to 16 borrowed objects, which become a tuple in a single call of `PyTuple_Pack`.
///
/// This is faster than the function `tuple`, which under Python's stable ABI needs two calls into
/// the interpreter for each item.
#[derive(Default)]
pub struct Pack<'a> {
    items: [*mut PyObject; 16],
    length: u8,
    borrowed: PhantomData<&'a Py<PyAny>>,
}

impl<'a> Pack<'a> {
    /// Stores the items. Returns `None` if any item is `None`, or if there are more than 16.
    ///
    /// The pack is filled in place, because returning it by value would copy the whole array.
    #[inline]
    pub fn fill(
        &mut self,
        mut items: impl ExactSizeIterator<Item = Option<&'a Py<PyAny>>>,
    ) -> Option<()> {
        let length = u8::try_from(items.len()).ok()?;
        for slot in self.items.get_mut(..length.into())? {
            *slot = items.next()??.as_ptr();
        }
        self.length = length;
        Some(())
    }

    /// Builds the tuple of the stored items.
    #[inline]
    pub fn tuple<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let ([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p], length) =
            (self.items, self.length.into());
        // SAFETY: `PyTuple_Pack` reads only the first `length` items, which stay alive for `'a`,
        // and takes its own references to them. It returns a new reference, or null with an
        // exception set.
        unsafe {
            let tuple = match length {
                ..=5 => ffi::PyTuple_Pack(length, a, b, c, d, e),
                _ => ffi::PyTuple_Pack(length, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p),
            };
            Bound::from_owned_ptr_or_err(py, tuple)
        }
    }
}
