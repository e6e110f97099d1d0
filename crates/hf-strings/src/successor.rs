//! The next string of the same length. It looks at the counts only to see which are zero.

use crate::automaton::{Edge, START};
use crate::language::Language;
use alloc::string::String;

impl Language {
    /// The first of `edges` after which `left` more characters can lead to a match.
    #[inline]
    fn first_open<'a>(&self, edges: &'a [Edge], left: usize) -> Option<&'a Edge> {
        edges.iter().find(|edge| self.row(left).is_some_and(|row| !row.of(edge.target).is_empty()))
    }

    /// Raises the last character that can be raised, and makes the later ones as low as they can be.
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

    /// How often the last character can go up by one, on the same edge.
    pub(crate) fn run_length(&self, text: &str) -> Option<u64> {
        let (mut state, mut run) = (START, 0);
        for character in text.chars() {
            let (edge, _) = self.automaton.states[state].follow(character)?;
            (state, run) = (edge.target, u64::from(edge.last) - u64::from(character));
        }
        Some(run)
    }
}
