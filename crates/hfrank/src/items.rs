//! The user's names for elements.

use crate::failure::{Failure, Problem, shorten};
use crate::input::Lines;
use crate::input::list::csv_quoted;
use hf_kinds::{Limit, Limits};
use std::borrow::Cow;
use std::collections::HashMap;

/// Distinct names, in the order of their lines.
pub struct Items {
    names: Vec<String>,
    elements: HashMap<String, usize>,
    /// The elements whose names would start a comment.
    like_comments: Vec<usize>,
}

/// What a name is looked up and sorted by. Editors and mail swap spaces for non-breaking ones.
pub fn key(name: &str) -> Cow<'_, str> {
    const NON_BREAKING: [char; 3] = ['\u{A0}', '\u{2007}', '\u{202F}'];
    if name.contains(NON_BREAKING) { name.replace(NON_BREAKING, " ").into() } else { name.into() }
}

impl Items {
    /// If the caller checks their number, that catches a name that was taken for a comment.
    pub fn read(mut lines: Lines, is_counted: bool, limits: &Limits) -> Result<Self, Failure> {
        let mut items =
            Self { names: Vec::new(), elements: HashMap::new(), like_comments: Vec::new() };
        let mut is_noted = is_counted;
        while let Some(line) = lines.next_line(&mut || Ok(()))? {
            if line.looks_like_comment() {
                if !std::mem::replace(&mut is_noted, true) {
                    line.note("skipped as a comment, as is any line that starts with #; if it is an item, put it in double quotes");
                }
                continue;
            }
            if let Some(offset) = line.text.find(char::REPLACEMENT_CHARACTER) {
                let message = "this is not UTF-8, and a legacy code page cannot be told from another; save the file as UTF-8";
                return Err(line.failure(Problem::new(offset, message)));
            }
            limits.check(Limit::Elements, items.len() as u64 + 1)?;
            let name = name_on(&line.text);
            if name.is_empty() {
                return Err(line.failure(Problem::new(0, "an item cannot be empty")));
            }
            if items.elements.insert(key(&name).into_owned(), items.len()).is_some() {
                return Err(
                    line.failure(Problem::new(0, format!("the item {} is repeated", quote(&name))))
                );
            }
            if name.starts_with('#') {
                items.like_comments.push(items.len());
            }
            items.names.push(name.into_owned());
        }
        Ok(items)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Whether a line that looks like a comment starts with a name.
    pub fn one_starts(&self, line: &str) -> bool {
        let line = key(line.trim_start());
        self.like_comments.iter().any(|&element| line.starts_with(&*key(&self.names[element])))
    }

    /// The element of a name that stands at `offset`.
    pub fn find(&self, name: &str, offset: usize) -> Result<usize, Problem> {
        let unknown = || Problem::new(offset, format!("{} is not one of the items", quote(name)));
        self.element(name).ok_or_else(unknown)
    }

    pub fn element(&self, name: &str) -> Option<usize> {
        self.elements.get(key(name).as_ref()).copied()
    }
}

/// A line is one name. A spreadsheet puts quotes around one that has a comma or a quote in it.
fn name_on(line: &str) -> Cow<'_, str> {
    let line = line.trim();
    match line.strip_prefix('"').and_then(|rest| csv_quoted(rest, '"')) {
        Some((name, "")) => name,
        _ => line.into(),
    }
}

/// The line that reads back as `name`.
pub fn line_for(name: &str) -> Cow<'_, str> {
    if name_on(name) == name && !name.starts_with(['#', '\u{FEFF}']) {
        name.into()
    } else {
        format!("\"{}\"", name.replace('"', "\"\"")).into()
    }
}

/// A name for a message.
pub fn quote(name: &str) -> String {
    format!("{:?}", shorten(name))
}
