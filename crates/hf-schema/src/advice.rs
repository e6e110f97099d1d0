//! Builds the errors whose messages suggest JSON Schema keywords to write instead.

use hf_bits::Error;
use hf_bits::internal::{Code, json, with_code};

/// Returns an error at the JSON pointer `pointer`, marked with `Code::AdvisesKeywords`.
///
/// The Python package looks for that code when it generated the schema from a type, and then adds
/// the equivalent advice for types.
#[cold]
pub(crate) fn advise_keywords(pointer: &str, reason: &'static str) -> Error {
    with_code(json::at(pointer, reason), Code::AdvisesKeywords)
}
