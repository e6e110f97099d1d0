//! Concatenates the languages of two deterministic finite automata, by the subset construction.
//!
//! While a string is read, the first automaton is in one state. The second may have been started at
//! any earlier point where the first accepted, so it is in a set of states. A state of the result
//! is the set of all those states, where the states of the second automaton are numbered after
//! those of the first.

use crate::automaton::{Edge, START, State};
use crate::refusal::check_steps;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::{Limits, Result};

/// The approximate number of 64-bit words that a state of the result takes, apart from its set.
const STEPS_PER_STATE: u64 = 32;

/// Returns the states of the concatenation, and adds the work to `steps`.
pub(crate) fn concatenated(
    first: &[State],
    second: &[State],
    (steps, limits): (&mut u64, &Limits),
) -> Result<Vec<State>> {
    let offset = |id: usize| if id < first.len() { 0 } else { first.len() };
    let state = |id: usize| first.get(id).unwrap_or_else(|| &second[id - first.len()]);
    let closed = |mut set: Vec<usize>| {
        if set.iter().any(|&id| id < first.len() && first[id].is_final) {
            set.push(first.len() + START);
        }
        set.sort_unstable();
        set.dedup();
        set
    };
    let mut found = vec![closed(vec![START])];
    let (mut numbers, mut states) = (BTreeMap::from([(found[0].clone(), 0)]), Vec::new());
    while let Some(set) = found.get(states.len()).cloned() {
        let all_edges = set.iter().flat_map(|&id| &state(id).edges);
        let mut ends =
            Vec::from_iter(all_edges.flat_map(|it| [it.first as u32, it.last as u32 + 1]));
        ends.sort_unstable();
        ends.dedup();
        let mut edges = Vec::new();
        for range in ends.windows(2) {
            let Some((first, last)) = char::from_u32(range[0]).zip(char::from_u32(range[1] - 1))
            else {
                continue;
            };
            let follow = |&id: &usize| Some(state(id).follow(first)?.0.target + offset(id));
            let next = closed(set.iter().filter_map(follow).collect());
            *steps += 4 * set.len() as u64;
            if !next.is_empty() {
                let target = *numbers.entry(next).or_insert_with_key(|next| {
                    found.push(next.clone());
                    *steps += STEPS_PER_STATE;
                    found.len() - 1
                });
                Edge { first, last, target }.add_to(&mut edges)?;
            }
        }
        check_steps(*steps, limits)?;
        let is_final = set.iter().any(|&id| id >= first.len() && state(id).is_final);
        states.push(State { edges, is_final });
    }
    Ok(states)
}
