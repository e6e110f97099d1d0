//! Reads a whole JSON file, such as a schema or a space.

use super::Lines;
use crate::failure::{self, Failure, Problem};
use hf_kinds::{Error, Limits};
use std::path::Path;

/// Reads a JSON file in any supported encoding, and gives its text to `parse`. The error is a message
/// for the user, with the line and the column of a syntax error.
pub fn read_json_file<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<T, String> {
    let read = || {
        let mut lines = Lines::open(Some(path), &Limits::DEFAULT)?;
        let whole = lines.whole()?;
        whole.check_is_text()?;
        whole.check_encoding().map_err(|problem| whole.failure(problem))?;
        parse(&whole.text).map_err(|error| match &error {
            Error::Invalid(why) if why.position().is_some() => {
                whole.failure(Problem::in_text(0, &error))
            }
            _ => Failure::Input(failure::explain(&error)),
        })
    };
    read().map_err(|failure| match failure {
        Failure::Input(message) | Failure::Usage(message) => message,
        Failure::PipeClosed => format!("cannot read {}", path.display()),
    })
}
