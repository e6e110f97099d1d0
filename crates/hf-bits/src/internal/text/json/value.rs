//! A JSON value, and its text.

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

#[derive(Clone, Debug)]
pub struct Members {
    pub all: Vec<(String, Json)>,
    /// Their places, in the order of their names.
    by_name: Vec<usize>,
}

impl Members {
    /// The error is a name that is repeated.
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

    /// How many items or members it has.
    pub fn parts(&self) -> usize {
        match self {
            Self::Array(items) => items.len(),
            Self::Object(members) => members.all.len(),
            _ => 0,
        }
    }

    /// Whether `test` holds for each number in it.
    pub fn all_numbers(&self, test: fn(&Decimal) -> bool) -> bool {
        match self {
            Self::Number(number) => test(number),
            Self::Array(items) => items.iter().all(|item| item.all_numbers(test)),
            Self::Object(members) => members.all.iter().all(|(_, value)| value.all_numbers(test)),
            _ => true,
        }
    }

    /// In one line, with no spaces.
    pub fn compact(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, false);
        text
    }

    /// A text that two values have just if a validator takes them for equal.
    pub fn key(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, true);
        text
    }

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

/// Ends an array or an object that has a comma after each of its parts.
pub fn close(text: &mut String, bracket: char) {
    if text.ends_with(',') {
        text.pop();
    }
    text.push(bracket);
}

pub fn write_string(characters: impl Iterator<Item = char>, text: &mut String) {
    text.push('"');
    for character in characters {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            // Some readers of lines end one at each of the last three.
            '\0'..' ' | '\x7F' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                _ = write!(text, "\\u{:04x}", u32::from(character));
            }
            _ => text.push(character),
        }
    }
    text.push('"');
}
