//! New Python objects. pyo3's own constructors panic where memory runs out, and these raise.
#![expect(unsafe_code, reason = "pyo3 has no safe form of these calls that can fail")]

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use std::marker::PhantomData;

/// A `MemoryError` that takes none.
pub fn no_memory(py: Python<'_>) -> PyErr {
    // SAFETY: it only sets the exception.
    unsafe { ffi::PyErr_NoMemory() };
    PyErr::fetch(py)
}

#[inline]
pub fn int(py: Python<'_>, number: u64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: it gives a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromUnsignedLongLong(number)) }
}

#[inline]
pub fn signed_int(py: Python<'_>, number: i64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: as for `int`.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromLongLong(number)) }
}

pub fn text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    PyString::from_bytes(py, text.as_bytes()).map(Bound::into_any)
}

pub fn dict(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    // SAFETY: as for `int`, and the object is a dict.
    unsafe { Ok(Bound::from_owned_ptr_or_err(py, ffi::PyDict_New())?.cast_into_unchecked()) }
}

/// A tuple of what `item` gives for each index.
#[inline]
pub fn tuple<'py, E: From<PyErr>>(
    py: Python<'py>,
    length: usize,
    mut item: impl FnMut(usize) -> Result<Bound<'py, PyAny>, E>,
) -> Result<Bound<'py, PyAny>, E> {
    // SAFETY: as for `int`.
    let tuple =
        unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(length.cast_signed()))? };
    if length == 0 {
        return Ok(tuple);
    }
    // `item` may run Python code, and `gc.get_objects` must not give that a tuple with holes.
    // SAFETY: the tuple is new and ours alone. Freeing one that is not tracked is allowed.
    unsafe { ffi::PyObject_GC_UnTrack(tuple.as_ptr().cast()) };
    for index in 0..length {
        let item = item(index)?.into_ptr();
        // SAFETY: it takes over the reference, and checks the index and that the tuple is still new.
        if unsafe { ffi::PyTuple_SetItem(tuple.as_ptr(), index.cast_signed(), item) } != 0 {
            return Err(PyErr::fetch(py).into());
        }
    }
    // SAFETY: it is whole now, and has not been tracked since.
    unsafe { ffi::PyObject_GC_Track(tuple.as_ptr().cast()) };
    Ok(tuple)
}

/// A short tuple in one call. Under the stable ABI, `tuple` takes two for each item.
#[derive(Default)]
pub struct Pack<'a> {
    items: [*mut PyObject; 16],
    length: u8,
    borrowed: PhantomData<&'a Py<PyAny>>,
}

impl<'a> Pack<'a> {
    /// `None` if an item is, or if there are too many. In place, since a move is a copy.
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

    #[inline]
    pub fn tuple<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let ([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p], length) =
            (self.items, self.length.into());
        // SAFETY: the function reads `length` arguments, which are live objects for `'a`, and takes
        // references of its own. It gives a new reference, or null with an exception set.
        unsafe {
            let tuple = match length {
                ..=5 => ffi::PyTuple_Pack(length, a, b, c, d, e),
                _ => ffi::PyTuple_Pack(length, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p),
            };
            Bound::from_owned_ptr_or_err(py, tuple)
        }
    }
}
