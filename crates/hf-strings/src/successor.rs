//! Steps from a matching string to the next one of the same length, so that iteration need not
//! unrank every string.
//!
//! It works like an odometer on the pattern's automaton. It needs no big-integer arithmetic,
//! because it reads the table of counts only to see whether a count is zero, which means that no
//! match can be completed.

use crate::automaton::{Edge, START};
use crate::language::Language;
use alloc::string::String;

impl Language {
    /// Returns the first of `edges` whose target can reach a match in exactly `left` more
    /// characters.
    #[inline]
    fn first_open<'a>(&self, edges: &'a [Edge], left: usize) -> Option<&'a Edge> {
        edges.iter().find(|edge| self.row(left).is_some_and(|row| !row.of(edge.target).is_empty()))
    }

    /// Replaces `text` with the next matching string of the same length, or returns `None` if there
    /// is no such string.
    ///
    /// It increases the last character that can be increased, and then makes each later character
    /// as small as possible.
    pub(crate) fn advance(&self, text: &mut String) -> Option<()> {
        let states = &self.automaton.states;
        let (mut state, mut left, mut raised) = (START, text.chars().count(), None);
        for (offset, character) in text.char_indices() {
            let (edge, later) = states[state].follow(character)?;
            (state, left) = (edge.target, left - 1);
            if character < edge.last {
                raised = Some((offset, u32::from(character) + 1, state, left));
            } else if let Some(edge) = self.first_open(later, left) {
                raised = Some((offset, edge.first.into(), edge.target, left));
            }
        }
        let (offset, character, mut state, left) = raised?;
        text.truncate(offset);
        text.push(char::from_u32(character)?);
        for left in (0..left).rev() {
            let edge = match &states[state].edges[..] {
                [only] => only,
                edges => self.first_open(edges, left)?,
            };
            text.push(edge.first);
            state = edge.target;
        }
        Some(())
    }

    /// Returns how many times the last character of `text` can be incremented while it stays on the
    /// same edge of the automaton. For `[a-e]` and the text `b`, that is 3.
    pub(crate) fn run_length(&self, text: &str) -> Option<u64> {
        let (mut state, mut run) = (START, 0);
        for character in text.chars() {
            let (edge, _) = self.automaton.states[state].follow(character)?;
            (state, run) = (edge.target, u64::from(edge.last) - u64::from(character));
        }
        Some(run)
    }
}
