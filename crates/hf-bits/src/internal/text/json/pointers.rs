//! Builds JSON pointers, such as `/items/0`, and errors that use one to locate an invalid value.

use crate::internal::{with_pointer, within_pointer};
use crate::{Error, Fault};
use alloc::{format, string::String};

/// The error for an invalid value at `pointer`.
#[cold]
pub fn at(pointer: &str, reason: &'static str) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), None)
}

/// Like [`at`], with a detail such as the name of a key, which is printed after the reason.
#[cold]
pub fn about(pointer: &str, reason: &'static str, detail: String) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), Some(detail))
}

/// Converts the error of the member or array item `name` to an error of its parent, by prepending
/// `/name` to the pointer. A syntax error is unchanged, because it has a byte offset and no
/// pointer.
pub fn inside(error: Error, name: &str) -> Error {
    within_pointer(error, &child("", name))
}

/// Returns the pointer to the member `name` of the value at `pointer`, with `~` and `/` escaped.
pub fn child(pointer: &str, name: &str) -> String {
    format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1"))
}
