//! Parses the name of a JSON Schema kind for `AnyKind::from_str`.
//!
//! The syntax is `schema [--by-size | --size N]:JSON[#POINTER]`. `--by-size` orders the documents
//! from the smallest up, `--size N` keeps only those of size N, and the pointer selects a schema
//! within the JSON.

use crate::parameters::{number, placed, size};
use hf_bits::{Fault, Result};
use hf_schema::Schema;

const FORMS: &str =
    "write it as schema:JSON, optionally with --by-size or --size N before the colon";

/// Parses `text`. `head` and `tail` are its subslices before and after the first colon, and `tail`
/// is `None` if there is no colon.
pub(crate) fn parse(text: &str, head: &str, tail: Option<&str>) -> Result<Schema> {
    let mut flags = head.split_whitespace().skip(1);
    let (tail, is_by_size, one_size) = match (tail, [flags.next(), flags.next(), flags.next()]) {
        (Some(tail), [None, ..]) => (tail, false, None),
        (Some(tail), [Some("--by-size"), None, _]) => (tail, true, None),
        (Some(tail), [Some("--size"), Some(n), None]) => {
            (tail, true, Some(size(&number(text, n)?)?))
        }
        _ => return Err(Fault::Syntax(FORMS).at(0)),
    };
    if tail.starts_with('@') {
        let fault = Fault::Syntax("only the command reads a file; give the JSON itself");
        return Err(placed(fault.into(), text, tail));
    }
    // The last `#` starts the pointer, unless a quote follows it. JSON can have a `#` only inside a
    // string, so a `#` that belongs to the JSON is always followed by a closing quote.
    let end = tail.rfind(['#', '"']).filter(|&last| tail[last..].starts_with('#'));
    let (document, reference) = tail.split_at(end.unwrap_or(tail.len()));
    let schema = Schema::at(document, reference).map_err(|it| placed(it, text, document))?;
    Ok(match one_size {
        Some(size) => schema.of_size(size),
        None if is_by_size => schema.by_size(),
        None => schema,
    })
}
