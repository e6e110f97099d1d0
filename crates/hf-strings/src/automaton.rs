//! The deterministic finite automaton (DFA) of a pattern, with edges labelled by ranges of
//! characters.
//!
//! `determinise` produces the states. `Automaton::new` then removes the edges to dead states, so
//! that every remaining edge can lead to a match.

use alloc::{vec, vec::Vec};
use core::ops::Range;
use hf_bits::internal::memory;
use hf_bits::{Fault, Result};

/// The index of the start state.
pub(crate) const START: usize = 0;

/// A transition to the state `target` on any character from `first` to `last`, inclusive. The range
/// never spans the surrogate code points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub(crate) first: char,
    pub(crate) last: char,
    pub(crate) target: usize,
}

impl Edge {
    /// Returns the number of characters on the edge.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.last as usize - self.first as usize + 1
    }

    /// Appends this edge to `edges`. If it continues the range of the last edge and has the same
    /// target, the two are merged.
    pub(crate) fn add_to(self, edges: &mut Vec<Self>) -> Result<()> {
        match edges.last_mut() {
            Some(edge)
                if edge.target == self.target && edge.last as u32 + 1 == self.first as u32 =>
            {
                edge.last = self.last;
                Ok(())
            }
            _ => memory::push(edges, self),
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State {
    /// The outgoing edges, in ascending order of their characters.
    pub(crate) edges: Vec<Edge>,
    pub(crate) is_final: bool,
}

impl State {
    /// Returns the edge for `character` and the edges after it, or `None` if no edge has
    /// `character`.
    #[inline]
    pub(crate) fn follow(&self, character: char) -> Option<(&Edge, &[Edge])> {
        let later = &self.edges[self.edges.iter().position(|edge| character <= edge.last)?..];
        later.split_first().filter(|(edge, _)| edge.first <= character)
    }
}

pub(crate) struct Automaton {
    pub(crate) states: Vec<State>,
    /// For each state, a range of indices that includes every state with an edge to it.
    pub(crate) sources: Vec<Range<usize>>,
    /// The length of the longest matching string, or `None` if infinitely many strings match.
    pub(crate) longest: Option<usize>,
}

impl Automaton {
    /// Builds the automaton from `states`, which must all be reachable from the start state.
    pub(crate) fn new(mut states: Vec<State>) -> Self {
        let mut sources = sources(&states);
        // A state is alive if it can reach a final state. Search backward from the final states.
        let mut is_alive = Vec::from_iter(states.iter().map(|state| state.is_final));
        let mut open = Vec::from_iter((0..states.len()).filter(|&state| is_alive[state]));
        while let Some(state) = open.pop() {
            let is_new = |source: &&usize| !core::mem::replace(&mut is_alive[**source], true);
            open.extend(sources[state].iter().filter(is_new));
        }
        for (i, state) in states.iter_mut().enumerate() {
            state.edges.retain(|edge| is_alive[edge.target]);
            sources[i].retain(|_| is_alive[i]);
        }
        let hull =
            |all: &Vec<usize>| all.first().map_or(0..0, |&first| first..all[all.len() - 1] + 1);
        Self {
            longest: longest(&states, &sources),
            sources: sources.iter().map(hull).collect(),
            states,
        }
    }

    /// Returns a range of indices that includes every state with an edge to one of `targets`.
    pub(crate) fn sources_of(&self, targets: impl Iterator<Item = usize>) -> Range<usize> {
        let ranges = targets.map(|state| self.sources[state].clone()).filter(|all| !all.is_empty());
        ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0)
    }

    /// Checks that the whole of `text` matches.
    pub(crate) fn check(&self, text: &str) -> Result<()> {
        let mut state = &self.states[START];
        for (offset, character) in text.char_indices() {
            let Some((edge, _)) = state.follow(character) else {
                return Err(
                    Fault::Syntax("the pattern does not allow this character here").at(offset)
                );
            };
            state = &self.states[edge.target];
        }
        let too_short =
            || Fault::Syntax("the pattern does not let a string end here").at(text.len());
        if state.is_final { Ok(()) } else { Err(too_short()) }
    }
}

/// Returns, for each state, the source state of each edge that leads to it.
pub(crate) fn sources(states: &[State]) -> Vec<Vec<usize>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (source, state) in states.iter().enumerate() {
        state.edges.iter().for_each(|edge| sources[edge.target].push(source));
    }
    sources
}

/// Returns the length of the longest path from the start state, or `None` if it can reach a cycle.
///
/// This is Kahn's topological sort on the reversed edges. A state is settled once all its targets
/// are, which never happens to a state that can reach a cycle.
fn longest(states: &[State], sources: &[Vec<usize>]) -> Option<usize> {
    let mut waiting = Vec::from_iter(states.iter().map(|state| state.edges.len()));
    let mut settled = Vec::from_iter((0..states.len()).filter(|&state| waiting[state] == 0));
    let mut lengths = vec![0; states.len()];
    while let Some(state) = settled.pop() {
        for &source in &sources[state] {
            lengths[source] = lengths[source].max(lengths[state] + 1);
            waiting[source] -= 1;
            settled.extend((waiting[source] == 0).then_some(source));
        }
    }
    (waiting[START] == 0).then(|| lengths[START])
}
