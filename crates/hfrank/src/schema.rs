//! Reads a kind whose values are the documents that match a JSON Schema, and explains why a
//! document cannot be ranked.
//!
//! The schema is either in the argument (`schema:JSON`) or in a file (`schema:@FILE`). A reference
//! after the file name selects one schema from a larger document, as in
//! `schema:@api.json#/components/schemas/Pet`.

use crate::failure::{self, Failure, Problem};
use crate::input::{Line, Lines};
use hf_kinds::internal::{Code, code_of};
use hf_kinds::{AnyKind, Error, Limits, Schema};
use std::path::Path;

/// Parses the argument `text`, which consists of `head`, a colon and `tail`. The error is a message
/// for the user.
pub fn parse(text: &str, head: &str, tail: &str) -> Result<AnyKind, String> {
    let Some(file) = tail.strip_prefix('@') else {
        return text.parse().map_err(|error| {
            let offset = Problem::in_text(0, &error).offset.checked_sub(head.len() + 1);
            match offset.and_then(|offset| tail.get(..offset)) {
                _ if Path::new(split(tail).0).is_file() => {
                    format!(
                        "the name of a schema file needs an @ before it; write it as schema:@{tail}"
                    )
                }
                Some(before) => {
                    let column = before.chars().count() + 1;
                    format!("{}, at character {column} of the schema", failure::explain(&error))
                }
                None => failure::explain(&error),
            }
        });
    };
    // `hf-kinds` accepts flags before the colon, but the text is not passed to it for a file.
    if head.split_whitespace().count() > 1 {
        return Err("with a schema file, pass --by-size or --size as a separate argument".into());
    }
    let (path, reference) = split(file);
    read_json_file(path, |text| Schema::at(text, reference)).map(AnyKind::from)
}

/// Splits `FILE#REFERENCE` into the path and the reference, which keeps its `#` and may be empty.
///
/// A file name may contain `#` too, so the path is the longest candidate that is an existing file.
/// If no candidate exists, the text is split at the first `#`.
fn split(file: &str) -> (&str, &str) {
    let mut ends = file.match_indices('#').map(|(end, _)| end);
    let known = ends.clone().chain([file.len()]).rfind(|&end| Path::new(&file[..end]).is_file());
    file.split_at(known.or(ends.next()).unwrap_or(file.len()))
}

/// Reads a JSON file in any supported encoding, and gives its text to `parse`. The error is a message
/// for the user, with the line and the column of a syntax error.
pub fn read_json_file<T>(
    path: &str,
    parse: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<T, String> {
    let read = || {
        let mut lines = Lines::open(Some(Path::new(path)), &Limits::DEFAULT)?;
        let whole = lines.whole()?;
        whole.check_is_text()?;
        whole.check_encoding().map_err(|problem| whole.failure(problem))?;
        parse(&whole.text).map_err(|error| match &error {
            Error::Invalid(why) if why.pointer().is_none() => {
                whole.failure(Problem::in_text(0, &error))
            }
            _ => Failure::Input(failure::explain(&error)),
        })
    };
    read().map_err(|failure| match failure {
        Failure::Input(message) | Failure::Usage(message) => message,
        Failure::PipeClosed => format!("cannot read {path}"),
    })
}

/// Converts an error from ranking the document on `line` into a message with a position.
///
/// The message has a hint for two common mistakes: passing an array of documents, and passing the
/// name of a file in place of a document.
pub fn explain(line: &Line<'_>, error: &Error) -> Problem {
    let mut problem = Problem::in_text(0, error);
    let holds_objects =
        line.text.strip_prefix('[').is_some_and(|it| it.trim_start().starts_with('{'));
    let is_at_root = matches!(error, Error::Invalid(why) if why.pointer() == Some(""));
    if holds_objects && is_at_root && code_of(error) == Some(Code::ExpectedObject) {
        problem.message += "; if this is an array of documents, take it apart with jq '.[]'";
    } else if Path::new(&*line.text).is_file() {
        problem.message += "; to read a file, pass --input";
    }
    problem
}
