//! An automaton with its counts: how many strings of each length lead from each state to a match.
//! The rows are added on demand, with no lock, and never move.

use crate::automaton::{Automaton, START};
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};
use hf_bits::internal::completions::{Count, Table};
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};
use once_cell::race::OnceBox;

/// What a row takes besides its counts: its own fields, and three allocations.
const STEPS_PER_ROW: u64 = 32;

/// The counts for one length.
pub(crate) struct Row {
    /// Those of all other states are zero.
    states: Range<usize>,
    /// One for each of `states`, and then `so_far`.
    counts: Table,
    /// For this row and all before it.
    steps: u64,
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
    /// At least so many rows are there.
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

    /// The row for a length, which is made if the limits allow it.
    #[inline]
    pub(crate) fn reach(&self, length: usize, limits: &Limits) -> Result<&Row> {
        limits.check(Limit::Table, (length as u64).saturating_mul(STEPS_PER_ROW))?;
        loop {
            if let Some(row) = self.row(length.min(usize::MAX - 1)) {
                return limits.check(Limit::Table, row.steps).map(|()| row);
            }
            self.grow(limits)?;
        }
    }

    #[inline(never)]
    fn grow(&self, limits: &Limits) -> Result<()> {
        let length = self.rows.load(Ordering::Acquire);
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
        let Automaton { states: all, sources, .. } = &self.automaton;
        let states = shorter.map_or(0..all.len(), |shorter| {
            let counted = shorter.states.clone().filter(|&state| !shorter.of(state).is_empty());
            let ranges = counted.map(|state| sources[state].clone()).filter(|all| !all.is_empty());
            ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0)
        });
        let mut steps = shorter.map_or(0, |shorter| shorter.steps) + STEPS_PER_ROW;
        let limbs = shorter.map_or(0, |shorter| shorter.counts.limbs());
        let mut counts = Table::with_room(states.len() + 1, limbs)?;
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
            // An addition in the cache costs a fraction of a new word.
            let (words, edges) = (count.limbs().len() as u64 + 1, all[state].edges.len() as u64);
            steps += words + words * edges / 8 + edges / 2;
            limits.check(Limit::Table, steps)?;
            counts.push(count.limbs())?;
            so_far.add(count.limbs(), (state == START).into());
        }
        counts.push(so_far.limbs())?;
        Ok(Row { states, counts, steps: steps + so_far.limbs().len() as u64 })
    }
}
