//! Describes a prefix of a string to the shared ranking loop in `hf_bits::internal::completions`.
//!
//! That loop ranks a string of known length one character at a time. At each position it adds up
//! the *completions* of every smaller character: the number of ways to finish a matching string
//! after that character. This file looks those numbers up in the pattern's table of counts.

use crate::automaton::START;
use crate::language::Language;
use hf_bits::internal::completions::{Choices, Prefix};

/// A prefix of a string whose total length is known.
#[derive(Clone, Copy)]
pub(crate) struct Start<'a> {
    pub(crate) language: &'a Language,
    /// The state of the automaton after the prefix.
    pub(crate) state: usize,
    /// The number of characters still to come.
    pub(crate) left: usize,
}

impl<'a> Start<'a> {
    /// Returns the empty prefix of the strings of `length` characters. The table must already have
    /// the row for `length`.
    pub(crate) fn new(language: &'a Language, length: usize) -> Self {
        Self { language, state: START, left: length }
    }

    /// Returns the number of strings of `self.left` characters that lead from `state` to a match,
    /// as limbs (64-bit digits).
    #[inline]
    pub(crate) fn completions(&self, state: usize) -> &'a [u64] {
        self.language.row(self.left).map_or(&[], |row| row.of(state))
    }
}

impl Prefix for Start<'_> {
    #[inline]
    fn is_whole(&self) -> bool {
        self.left == 0
    }

    #[inline]
    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let row = self.language.row(self.left - 1);
        self.language.automaton.states[self.state].edges.iter().map(move |edge| Choices {
            first: edge.first as usize,
            length: edge.width(),
            completions: row.map_or(&[], |row| row.of(edge.target)),
        })
    }

    #[inline]
    fn push(&mut self, character: usize) {
        let edges = &self.language.automaton.states[self.state].edges;
        let edge = edges.iter().find(|edge| character <= edge.last as usize);
        self.state = edge.map_or(self.state, |edge| edge.target);
        self.left -= 1;
    }
}
