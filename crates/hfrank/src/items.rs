//! The user's names for elements.

use crate::failure::{Failure, Problem, shorten};
use crate::input::Lines;
use crate::input::list::csv_quoted;
use hf_bits::{Limit, Limits};
use std::borrow::Cow;
use std::collections::HashMap;

/// Distinct names, in the order of their lines.
pub struct Items {
    names: Vec<String>,
    elements: HashMap<String, usize>,
}

/// What a name is looked up and sorted by. Editors and mail swap spaces for non-breaking ones.
pub fn key(name: &str) -> Cow<'_, str> {
    const NON_BREAKING: [char; 3] = ['\u{A0}', '\u{2007}', '\u{202F}'];
    if name.contains(NON_BREAKING) { name.replace(NON_BREAKING, " ").into() } else { name.into() }
}

impl Items {
    pub fn read(mut lines: Lines, limits: &Limits) -> Result<Self, Failure> {
        let mut items = Self { names: Vec::new(), elements: HashMap::new() };
        while let Some(line) = lines.next_line(&mut || Ok(()))? {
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
