//! The user's names for elements.

use crate::failure::{Failure, Problem, shorten, tell};
use crate::input::list::csv_quoted;
use crate::input::{Lines, heuristics};
use hf_kinds::{Limit, Limits};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Distinct names, in the order of their lines.
#[derive(Default)]
pub struct Items {
    names: Vec<String>,
    elements: HashMap<String, usize>,
    /// Those that composing changes, by what it gives. `None` where that is the same for several.
    decomposed: HashMap<String, Option<usize>>,
    /// The elements whose names would start a comment.
    like_comments: Vec<usize>,
}

/// What a name is looked up and sorted by. Editors and mail swap spaces for non-breaking ones.
pub fn key(name: &str) -> Cow<'_, str> {
    const NON_BREAKING: [char; 3] = ['\u{A0}', '\u{2007}', '\u{202F}'];
    if name.contains(NON_BREAKING) { name.replace(NON_BREAKING, " ").into() } else { name.into() }
}

/// The same with its accents composed. Some systems save them as characters of their own.
pub fn composed(name: &str) -> Cow<'_, str> {
    if is_nfc(name) { key(name) } else { key(name).nfc().collect::<String>().into() }
}

impl Items {
    /// The caller checks that there are as many as are `needed`. That catches a name that was taken
    /// for a comment.
    ///
    /// Filler can be a name, so it is left out only if the file would be refused with it, or if it is
    /// the fences around all the names.
    pub fn read(mut lines: Lines, needed: Option<usize>, limits: &Limits) -> Result<Self, Failure> {
        let (mut items, mut is_noted) = (Self::default(), needed.is_some());
        let (mut filler, mut left_out) = (BTreeSet::new(), BTreeSet::new());
        let mut has_open_quote = false;
        while let Some(line) = lines.next_line()? {
            if line.looks_like_comment() {
                if !std::mem::replace(&mut is_noted, true) {
                    line.note("skipped as a comment, as is any line that starts with #; if it is an item, put it in double quotes");
                }
                continue;
            }
            if let Some(offset) = line.text.find(char::REPLACEMENT_CHARACTER) {
                let message =
                    "a character was lost when this was converted; save it again as UTF-8";
                return Err(line.failure(Problem::new(offset, message)));
            }
            if line.text.starts_with('"')
                && line.text.matches('"').count() % 2 == 1
                && !std::mem::replace(&mut has_open_quote, true)
            {
                line.note("this quote does not end in its line; a name has one line, so the quote is part of it");
            }
            limits.check(Limit::Elements, items.len() as u64 + 1)?;
            match (items.add(&name_on(&line.text)), line.looks_like_filler()) {
                (Ok(()), true) => _ = filler.insert(items.len() - 1),
                (Ok(()), false) => {}
                (Err(_), true) => left_out.extend(items.element(&name_on(&line.text))),
                (Err(problem), false) => return Err(line.failure(problem)),
            }
        }
        if let [open, .., close] = &items.names[..]
            && needed.is_none()
            && [0, items.len() - 1].iter().all(|end| filler.contains(end))
            && heuristics::is_fence(close)
            && open.strip_prefix(close).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        {
            left_out.extend([0, items.len() - 1]);
        }
        let is_surplus = needed == Some(items.len() - filler.len());
        let dropped = if is_surplus { &filler } else { &left_out };
        let name = |element: &usize| quote(&items.names[*element]);
        if let Some(name) = dropped.first().map(name) {
            tell(format_args!(
                "note: a line such as {name} is skipped; if it is an item, put it in double quotes"
            ));
        }
        if let Some(name) = filler.difference(dropped).next().filter(|_| needed.is_none()).map(name)
        {
            tell(format_args!("note: the line {name} counts as an item"));
        }
        Ok(items.without(dropped))
    }

    fn add(&mut self, name: &str) -> Result<(), Problem> {
        let (element, key) = (self.len(), key(name));
        if name.is_empty() {
            return Err(Problem::new(0, "an item cannot be empty"));
        }
        if self.elements.contains_key(&*key) {
            return Err(Problem::new(0, format!("the item {} is repeated", quote(name))));
        }
        if !is_nfc(name) {
            let entry = self.decomposed.entry(composed(name).into_owned());
            entry.and_modify(|only| *only = None).or_insert(Some(element));
        }
        self.like_comments.extend(name.starts_with('#').then_some(element));
        self.elements.insert(key.into_owned(), element);
        self.names.push(name.into());
        Ok(())
    }

    fn without(self, elements: &BTreeSet<usize>) -> Self {
        if elements.is_empty() {
            return self;
        }
        let mut kept = Self::default();
        for (_, name) in self.names.iter().enumerate().filter(|(i, _)| !elements.contains(i)) {
            // They were all taken once before.
            let _ = kept.add(name);
        }
        kept
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn names_of(&self, list: &[impl Clone + TryInto<usize>]) -> Result<Vec<&String>, Failure> {
        let names: Option<Vec<&String>> =
            list.iter().map(|element| self.names.get(element.clone().try_into().ok()?)).collect();
        let too_few = || format!("this value needs more than the {} items", self.len());
        names.ok_or_else(|| Failure::Input(too_few()))
    }

    /// Whether a line that looks like a comment starts with a name.
    pub fn one_starts(&self, line: &str) -> bool {
        let line = key(line.trim_start());
        self.like_comments.iter().any(|&element| line.starts_with(&*key(&self.names[element])))
    }

    /// Whether a cell or a word of `text` is a name.
    pub fn one_is_in(&self, text: &str) -> bool {
        let cells = text.split(|c| ",;\t|\"'[](){}".contains(c)).map(str::trim);
        let mut names = cells.flat_map(|cell| cell.split_whitespace().chain([cell]));
        names.any(|name| self.element(name).is_some())
    }

    /// The element of a name that stands at `offset`.
    pub fn find(&self, name: &str, offset: usize) -> Result<usize, Problem> {
        self.element(name).ok_or_else(|| {
            let cause =
                if heuristics::is_missing(name) { ", and marks a missing value" } else { "" };
            Problem::new(offset, format!("{} is not one of the items{cause}", quote(name)))
        })
    }

    /// That of the same name, or else of the only one that differs just in how it is composed.
    pub fn element(&self, name: &str) -> Option<usize> {
        self.elements.get(&*key(name)).copied().or_else(|| {
            let name = composed(name);
            match (self.elements.get(&*name), self.decomposed.get(&*name)) {
                (Some(&only), None) | (None, Some(&Some(only))) => Some(only),
                _ => None,
            }
        })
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
