//! The counting rule: the start of a string whose length is known.

use crate::automaton::START;
use crate::language::Language;
use hf_bits::internal::completions::{Choices, Prefix};

#[derive(Clone, Copy)]
pub(crate) struct Start<'a> {
    pub(crate) language: &'a Language,
    pub(crate) state: usize,
    /// The characters to come.
    pub(crate) left: usize,
}

impl<'a> Start<'a> {
    /// The empty start of the strings of a length whose row is there.
    pub(crate) fn new(language: &'a Language, length: usize) -> Self {
        Self { language, state: START, left: length }
    }

    /// How many ways there are to go on, were it in `state`.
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
