//! The sets of strings that a schema can describe: patterns, formats and alphabets.

mod alphabet;
mod assertions;
mod formats;
mod syntax;

pub(crate) use alphabet::Alphabet;
pub(crate) use assertions::automaton;
pub(crate) use formats::Format;
pub(crate) use syntax::{Wildcards, doubt, has_look_ahead};
