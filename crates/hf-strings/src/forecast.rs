//! Estimates the cost of a pattern's table of counts before the table is built.
//!
//! The table has a row for each string length, with the number of ways to reach a match from each
//! state of the automaton. Its cost depends on how many limbs (64-bit digits) those counts have. So
//! the forecast runs the same recurrence as `language` on approximate counts (`Rough`), and keeps
//! only two rows at a time. `growth` uses the result to fail early, and to suggest a limit that is
//! high enough.
//!
//! Two units appear here. *Steps* measure the real table, as `Limit::Table` does. *Work* measures
//! the forecast itself, with one unit for each state or edge that it visits.

use crate::automaton::{Automaton, START};
use crate::language::{STEPS_PER_ROW, steps_of_count};
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::internal::size::Rough;
use hf_bits::{Limit, Limits, Result};

/// The relative rounding error of an approximate count is far less than `1 / PRECISION`.
const PRECISION: u64 = 1 << 24;

/// The fixed work for one approximate row, apart from its states and edges.
const WORK_PER_ROW: u64 = 8;

/// The maximum work of a forecast, which takes a few seconds. If the limit has been raised so far
/// that this does not settle the question, the table is only checked as it grows.
const MOST_WORK: u64 = 1 << 28;

/// How far one call needs the table to grow.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    /// The greatest length that the call can need.
    pub(crate) last: usize,
    /// For unranking, the rank of the wanted string and the length whose first string has rank 0.
    /// The table can stop at the row that contains that string. The rank is a closure because a
    /// forecast is seldom needed, and only a forecast needs the rank rounded.
    pub(crate) string: Option<(&'a dyn Fn() -> Rough, usize)>,
}

impl Goal<'_> {
    /// Returns the goal of all the lengths below `end`.
    #[inline]
    pub(crate) fn below(end: usize) -> Self {
        Self { last: end.saturating_sub(1), string: None }
    }
}

pub(crate) struct Forecast {
    /// Whether the table is certain to exceed the limit.
    pub(crate) is_over: bool,
    /// A limit that is high enough for the table, or `None` if finding one would take too much
    /// work.
    pub(crate) enough: Option<u64>,
}

impl Forecast {
    pub(crate) fn new(automaton: &Automaton, goal: Goal<'_>, limits: &Limits) -> Result<Self> {
        let allowed = limits.get(Limit::Table);
        // The forecast does at most two units of work per step of the table. So if it needs more
        // than twice the allowed steps, the table is over the limit.
        let most_work = allowed.saturating_mul(2).min(MOST_WORK);
        let rows = goal.string.map_or(goal.last, |(_, shortest)| shortest) as u64;
        if rows > most_work / WORK_PER_ROW {
            return Ok(Self {
                is_over: rows.saturating_mul(STEPS_PER_ROW) > allowed,
                enough: None,
            });
        }
        let string = goal.string.map(|(rank, shortest)| (rank(), shortest));
        // `counts` is the current row, for the range `states`. `shorter` is the previous row, for
        // the range `shorter_states`.
        let (mut states, mut shorter_states) = (0..automaton.states.len(), 0..0);
        let (mut counts, mut shorter) = (Vec::<Option<Rough>>::new(), Vec::new());
        // `so_far` counts the matching strings up to the current length, and `numbered` counts
        // those of at least the goal's minimum length. `may_have_ended` is set once the wanted
        // string may have been reached.
        let (mut so_far, mut numbered, mut may_have_ended) = (None, None, false);
        // `least` and `enough` are a lower and an upper bound on the steps of the table.
        let (mut least, mut enough, mut work) = (0u64, 0u64, 0u64);
        for length in 0..=goal.last {
            let (mut lower, mut upper) = (STEPS_PER_ROW, STEPS_PER_ROW);
            counts.clear();
            memory::reserve(&mut counts, states.len())?;
            for state in &automaton.states[states.clone()] {
                let mut count = (length == 0 && state.is_final).then_some(Rough::ONE);
                for edge in &state.edges {
                    let later = shorter.get(edge.target.wrapping_sub(shorter_states.start));
                    let width = Rough::new(edge.width() as u64, 0);
                    count = sum(count, later.copied().flatten().map(|later| width.times(later)));
                }
                lower += steps_of_count(state, words(count, 0));
                upper += steps_of_count(state, words(count, 1));
                work += 1 + state.edges.len() as u64;
                counts.push(count);
            }
            let whole = counts.get(START.wrapping_sub(states.start)).copied().flatten();
            so_far = sum(so_far, whole);
            enough = enough.saturating_add(upper + words(so_far, 1));
            if !may_have_ended {
                least = least.saturating_add(lower + words(so_far, 0));
            }
            if let Some((rank, _)) = string.filter(|&(_, shortest)| length >= shortest) {
                numbered = sum(numbered, whole);
                if numbered.is_some_and(|numbered| is_well_above(numbered, rank)) {
                    break;
                }
                may_have_ended = numbered.is_some_and(|numbered| !is_well_above(rank, numbered));
            }
            work += WORK_PER_ROW;
            if work > most_work && length < goal.last {
                let is_over = least.max(rows * STEPS_PER_ROW) > allowed;
                return Ok(Self { is_over, enough: None });
            }
            let counted = states.clone().zip(&counts).filter(|(_, count)| count.is_some());
            let next = automaton.sources_of(counted.map(|(state, _)| state));
            shorter_states = core::mem::replace(&mut states, next);
            core::mem::swap(&mut counts, &mut shorter);
        }
        Ok(Self { is_over: least > allowed, enough: Some(enough) })
    }
}

/// Adds two approximate counts, where `None` is zero.
fn sum(a: Option<Rough>, b: Option<Rough>) -> Option<Rough> {
    a.zip(b).map(|(a, b)| a.plus(b)).or(a).or(b)
}

/// Returns the number of limbs in `count`. An approximate count can be one bit too short, so
/// `spare_bits = 1` gives an upper bound.
fn words(count: Option<Rough>, spare_bits: u64) -> u64 {
    count.map_or(0, |count| (count.bits() + spare_bits).div_ceil(64))
}

/// Returns whether `a` exceeds `b` by more than rounding can explain.
fn is_well_above(a: Rough, b: Rough) -> bool {
    a.times(Rough::new(PRECISION, 0)) > b.times(Rough::new(PRECISION + 1, 0))
}
