//! The steps of the table that a call needs, from rough counts, of which only two rows are kept.

use crate::automaton::{Automaton, START};
use crate::language::{STEPS_PER_ROW, steps_of_count};
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::internal::size::Rough;
use hf_bits::{Limit, Limits, Result};

/// Rounding loses far less than one part in so many.
const PRECISION: u64 = 1 << 24;

/// A rough row takes about as long as so many edges, besides its own.
const WORK_PER_ROW: u64 = 8;

/// A few seconds' worth. Past it, a raised limit is left to stop the table as it grows.
const MOST_WORK: u64 = 1 << 28;

/// How far the table has to go.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    /// It needs no greater length.
    pub(crate) last: usize,
    /// It can stop at the string with this rank, counted from the first of this length. The rank is
    /// seldom needed, so it is rounded only then.
    pub(crate) string: Option<(&'a dyn Fn() -> Rough, usize)>,
}

impl Goal<'_> {
    /// All the lengths below `end`.
    #[inline]
    pub(crate) fn below(end: usize) -> Self {
        Self { last: end.saturating_sub(1), string: None }
    }
}

pub(crate) struct Forecast {
    /// The table is sure to be over the limit.
    pub(crate) is_over: bool,
    /// A limit that admits it, unless finding one is itself more work than the limit allows.
    pub(crate) enough: Option<u64>,
}

impl Forecast {
    pub(crate) fn new(automaton: &Automaton, goal: Goal<'_>, limits: &Limits) -> Result<Self> {
        let allowed = limits.get(Limit::Table);
        // A step is at most two units of work, so a table that takes more is over the limit.
        let most_work = allowed.saturating_mul(2).min(MOST_WORK);
        let rows = goal.string.map_or(goal.last, |(_, shortest)| shortest) as u64;
        if rows > most_work / WORK_PER_ROW {
            return Ok(Self {
                is_over: rows.saturating_mul(STEPS_PER_ROW) > allowed,
                enough: None,
            });
        }
        let string = goal.string.map(|(rank, shortest)| (rank(), shortest));
        let (mut states, mut shorter_states) = (0..automaton.states.len(), 0..0);
        let (mut counts, mut shorter) = (Vec::<Option<Rough>>::new(), Vec::new());
        let (mut so_far, mut numbered, mut may_have_ended) = (None, None, false);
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

/// `None` is zero.
fn sum(a: Option<Rough>, b: Option<Rough>) -> Option<Rough> {
    a.zip(b).map(|(a, b)| a.plus(b)).or(a).or(b)
}

/// A rough count can be a bit short, so with one to spare this is never too few.
fn words(count: Option<Rough>, spare_bits: u64) -> u64 {
    count.map_or(0, |count| (count.bits() + spare_bits).div_ceil(64))
}

/// By more than rounding can explain.
fn is_well_above(a: Rough, b: Rough) -> bool {
    a.times(Rough::new(PRECISION, 0)) > b.times(Rough::new(PRECISION + 1, 0))
}
