//! Refusals that tell which keywords to write instead.

use hf_bits::Error;
use hf_bits::internal::{Code, json, with_code};

#[cold]
pub(crate) fn advise_keywords(pointer: &str, reason: &'static str) -> Error {
    with_code(json::at(pointer, reason), Code::AdvisesKeywords)
}
