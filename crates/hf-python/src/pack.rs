//! A short tuple in one call. Under the stable ABI, `PyTuple::new` takes two calls for each item.
#![expect(unsafe_code, reason = "pyo3 has no safe form of PyTuple_Pack")]

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use std::marker::PhantomData;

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
