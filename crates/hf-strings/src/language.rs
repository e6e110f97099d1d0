//! An automaton with its counts: how many strings of each length lead from each state to a match.
//! The rows are added on demand, with no lock, and never move.

use crate::automaton::{Automaton, START, State};
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};
use once_cell::race::OnceBox;

/// What a row takes besides its counts: its own fields, and three allocations.
pub(crate) const STEPS_PER_ROW: u64 = 32;

/// For a count of so many limbs. An addition in the cache costs a fraction of a new word.
pub(crate) fn steps_of_count(state: &State, limbs: u64) -> u64 {
    let (words, edges) = (limbs + 1, state.edges.len() as u64);
    words + words * edges / 8 + edges / 2
}

/// The counts for one length.
pub(crate) struct Row {
    /// Those of all other states are zero.
    states: Range<usize>,
    /// One for each of `states`, and then `so_far`.
    counts: Counts,
    /// For this row and all before it.
    pub(crate) steps: u64,
}

impl Row {
    #[inline]
    pub(crate) fn of(&self, state: usize) -> &[u64] {
        if self.states.contains(&state) { self.counts.get(state - self.states.start) } else { &[] }
    }

    /// The strings of the language that are no longer than this.
    #[inline]
    pub(crate) fn so_far(&self) -> &[u64] {
        self.counts.get(self.states.len())
    }
}

pub(crate) struct Language {
    pub(crate) automaton: Automaton,
    /// Shelf `s` has room for 2^s rows.
    shelves: [OnceBox<Vec<OnceBox<Row>>>; usize::BITS as usize],
    rows: AtomicUsize,
}

#[inline]
fn shelf_and_place(length: usize) -> (usize, usize) {
    let shelf = (length + 1).ilog2();
    (shelf as usize, length + 1 - (1 << shelf))
}

impl Language {
    pub(crate) fn new(automaton: Automaton) -> Self {
        Self { automaton, shelves: [const { OnceBox::new() }; _], rows: AtomicUsize::new(0) }
    }

    /// The row for a length, if it is there. Then so are all before it.
    #[inline]
    pub(crate) fn row(&self, length: usize) -> Option<&Row> {
        let (level, place) = shelf_and_place(length);
        self.shelves[level].get()?[place].get()
    }

    /// At least so many rows are there.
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

    /// The row after `shorter`, or the first.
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
