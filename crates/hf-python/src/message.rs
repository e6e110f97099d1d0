//! The native side of `hide` and `reveal` in `_messages.py`, which has checked that the items differ.

use crate::failure::fixed_limit;
use hf_bits::internal::item_key;
use hf_kinds::Limits;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// The form in which an item is sorted. Two items with the same key count as the same.
#[pyfunction]
pub fn sort_key(item: &str) -> String {
    item_key(item).into()
}

/// Returns the keys in the order that encodes `message`.
#[pyfunction]
pub fn hide(py: Python<'_>, message: &[u8], mut keys: Vec<String>) -> PyResult<Vec<String>> {
    fixed_limit(py.detach(|| hf_perm::hide(message, &mut keys, &Limits::DEFAULT))).map(|()| keys)
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "as pyo3 calls it")]
pub fn reveal(py: Python<'_>, keys: Vec<String>) -> PyResult<Bound<'_, PyBytes>> {
    Ok(PyBytes::new(py, &fixed_limit(py.detach(|| hf_perm::reveal(&keys, &Limits::DEFAULT)))?))
}
