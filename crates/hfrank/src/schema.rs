//! Reads a kind whose values are the documents that match a JSON Schema, and explains why a
//! document cannot be ranked.
//!
//! The schema is either in the argument (`schema:JSON`) or in a file (`schema:@FILE`). A reference
//! after the file name selects one schema from a larger document, as in
//! `schema:@api.json#/components/schemas/Pet`.

use crate::arguments::SchemaSettings;
use crate::failure::{self, Failure, Problem};
use crate::input::{Line, read_json_file};
use hf_kinds::internal::{Code, code_of, json};
use hf_kinds::internal_kinds::{SchemaFlags, split_pointer};
use hf_kinds::{AnyKind, Error};
use std::path::{Component, Path, PathBuf};

/// A schema that has not been read yet, because that needs flags which may come after the kind.
#[derive(Clone)]
pub struct Unread {
    flags: SchemaFlags,
    /// The text after the colon.
    tail: String,
}

impl Unread {
    /// Parses the argument `text`, which consists of `head`, a colon and `tail`. The error is a
    /// message for the user.
    pub fn parse(text: &str, head: &str, tail: &str) -> Result<Self, String> {
        let flags = SchemaFlags::parse(text, head).map_err(|error| failure::explain(&error))?;
        Ok(Self { flags, tail: tail.into() })
    }

    pub fn read(&self, settings: &SchemaSettings) -> Result<AnyKind, Failure> {
        let file = self.tail.strip_prefix('@').map(split);
        let flags = self.flags_with(settings, file.map(|(path, _)| Path::new(path)));
        let schema = flags.and_then(|flags| {
            if let Some((path, reference)) = file {
                read_json_file(Path::new(path), |text| flags.read(text, reference))
            } else {
                let (document, reference) = split_pointer(&self.tail);
                flags.read(document, reference).map_err(|error| self.explain_inline(&error))
            }
        });
        schema.map(AnyKind::from).map_err(Failure::Usage)
    }

    /// Adds the command's flags to those in the name. `main` is the schema's file, if it has one.
    fn flags_with(
        &self,
        settings: &SchemaSettings,
        main: Option<&Path>,
    ) -> Result<SchemaFlags, String> {
        let mut flags = self.flags.clone();
        if let Some(dialect) = settings.dialect {
            flags.options = flags.options.with_dialect(dialect);
        }
        if let Some(class) = &settings.alphabet {
            flags.options = flags.options.with_alphabet(class);
        }
        // The other files may refer back to the schema by the name of its file.
        let (folder, own) = (
            main.and_then(Path::parent),
            main.filter(|it| !settings.refs.is_empty() && it.is_file()),
        );
        for path in settings.refs.iter().map(PathBuf::as_path).chain(own) {
            let text = read_json_file(path, |text| json::parse(text, 256).map(|_| text.to_owned()));
            // Most messages name the file already, but one about a repeated key does not.
            let text = text.map_err(|message| {
                let name = path.display().to_string();
                if message.contains(&format!("{name}: ")) {
                    message
                } else {
                    format!("{name}: {message}")
                }
            })?;
            flags.options =
                flags.options.with_ref(&relative_uri(path, folder.unwrap_or(Path::new(""))), &text);
        }
        Ok(flags)
    }

    fn explain_inline(&self, error: &Error) -> String {
        let (tail, message) = (&self.tail, failure::explain(error));
        match error {
            _ if Path::new(split(tail).0).is_file() => {
                format!(
                    "the name of a schema file needs an @ before it; write it as schema:@{tail}"
                )
            }
            Error::Invalid(why)
                if let Some(before) = why.position().and_then(|end| tail.get(..end)) =>
            {
                format!("{message}, at character {} of the schema", before.chars().count() + 1)
            }
            _ => message,
        }
    }
}

/// Returns the relative URI by which a document in `folder` refers to the file `path`.
fn relative_uri(path: &Path, folder: &Path) -> String {
    // Symbolic links are not followed, because a `$ref` knows nothing of them.
    let steps = |path: &Path| {
        let mut steps = Vec::new();
        for step in std::env::current_dir().unwrap_or_default().join(path).components() {
            match step {
                Component::ParentDir => _ = steps.pop(),
                _ => steps.push(
                    step.as_os_str()
                        .to_string_lossy()
                        .replace('%', "%25")
                        .replace('#', "%23")
                        .replace(':', "%3A"),
                ),
            }
        }
        steps
    };
    let (to, from) = (steps(path), steps(folder));
    let shared = to.iter().zip(&from).take_while(|(a, b)| a == b).count();
    "../".repeat(from.len() - shared) + &to[shared..].join("/")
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
