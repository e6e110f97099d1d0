//! Errors with a JSON pointer.

use alloc::{format, string::String};
use hf_bits::internal::{with_pointer, within_pointer};
use hf_bits::{Error, Fault};

#[cold]
pub(crate) fn at(pointer: &str, reason: &'static str) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), None)
}

/// With what else it is about, such as a name.
#[cold]
pub(crate) fn about(pointer: &str, reason: &'static str, detail: String) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), Some(detail))
}

/// The error of a member, as its parent has it. An error of syntax has its byte, and no pointer.
pub(crate) fn inside(error: Error, name: &str) -> Error {
    within_pointer(error, &child("", name))
}

/// The pointer to a member.
pub(crate) fn child(pointer: &str, name: &str) -> String {
    format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1"))
}
