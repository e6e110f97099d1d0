//! Compiles a parsed pattern to a deterministic finite automaton (DFA) whose edges are ranges of
//! characters.
//!
//! regex-automata builds a Thompson NFA, and from it a lazy DFA on UTF-8 bytes (the subset
//! construction). This module explores that DFA breadth first. From each state it tries one
//! character of each range that the pattern treats alike. Each look-ahead gets its own DFA, which
//! is combined with the main one by a DFA product.
//!
//! Because states are built on demand, the work is counted as it is done, in the steps of
//! `Limit::Table`. So an automaton that grows exponentially is abandoned early.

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

/// The steps charged per byte of an automaton. Building one byte takes about as long as filling
/// this many 64-bit words of a table of counts.
const STEPS_PER_BYTE: u64 = 4;

/// Returns the states of the DFA, with the start state first, and the steps that building them
/// took.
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

/// Like `determinise`, for a single expression without look-aheads.
fn states_of(expression: &Expression, limits: &Limits) -> Result<(Vec<State>, u64)> {
    let nfa = compile(expression, limits)?;
    let fixed_bytes = nfa.memory_usage();
    let steps_of_bytes =
        |cache: &Cache| STEPS_PER_BYTE * (fixed_bytes + cache.memory_usage()) as u64;
    // `MatchKind::All` keeps every match, so `a|ab` accepts `ab` as well as `a`. The cache is never
    // cleared, so the ID of each state stays valid.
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
            // Check after every edge, because one state can have thousands of new targets, each as
            // large as the pattern.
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

/// Converts an error of the lazy DFA. The DFA has no word boundaries and no limit on its cache, so
/// it can fail only by running out of state IDs.
fn exhausted<E>(_: E) -> Error {
    Error::OutOfMemory
}
