//! Adds a place or a code to an error.

use crate::Error;
pub use crate::error::Code;
use alloc::{string::String, vec::Vec};

/// Adds the path to the node at fault, if the error is an invalid value.
pub fn with_path(mut error: Error, path: impl FnOnce() -> Vec<usize>) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_path(path());
    }
    error
}

/// Adds the field at fault, if the error is an invalid value.
pub fn with_field(mut error: Error, field: &'static str) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_field(field);
    }
    error
}

/// Adds the JSON pointer at fault and any detail, if the error is an invalid value.
pub fn with_pointer(mut error: Error, pointer: String, detail: Option<String>) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        *invalid.pointer_mut() = Some((pointer, detail));
    }
    error
}

/// Puts `outer` before the error's JSON pointer, if it has one.
pub fn within_pointer(mut error: Error, outer: &str) -> Error {
    if let Error::Invalid(invalid) = &mut error
        && let Some((pointer, _)) = invalid.pointer_mut()
    {
        pointer.insert_str(0, outer);
    }
    error
}

/// Adds a code, if the error is an invalid value.
pub fn with_code(mut error: Error, code: Code) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_code(code);
    }
    error
}

/// The code of an error, if it has one.
pub fn code_of(error: &Error) -> Option<Code> {
    if let Error::Invalid(invalid) = error { invalid.code() } else { None }
}
