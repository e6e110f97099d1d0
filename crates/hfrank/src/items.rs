//! The names that a user gives to the elements 0, 1, 2, … of a list. Each name is called an *item*.
//!
//! Items come from a file with one name per line, for `--items` and `hide`, or from standard input
//! for `reveal`. This file reads them, and looks up the element for a name. A lookup tolerates two
//! changes that other programs make to text: replacing spaces with non-breaking spaces, and
//! changing the Unicode normalisation of accented letters.

use crate::failure::{Failure, Problem, shorten, tell};
use crate::input::list::csv_quoted;
use crate::input::{Lines, heuristics};
pub use hf_kinds::internal::item_key as key;
use hf_kinds::{Limit, Limits};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// A list of distinct names. The element of a name is its index in the list.
#[derive(Default)]
pub struct Items {
    names: Vec<String>,
    /// The element for the [`key`] of each name.
    elements: HashMap<String, usize>,
    /// The elements of the names that are not in Unicode normalisation form C (NFC), keyed by their
    /// [`composed`] form. The value is `None` if several such names have the same composed form.
    decomposed: HashMap<String, Option<usize>>,
    /// The elements whose names start with `#`, and so look like comments.
    like_comments: Vec<usize>,
}

/// Returns the [`key`] of `name` in NFC, where a letter and its accent are one character. Some
/// systems save the accent as a separate character.
pub fn composed(name: &str) -> Cow<'_, str> {
    if is_nfc(name) { key(name) } else { key(name).nfc().collect::<String>().into() }
}

impl Items {
    /// Reads one name per line, skipping blank lines and `#` comments.
    ///
    /// `needed` is the number of items that the kind requires, if that number is fixed. The caller
    /// checks the count, which catches a name that was mistaken for a comment. If `needed` is
    /// `None`, there is no such check, so the first comment gets a note on standard error.
    ///
    /// A *filler* line is a Markdown code fence or a row of empty cells such as `,,`. Filler could
    /// be a real name, so it is dropped only in these cases:
    ///
    /// - The file has exactly `needed` names once all filler is dropped.
    /// - The same filler occurs twice, or is an empty name, which would otherwise be an error.
    /// - `needed` is `None`, and the first and last lines are a pair of fences, of which the first
    ///   names a language.
    pub fn read(mut lines: Lines, needed: Option<usize>, limits: &Limits) -> Result<Self, Failure> {
        let (mut items, mut is_noted) = (Self::default(), needed.is_some());
        // `filler` has the elements of all filler lines, and `left_out` has the elements to drop
        // under the last two rules above.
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
                let message = "a character was lost in an earlier change of encoding; restore it and save the file as UTF-8";
                return Err(line.failure(Problem::new(offset, message)));
            }
            if line.text.starts_with('"')
                && line.text.matches('"').count() % 2 == 1
                && !std::mem::replace(&mut has_open_quote, true)
            {
                line.note("this quote does not end on its line, so it is read as part of the name; a name cannot span several lines");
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
            tell(format_args!(
                "note: the line {name} is read as an item, although it may be only formatting"
            ));
        }
        Ok(items.without(dropped))
    }

    /// Appends a name. An empty or repeated name is an error.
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

    /// Removes the names of `elements`, and renumbers the remaining names.
    fn without(self, elements: &BTreeSet<usize>) -> Self {
        if elements.is_empty() {
            return self;
        }
        let mut kept = Self::default();
        for (_, name) in self.names.iter().enumerate().filter(|(i, _)| !elements.contains(i)) {
            // This cannot fail, because `add` has already accepted each of these names.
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

    /// Returns the name of each element of `list`. An element that has no name is an error.
    pub fn names_of(&self, list: &[impl Clone + TryInto<usize>]) -> Result<Vec<&String>, Failure> {
        let names: Option<Vec<&String>> =
            list.iter().map(|element| self.names.get(element.clone().try_into().ok()?)).collect();
        let too_few =
            || format!("this value needs more than the {} items in the --items file", self.len());
        names.ok_or_else(|| Failure::Input(too_few()))
    }

    /// Whether `line` starts with one of the names that begin with `#`.
    pub fn one_starts(&self, line: &str) -> bool {
        let line = key(line.trim_start());
        self.like_comments.iter().any(|&element| line.starts_with(&*key(&self.names[element])))
    }

    /// Whether any part of `text` between separators, quotes, brackets or spaces is a name.
    pub fn one_is_in(&self, text: &str) -> bool {
        let cells = text.split(|c| ",;\t|\"'[](){}".contains(c)).map(str::trim);
        let mut names = cells.flat_map(|cell| cell.split_whitespace().chain([cell]));
        names.any(|name| self.element(name).is_some())
    }

    /// Returns the element for `name`. An unknown name is an error at byte `offset` of the input.
    pub fn find(&self, name: &str, offset: usize) -> Result<usize, Problem> {
        self.element(name).ok_or_else(|| {
            let cause =
                if heuristics::is_missing(name) { ", and marks a missing value" } else { "" };
            Problem::new(offset, format!("{} is not one of the items{cause}", quote(name)))
        })
    }

    /// Returns the element for `name`. If no item matches exactly, an item that differs only in
    /// Unicode normalisation is accepted, provided that there is only one such item.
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

/// Returns the name on a line of an items file, without the spaces and CSV quotes around it. A
/// spreadsheet adds those quotes to a name that contains a comma or a quote.
fn name_on(line: &str) -> Cow<'_, str> {
    let line = line.trim();
    match line.strip_prefix('"').and_then(|rest| csv_quoted(rest, '"')) {
        Some((name, "")) => name,
        _ => line.into(),
    }
}

/// Returns `name` as a line of an items file, quoted if it would not otherwise be read back
/// unchanged.
pub fn line_for(name: &str) -> Cow<'_, str> {
    if name_on(name) == name && !name.starts_with(['#', '\u{FEFF}']) {
        name.into()
    } else {
        format!("\"{}\"", name.replace('"', "\"\"")).into()
    }
}

/// Quotes `name` for use in a message, and shortens it if it is long.
pub fn quote(name: &str) -> String {
    format!("{:?}", shorten(name))
}
