//! Not public API. Operations on regular languages, for hf-schema, which has to combine several
//! patterns that apply to one string.
//!
//! Each operation that builds an automaton adds its work to a `Work`, and fails with `OverLimit` if
//! that one automaton takes more than the default `Limit::Table`.

use crate::automaton::{Automaton, Edge, START, State};
use crate::concatenation::concatenated;
use crate::determinise::determinise;
use crate::forecast::{Forecast, Goal};
use crate::look_aheads::narrowed;
use crate::minimisation::minimised;
use crate::pattern::Pattern;
use crate::strings::Strings;
use crate::{syntax, totals};
use alloc::{collections::BTreeSet, sync::Arc, vec, vec::Vec};
use core::fmt;
use core::ops::RangeInclusive;
use hf_bits::internal::cast::index;
use hf_bits::{Limit, Limits, Natural, Result};

const LIMITS: &Limits = &Limits::DEFAULT;

/// The steps of `Limit::Table` that operations have taken so far.
pub type Work = u64;

/// A deterministic finite automaton. Clones share it, and share its table of counts.
#[derive(Clone)]
pub struct Dfa(Arc<Pattern>);

impl Dfa {
    fn new(states: Vec<State>) -> Self {
        Self(Arc::new(Pattern::of_automaton(Automaton::new(states))))
    }

    /// Calls `build` with a count of steps of its own, and adds that to `work` even if it fails.
    fn built(work: &mut Work, build: impl FnOnce(&mut u64) -> Result<Vec<State>>) -> Result<Self> {
        let mut steps = 0;
        let states = build(&mut steps);
        *work += steps;
        states.map(Self::new)
    }

    fn automaton(&self) -> &Automaton {
        &self.0.language().expect("`of_automaton` has built it").automaton
    }

    fn states(&self) -> &[State] {
        &self.automaton().states
    }

    /// Returns the automaton of a pattern in the syntax of `Strings::matching`.
    pub fn matching(pattern: &str, work: &mut Work) -> Result<Self> {
        let parsed = syntax::parse(pattern)?;
        Self::built(work, |steps| {
            let outcome = determinise(&parsed, LIMITS);
            *steps = outcome.as_ref().map_or(LIMITS.get(Limit::Table), |(_, steps)| *steps);
            outcome.map(|(states, _)| states)
        })
    }

    /// Returns the automaton that accepts every string.
    #[must_use]
    pub fn everything() -> Self {
        let edge = |(first, last)| Edge { first, last, target: START };
        let edges = [('\0', '\u{D7FF}'), ('\u{E000}', char::MAX)].map(edge).into();
        Self::new(vec![State { edges, is_final: true }])
    }

    /// Returns the automaton that accepts just these words, which is their trie.
    #[must_use]
    pub fn of_words(words: &BTreeSet<&str>) -> Self {
        let empty = || State { edges: Vec::new(), is_final: false };
        let mut states = vec![empty()];
        for word in words {
            let mut state = START;
            for character in word.chars() {
                // The words ascend, so only the last edge of a state can be shared.
                if states[state].edges.last().is_none_or(|edge| edge.first != character) {
                    let edge = Edge { first: character, last: character, target: states.len() };
                    states[state].edges.push(edge);
                    states.push(empty());
                }
                state = states[state].edges.last().map_or(state, |edge| edge.target);
            }
            states[state].is_final = true;
        }
        Self::new(states)
    }

    /// Keeps the strings that `other` accepts, or if `is_negative` those that it rejects.
    pub fn narrowed(&self, other: &Self, is_negative: bool, work: &mut Work) -> Result<Self> {
        Self::built(work, |steps| {
            narrowed(self.states(), other.states(), is_negative, (steps, LIMITS))
        })
    }

    /// Returns the automaton of the strings of `self` followed by a string of `other`.
    pub fn followed_by(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Self::built(work, |steps| concatenated(self.states(), other.states(), (steps, LIMITS)))
    }

    /// Returns an automaton for the same strings, with the fewest states if that is quick to find.
    #[must_use]
    pub fn minimised(&self) -> Self {
        minimised(self.states()).map_or_else(|| self.clone(), Self::new)
    }

    /// Returns whether `text` is one of the strings.
    #[must_use]
    pub fn accepts(&self, text: &str) -> bool {
        self.automaton().check(text).is_ok()
    }

    /// Returns the lengths of the shortest and the longest string, or `None` if there is no string.
    /// The second is `u64::MAX` if there are infinitely many.
    #[must_use]
    pub fn lengths(&self) -> Option<(u64, u64)> {
        let (states, longest) = (self.states(), self.automaton().longest);
        let (mut seen, mut level, mut length) = (vec![false; states.len()], vec![START], 0);
        while !level.iter().any(|&state| states[state].is_final) {
            let targets = level.iter().flat_map(|&it| &states[it].edges).map(|edge| edge.target);
            level = targets.filter(|&it| !core::mem::replace(&mut seen[it], true)).collect();
            length += level.first().map(|_| 1)?;
        }
        Some((length, longest.map_or(u64::MAX, |longest| longest as u64)))
    }

    /// Returns the characters that a string can start with, in ascending order.
    pub fn first_characters(&self) -> impl Iterator<Item = RangeInclusive<char>> {
        self.states()[START].edges.iter().map(|edge| edge.first..=edge.last)
    }

    /// Counts the strings whose length is in `lengths`, without building a table. The time depends
    /// on the end of the range, even if no string is that long.
    pub fn count<N: Natural>(&self, lengths: RangeInclusive<u64>, work: &mut Work) -> Result<N> {
        totals::count(self.states(), lengths, work)
    }

    /// Returns whether the table of counts up to the length `longest` is sure to exceed the default
    /// limit, and a limit that is high enough for it if one can be found.
    pub fn table(&self, longest: u64) -> Result<(bool, Option<u64>)> {
        let goal = Goal::below(index(longest).saturating_add(1));
        Forecast::new(self.automaton(), goal, LIMITS).map(|it| (it.is_over, it.enough))
    }

    /// Returns the strings as a kind. Its `pattern` is empty, so it must not be compared or shown.
    #[must_use]
    pub fn strings(&self) -> Strings {
        Strings::of_pattern(self.0.clone())
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfa").finish_non_exhaustive()
    }
}
