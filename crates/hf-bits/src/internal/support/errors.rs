//! Adds a location or a [`Code`] to an `Error::Invalid`. Every other error passes through these
//! functions unchanged.

use crate::Error;
pub use crate::error::Code;
use alloc::{string::String, vec::Vec};

/// Adds the path from the root of a tree to the invalid node, as a list of child indexes.
pub fn with_path(mut error: Error, path: impl FnOnce() -> Vec<usize>) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_path(path());
    }
    error
}

/// Adds the name of the invalid field.
pub fn with_field(mut error: Error, field: &'static str) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_field(field);
    }
    error
}

/// Adds the JSON pointer to the invalid value, and an optional detail such as the name of a key.
pub fn with_pointer(mut error: Error, pointer: String, detail: Option<String>) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        *invalid.pointer_mut() = Some((pointer, detail));
    }
    error
}

/// Prepends `outer` to the error's JSON pointer, if the error has a pointer.
pub fn within_pointer(mut error: Error, outer: &str) -> Error {
    if let Error::Invalid(invalid) = &mut error
        && let Some((pointer, _)) = invalid.pointer_mut()
    {
        pointer.insert_str(0, outer);
    }
    error
}

/// Adds a code, by which a front end can recognise the error without reading its message.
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

/// Adds text that directly follows the fault in the message, if the error is `Error::Invalid`. The
/// text brings its own punctuation, such as a leading colon.
pub fn with_detail(mut error: Error, detail: String) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_detail(detail);
    }
    error
}

/// Returns the text that `with_detail` added, which is empty if there is none.
pub fn detail_of(invalid: &crate::Invalid) -> &str {
    invalid.detail()
}
