//! Applies a look-ahead at the start of a pattern, by the DFA product construction.
//!
//! The look-ahead `(?=X)` has its own DFA (deterministic finite automaton), which accepts every
//! string that starts with a match of `X`. A state of the product pairs a state of the pattern with
//! a state of the look-ahead. The product accepts the intersection of the two languages, or their
//! difference for `(?!X)`. Work is counted in the steps of `Limit::Table`, where a step is about
//! one 64-bit word of memory.

use crate::automaton::{Edge, State};
use crate::refusal::check_steps;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

/// The approximate number of 64-bit words that a state of the product takes, apart from its edges.
const STEPS_PER_STATE: u64 = 32;
/// The steps charged for each candidate edge of the product.
const STEPS_PER_EDGE: u64 = 4;

/// Returns the DFA of the strings that `pattern` accepts and `ahead` accepts too, or, if
/// `is_negative`, that `ahead` rejects. Adds its work to `steps`.
pub(crate) fn narrowed(
    pattern: &[State],
    ahead: &[State],
    is_negative: bool,
    (steps, limits): (&mut u64, &Limits),
) -> Result<Vec<State>> {
    let has_matched = matched(ahead);
    // Classifies a state of `ahead`, where the argument `None` means that `ahead` had no edge. The
    // result is `None` if the look-ahead has failed, `Some(None)` if it holds whatever follows, and
    // `Some(Some(state))` if it is still undecided.
    let outcome = |state: Option<usize>| match state.map(|state| has_matched[state]) {
        Some(false) => Some(state),
        is_match => (is_match.is_some() != is_negative).then_some(None),
    };
    let Some(start) = outcome(Some(0)) else {
        return Ok(vec![State { edges: Vec::new(), is_final: false }]);
    };
    let (mut found, mut numbers) = (vec![(0, start)], BTreeMap::from([((0, start), 0)]));
    let mut states = Vec::new();
    while let Some(&(own, other)) = found.get(states.len()) {
        let mut edges: Vec<Edge> = Vec::new();
        for edge in &pattern[own].edges {
            for (first, last, next) in pieces(edge, other.map_or(&[], |it| &ahead[it].edges)) {
                *steps += STEPS_PER_EDGE;
                let Some(next) = other.map_or(Some(None), |_| outcome(next)) else { continue };
                let target = *numbers.entry((edge.target, next)).or_insert_with(|| {
                    found.push((edge.target, next));
                    *steps += STEPS_PER_STATE;
                    found.len() - 1
                });
                Edge { first, last, target }.add_to(&mut edges)?;
            }
        }
        check_steps(*steps, limits)?;
        let holds = other.is_none_or(|other| ahead[other].is_final != is_negative);
        memory::push(&mut states, State { edges, is_final: pattern[own].is_final && holds })?;
    }
    Ok(states)
}

/// Splits the characters of `edge` at the boundaries of the edges `others`. Each piece is its first
/// character, its last character, and its target in `others`, if it has one.
fn pieces(edge: &Edge, others: &[Edge]) -> impl Iterator<Item = (char, char, Option<usize>)> {
    let mut next = Some(edge.first);
    core::iter::from_fn(move || {
        let first = next?;
        let (last, target) = match others.get(others.partition_point(|other| other.last < first)) {
            Some(other) if other.first <= first => (other.last, Some(other.target)),
            Some(other) => ((first..other.first).next_back()?, None),
            None => (char::MAX, None),
        };
        next = (last..=edge.last).nth(1);
        Some((first, last.min(edge.last), target))
    })
}

/// Returns, for each state, whether it accepts every possible continuation. The product treats all
/// such states as one, because otherwise it would keep states apart that no longer differ.
fn matched(states: &[State]) -> Vec<bool> {
    const CHARACTERS: usize = 0x11_0000 - 0x800;

    let is_total = |state: &State| state.edges.iter().map(Edge::width).sum::<usize>() == CHARACTERS;
    let mut has_matched = Vec::from_iter(states.iter().map(|it| it.is_final && is_total(it)));
    let sources = crate::automaton::sources(states);
    let mut open = Vec::from_iter((0..states.len()).filter(|&state| !has_matched[state]));
    while let Some(state) = open.pop() {
        open.extend(
            sources[state].iter().filter(|&&source| core::mem::take(&mut has_matched[source])),
        );
    }
    has_matched
}
