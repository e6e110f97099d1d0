//! From an expression to states with edges on characters. regex-automata makes each state on demand,
//! on UTF-8, so the work is counted as it goes, and an automaton that explodes is given up early.

use crate::automaton::{Edge, State};
use crate::look_aheads::narrowed;
use crate::refusal::check_steps;
use crate::syntax::{Expression, Parsed};
use alloc::{collections::BTreeMap, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Error, Limit, Limits, Result};
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};
use regex_automata::{Anchored, MatchKind, util::start};

/// A byte of an automaton takes about as long to make as this many words of a table.
const STEPS_PER_BYTE: u64 = 4;

/// The states, of which the first is the start, and the steps that they took.
pub(crate) fn determinise(parsed: &Parsed, limits: &Limits) -> Result<(Vec<State>, u64)> {
    let (mut states, mut steps) = states_of(&parsed.expression, limits)?;
    for (ahead, is_negative) in &parsed.look_aheads {
        let (ahead, more) = states_of(ahead, limits)?;
        steps += more;
        check_steps(steps, limits)?;
        states = narrowed(&states, &ahead, *is_negative, (&mut steps, limits))?;
    }
    Ok((states, steps))
}

fn states_of(expression: &Expression, limits: &Limits) -> Result<(Vec<State>, u64)> {
    let nfa = compile(expression, limits)?;
    let fixed_bytes = nfa.memory_usage();
    let steps_of_bytes =
        |cache: &Cache| STEPS_PER_BYTE * (fixed_bytes + cache.memory_usage()) as u64;
    // With `All`, `a|ab` keeps `ab`. The cache is never cleared, so each state keeps its identity.
    let config = DFA::config().match_kind(MatchKind::All).cache_capacity(usize::MAX);
    let dfa =
        DFA::builder().configure(config.minimum_cache_clear_count(Some(0))).build_from_nfa(nfa);
    let dfa = dfa.map_err(exhausted)?;
    let mut cache = dfa.create_cache();
    let start = dfa.start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes));
    let mut found = Vec::from([start.map_err(exhausted)?]);
    let mut numbers = BTreeMap::from([(found[0], 0)]);

    let (mut states, mut tried, mut steps) = (Vec::new(), 0, 0);
    while let Some(&source) = found.get(states.len()) {
        let mut edges: Vec<Edge> = Vec::new();
        for ends in expression.boundaries.windows(2) {
            let Some((first, last)) = char::from_u32(ends[0]).zip(char::from_u32(ends[1] - 1))
            else {
                continue;
            };
            let mut buffer = [0; 4];
            let mut bytes = first.encode_utf8(&mut buffer).bytes();
            let next = bytes.try_fold(source, |at, byte| dfa.next_state(&mut cache, at, byte));
            let next = next.map_err(exhausted)?;
            tried += 1;
            // One state can have thousands of new targets, each as large as the pattern.
            check_steps(tried + steps_of_bytes(&cache), limits)?;
            if next.is_dead() {
                continue;
            }
            let target = *numbers.entry(next).or_insert_with(|| {
                found.push(next);
                found.len() - 1
            });
            Edge { first, last, target }.add_to(&mut edges)?;
        }
        let is_final = dfa.next_eoi_state(&mut cache, source).map_err(exhausted)?.is_match();
        tried += (edges.len() * size_of::<Edge>() / 8) as u64;
        memory::push(&mut states, State { edges, is_final })?;
        steps = tried + steps_of_bytes(&cache);
        check_steps(steps, limits)?;
    }
    Ok((states, steps))
}

fn compile(expression: &Expression, limits: &Limits) -> Result<NFA> {
    let allowed = limits.get(Limit::Table);
    let config = NFA::config()
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(index(allowed / STEPS_PER_BYTE)));
    thompson::Compiler::new().configure(config).build_from_hir(&expression.hir).map_err(|error| {
        error.size_limit().map_or(Error::OutOfMemory, |_| too_many_steps(limits, None))
    })
}

/// With no word boundary and no limit of its own, an automaton fails only when its numbers for states run out.
fn exhausted<E>(_: E) -> Error {
    Error::OutOfMemory
}
