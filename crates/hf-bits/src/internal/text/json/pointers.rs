//! Errors with a JSON pointer.

use crate::internal::{with_pointer, within_pointer};
use crate::{Error, Fault};
use alloc::{format, string::String};

#[cold]
pub fn at(pointer: &str, reason: &'static str) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), None)
}

/// With what else it is about, such as a name.
#[cold]
pub fn about(pointer: &str, reason: &'static str, detail: String) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), Some(detail))
}

/// The error of a member, as its parent has it. An error of syntax has its byte, and no pointer.
pub fn inside(error: Error, name: &str) -> Error {
    within_pointer(error, &child("", name))
}

/// The pointer to a member.
pub fn child(pointer: &str, name: &str) -> String {
    format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1"))
}
