//! A pattern's automaton, together with the table of counts that ranking uses.
//!
//! Row `n` of the table holds, for each state, the number of strings of `n` characters that lead
//! from that state to a match. Row 0 has 1 for each final state. Each later row follows from the
//! one before by dynamic programming: a state's count is the sum, over its edges, of the number of
//! characters on the edge times the target's count in the previous row.
//!
//! Rows are added on demand without a lock, and never move, so threads can read them while the
//! table grows. A count is a slice of limbs (64-bit digits), and zero is the empty slice. Work is
//! measured in the *steps* of `Limit::Table`, where a step is about one stored 64-bit word.

use crate::automaton::{Automaton, START, State};
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};
use once_cell::race::OnceBox;

/// The steps charged for a row apart from its counts, which cover its fields and three allocations.
pub(crate) const STEPS_PER_ROW: u64 = 32;

/// Returns the steps charged for a count of `state` that has `limbs` limbs. Additions are charged
/// less than storage, because adding a word in the CPU cache costs a fraction of storing a new one.
pub(crate) fn steps_of_count(state: &State, limbs: u64) -> u64 {
    let (words, edges) = (limbs + 1, state.edges.len() as u64);
    words + words * edges / 8 + edges / 2
}

/// The counts for one length.
pub(crate) struct Row {
    /// The states whose counts are stored. The counts of all other states are zero.
    states: Range<usize>,
    /// One count for each of `states`, followed by the total that `so_far` returns.
    counts: Counts,
    /// The steps charged for this row and all earlier rows together.
    pub(crate) steps: u64,
}

impl Row {
    /// Returns the number of strings of this row's length that lead from `state` to a match.
    #[inline]
    pub(crate) fn of(&self, state: usize) -> &[u64] {
        if self.states.contains(&state) { self.counts.get(state - self.states.start) } else { &[] }
    }

    /// Returns the number of matching strings of this row's length or shorter.
    #[inline]
    pub(crate) fn so_far(&self) -> &[u64] {
        self.counts.get(self.states.len())
    }
}

pub(crate) struct Language {
    pub(crate) automaton: Automaton,
    /// The rows, in blocks called shelves. Shelf `s` has room for `2^s` rows, so the table grows
    /// without moving any row.
    shelves: [OnceBox<Vec<OnceBox<Row>>>; usize::BITS as usize],
    rows: AtomicUsize,
}

/// Returns the shelf of the row for `length`, and the row's index on that shelf.
#[inline]
fn shelf_and_place(length: usize) -> (usize, usize) {
    let shelf = (length + 1).ilog2();
    (shelf as usize, length + 1 - (1 << shelf))
}

impl Language {
    pub(crate) fn new(automaton: Automaton) -> Self {
        Self { automaton, shelves: [const { OnceBox::new() }; _], rows: AtomicUsize::new(0) }
    }

    /// Returns the row for `length` if it has been built, in which case all earlier rows have been
    /// too.
    #[inline]
    pub(crate) fn row(&self, length: usize) -> Option<&Row> {
        let (level, place) = shelf_and_place(length);
        self.shelves[level].get()?[place].get()
    }

    /// Returns a lower bound on the number of rows. Another thread may be adding more.
    pub(crate) fn rows(&self) -> usize {
        self.rows.load(Ordering::Acquire)
    }

    /// Adds a row, if the limits allow it.
    pub(crate) fn grow(&self, limits: &Limits) -> Result<()> {
        let length = self.rows();
        let row =
            self.count(length.checked_sub(1).and_then(|shorter| self.row(shorter)), limits)?;
        let (level, place) = shelf_and_place(length);
        let places = self.shelves[level].get_or_try_init(|| {
            let mut places = Vec::new();
            memory::reserve_exact(&mut places, 1 << level)?;
            places.resize_with(1 << level, OnceBox::new);
            Result::<_>::Ok(Box::new(places))
        })?;
        places[place].get_or_init(|| Box::new(row));
        self.rows.fetch_max(length + 1, Ordering::Release);
        Ok(())
    }

    /// Computes the row that follows `shorter`, or row 0 if `shorter` is `None`.
    fn count(&self, shorter: Option<&Row>, limits: &Limits) -> Result<Row> {
        let all = &self.automaton.states;
        let states = shorter.map_or(0..all.len(), |shorter| {
            let counted = shorter.states.clone().filter(|&state| !shorter.of(state).is_empty());
            self.automaton.sources_of(counted)
        });
        let mut steps = shorter.map_or(0, |shorter| shorter.steps) + STEPS_PER_ROW;
        let limbs = shorter.map_or(0, |shorter| shorter.counts.limbs());
        let mut counts = Counts::with_room(states.len() + 1, limbs)?;
        let (mut count, mut so_far) =
            (Count::default(), Count::new(shorter.map_or(&[], Row::so_far)));
        for state in states.clone() {
            count.set(if shorter.is_none() && all[state].is_final { &[1] } else { &[] });
            for edge in &all[state].edges {
                count.add(
                    shorter.map_or(&[], |shorter| shorter.of(edge.target)),
                    edge.width() as u64,
                );
            }
            steps += steps_of_count(&all[state], count.limbs().len() as u64);
            limits.check(Limit::Table, steps)?;
            counts.push(count.limbs())?;
            so_far.add(count.limbs(), (state == START).into());
        }
        counts.push(so_far.limbs())?;
        Ok(Row { states, counts, steps: steps + so_far.limbs().len() as u64 })
    }
}
