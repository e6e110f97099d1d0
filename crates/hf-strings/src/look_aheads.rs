//! Look-aheads at the start of a pattern, as the product of its automaton with that of each
//! look-ahead.

use crate::automaton::{Edge, State};
use crate::refusal::check_steps;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

/// A state of the product and its edges take about so many words, besides those of each edge.
const STEPS_PER_STATE: u64 = 32;
const STEPS_PER_EDGE: u64 = 4;

/// The strings of `pattern` that `ahead` has too, or that it lacks. It adds to `steps`.
pub(crate) fn narrowed(
    pattern: &[State],
    ahead: &[State],
    is_negative: bool,
    (steps, limits): (&mut u64, &Limits),
) -> Result<Vec<State>> {
    let has_matched = matched(ahead);
    // The outer `None` is a failure, and the inner one a look-ahead that holds whatever follows.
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

/// An edge, cut where those of another state are, with the target that each piece has there.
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

/// Whether each state takes all that may follow. Those are one state of the product, which else
/// would go on telling apart what no longer matters.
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
