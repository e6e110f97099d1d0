//! Builds JSON pointers, such as `/items/0`, and errors that use one to locate an invalid value.

use crate::internal::{with_pointer, within_pointer};
use crate::{Error, Fault};
use alloc::{format, string::String, vec::Vec};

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

/// Decodes the percent escapes of a URI. The error is a message.
pub fn percent_decoded(text: &str) -> Result<String, &'static str> {
    const STRAY: &str = "a % starts an escape; write it as %25";

    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        let (code, rest) = part.split_at_checked(2).ok_or(STRAY)?;
        bytes.push(u8::from_str_radix(code, 16).map_err(|_| STRAY)?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).map_err(|_| "the % escapes are not UTF-8")
}
