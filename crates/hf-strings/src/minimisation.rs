//! Merges the states of a deterministic finite automaton that accept the same strings, by Moore's
//! algorithm. A table of counts has a column for each state, so this makes ranking cheaper.

use crate::automaton::{Edge, State};
use alloc::{collections::BTreeMap, vec::Vec};

/// The most edges that are visited in all rounds together. A chain of `n` states takes `n` rounds
/// and has nothing to merge, so the search gives up after a few hundredths of a second.
const MOST_WORK: usize = 1 << 20;

/// Returns the merged states, or `None` if finding them would take too long. No edge of `states`
/// may lead to a state that accepts nothing.
pub(crate) fn minimised(states: &[State]) -> Option<Vec<State>> {
    let work_per_round: usize = states.iter().map(|state| 4 + state.edges.len()).sum();
    let (mut classes, mut count) = (alloc::vec![0; states.len()], 0);
    for _ in 0..MOST_WORK / work_per_round {
        // Two states stay in one class if both or neither are final, and each character leads from
        // both to the same class.
        let mut numbers = BTreeMap::new();
        let mut refined = Vec::new();
        for state in states {
            let mut edges = Vec::new();
            for edge in &state.edges {
                Edge { target: classes[edge.target], ..*edge }.add_to(&mut edges).ok()?;
            }
            let next = numbers.len();
            refined.push(*numbers.entry(State { edges, is_final: state.is_final }).or_insert(next));
        }
        // Classes are numbered by their first state, so a round that splits none keeps the numbers.
        if numbers.len() == count {
            let mut merged = Vec::from_iter(numbers);
            merged.sort_unstable_by_key(|(_, class)| *class);
            return Some(merged.into_iter().map(|(state, _)| state).collect());
        }
        (classes, count) = (refined, numbers.len());
    }
    None
}
