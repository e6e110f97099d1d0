//! The tree of a parsed JSON value, and the functions that write it back as text.

use super::Decimal;
use alloc::{string::String, vec::Vec};
use core::fmt::Write;

#[derive(Clone, Debug)]
pub enum Json {
    Null,
    Bool(bool),
    Number(Decimal),
    String(String),
    Array(Vec<Json>),
    Object(Members),
}

/// The members of an object, whose names are distinct.
#[derive(Clone, Debug)]
pub struct Members {
    /// The names and values, in their written order.
    pub all: Vec<(String, Json)>,
    /// The indexes into `all`, sorted by name for binary search.
    by_name: Vec<usize>,
}

impl Members {
    /// Indexes the members by name. If a name is repeated, that name is returned as the error.
    pub(super) fn new(mut all: Vec<(String, Json)>) -> Result<Self, String> {
        let mut by_name = Vec::from_iter(0..all.len());
        by_name.sort_by_key(|&place| &all[place].0);
        match by_name.windows(2).find(|pair| all[pair[0]].0 == all[pair[1]].0) {
            Some(pair) => Err(all.swap_remove(pair[0]).0),
            None => Ok(Self { all, by_name }),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Json> {
        let found = self.by_name.binary_search_by(|&place| self.all[place].0.as_str().cmp(name));
        Some(&self.all[self.by_name[found.ok()?]].1)
    }
}

impl Json {
    pub fn get(&self, name: &str) -> Option<&Self> {
        if let Self::Object(members) = self { members.get(name) } else { None }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    pub fn as_array(&self) -> Option<&[Self]> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    /// The number of items of an array or members of an object. It is 0 for any other value.
    pub fn parts(&self) -> usize {
        match self {
            Self::Array(items) => items.len(),
            Self::Object(members) => members.all.len(),
            _ => 0,
        }
    }

    /// Whether `test` holds for every number in the value, at any depth.
    pub fn all_numbers(&self, test: fn(&Decimal) -> bool) -> bool {
        match self {
            Self::Number(number) => test(number),
            Self::Array(items) => items.iter().all(|item| item.all_numbers(test)),
            Self::Object(members) => members.all.iter().all(|(_, value)| value.all_numbers(test)),
            _ => true,
        }
    }

    /// The JSON text of the value, on one line and with no whitespace between tokens.
    pub fn compact(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, false);
        text
    }

    /// A canonical text, which is the same for two values exactly when JSON Schema considers them
    /// equal. The order of members is ignored, and `1.0` equals `1`.
    pub fn key(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, true);
        text
    }

    /// Appends the canonical form of `key` if `is_key`, and otherwise the form of `compact`.
    fn write(&self, text: &mut String, is_key: bool) {
        match self {
            Self::Null => text.push_str("null"),
            Self::Bool(value) => text.push_str(if *value { "true" } else { "false" }),
            Self::Number(number) if is_key => number.write_key(text),
            Self::Number(number) => number.write(text),
            Self::String(string) => write_string(string.chars(), text),
            Self::Array(items) => {
                text.push('[');
                for item in items {
                    item.write(text, is_key);
                    text.push(',');
                }
                close(text, ']');
            }
            Self::Object(Members { all, by_name }) => {
                text.push('{');
                for (written, &sorted) in by_name.iter().enumerate() {
                    let (name, value) = &all[if is_key { sorted } else { written }];
                    write_string(name.chars(), text);
                    text.push(':');
                    value.write(text, is_key);
                    text.push(',');
                }
                close(text, '}');
            }
        }
    }
}

/// Ends an array or object that was written with a comma after every item or member: removes the
/// last comma and appends `bracket`.
pub fn close(text: &mut String, bracket: char) {
    if text.ends_with(',') {
        text.pop();
    }
    text.push(bracket);
}

/// Appends `characters` to `text` as a quoted and escaped JSON string.
pub fn write_string(characters: impl Iterator<Item = char>, text: &mut String) {
    text.push('"');
    for character in characters {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            // The last three are escaped because some programs treat them as line breaks.
            '\0'..' ' | '\x7F' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                _ = write!(text, "\\u{:04x}", u32::from(character));
            }
            _ => text.push(character),
        }
    }
    text.push('"');
}
