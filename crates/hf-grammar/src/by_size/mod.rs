//! The order by size, which lists all the values of size 0, then those of size 1, and so on.
//!
//! The size of a value is the sum of 1 for each variant, list element and map entry in it, and of
//! the sizes of its leaves. A leaf's size is usually its bit length. `docs/type-orders.md` defines
//! the order within a size.
//!
//! The algorithm is the recursive method for counting decomposable structures. A table has a *row*
//! for each size and a *column* for each part (each type within the grammar), and holds the number
//! of values of that part with that size. A product, a list or the values of a map are split into
//! *pairs* of a head (the first item) and a tail (the rest), whose counts are convolutions. Ranking
//! adds up the counts of what comes before a value, and unranking subtracts them. Both use an
//! explicit stack.
//!
//! This file builds the rows on demand and looks up counts. The work is measured in *steps*, about
//! one for each multiplication and each 64-bit word, and is bounded by `Limit::Table`.

mod collections;
mod columns;
mod counts;
mod estimate;
mod leaves;
mod maps;
mod rank;
mod rows;
mod shrink;
mod small;
mod unrank;

use crate::grammar::{Grammar, Id};
use alloc::{boxed::Box, vec::Vec};
use columns::{Collection, Column, Columns, Halves, Series};
use counts::Row;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::internal::size::{Rough, too_many_steps};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Result};
use once_cell::race::OnceBox;
use rows::Goal;

/// Columns that cost at most this many steps per row are built under any limit, because the error
/// for an exceeded limit needs them to estimate a sufficient one.
const FEW_COLUMNS_COST: u64 = 1 << 17;

/// The rows that have been computed so far. A row never moves, so threads share the rows without a
/// lock.
#[derive(Debug, Default)]
pub(crate) struct SharedRows {
    columns: OnceBox<Columns>,
    /// Block `i` holds the `2^i` rows from size `2^i − 1` on.
    blocks: [OnceBox<Vec<OnceBox<Row<Nat>>>>; 32],
}

impl SharedRows {
    /// Starts one call's use of the table, and builds the columns if they do not exist yet.
    pub(crate) fn open<'a>(
        &'a self,
        grammar: &'a Grammar,
        limits: &'a Limits,
    ) -> Result<Table<'a>> {
        let columns = self.columns.get_or_try_init(|| {
            let cost = Columns::cost_of_arrays(grammar);
            if cost > FEW_COLUMNS_COST && limits.check(Limit::Table, cost).is_err() {
                return Err(too_many_steps(limits, None));
            }
            Ok(Box::new(Columns::new(grammar)))
        })?;
        Ok(Table { tables: self, grammar, columns, rows: Vec::new(), limits })
    }

    /// Returns the cell that holds, or will hold, the row of `size`.
    fn slot(&self, size: usize) -> Result<&OnceBox<Row<Nat>>> {
        let level = (size + 1).ilog2();
        let block = self.blocks.get(level as usize).ok_or(Error::OutOfMemory)?;
        let block = block.get_or_try_init(|| {
            let mut slots = Vec::new();
            memory::reserve_exact(&mut slots, 1 << level)?;
            slots.resize_with(1 << level, OnceBox::new);
            Ok::<_, Error>(Box::new(slots))
        })?;
        Ok(&block[size + 1 - (1 << level)])
    }
}

/// One call's view of the shared table.
pub(crate) struct Table<'a> {
    tables: &'a SharedRows,
    grammar: &'a Grammar,
    columns: &'a Columns,
    /// The rows that this call has reached and checked against its limits, indexed by size.
    rows: Vec<&'a Row<Nat>>,
    limits: &'a Limits,
}

/// The size of a value, and its rank among the values of that size.
type Placed = (usize, Nat);

/// The set of all pairs of a head and a tail whose sizes add up to `size`.
struct Pairs<'a> {
    halves: Halves,
    size: usize,
    /// The number of such pairs.
    count: &'a Nat,
}

impl<'a> Table<'a> {
    /// Returns the number of values of the whole type that have this size.
    pub(crate) fn count_of_size(&mut self, size: usize) -> Result<Nat> {
        if size as u64 > self.columns.largest_size(self.columns.root) {
            return Ok(Nat::default());
        }
        self.reach(Goal::Size(size))?;
        Ok(self.count(self.columns.root, size).clone())
    }

    fn count(&self, column: usize, size: usize) -> &'a Nat {
        &self.rows[size].counts[column]
    }

    fn count_in(&self, series: Series, size: usize) -> &'a Nat {
        match series {
            Series::Column(column) => self.count(column, size),
            Series::Link { collection, link, .. } => {
                &self.rows[link + size].cells[collection].links[link]
            }
        }
    }

    /// Returns the pairs of this size in the column `pair`.
    fn pairs(&self, pair: usize, size: usize) -> Pairs<'a> {
        Pairs { halves: self.columns.halves(pair), size, count: self.count(pair, size) }
    }

    /// Returns the pairs whose head is the element at index `place` of a list, and whose tail is
    /// the rest of the list.
    fn pairs_in_list(&self, list: Id, place: usize, size: usize) -> Pairs<'a> {
        match self.columns.all[self.columns.of[list]].0 {
            Column::Collection(number) => {
                let list = &self.columns.collections[number];
                let link = place.min(index(list.last_link()));
                let [whole, rest] = [link, list.after(link)].map(|at| list.link(at, self.columns));
                Pairs { halves: (list.values, rest), size, count: self.count_in(whole, size + 1) }
            }
            Column::List(pair) => self.pairs(pair, size),
            _ => unreachable!("a list that has a value has one of those columns"),
        }
    }

    /// Returns the pairs whose head is one value of a map, and whose tail is the `later` values
    /// after it.
    fn pairs_in_map(&self, map: &Collection, later: usize, size: usize) -> Pairs<'a> {
        let [whole, rest] = [later + 1, later].map(|link| map.link(link, self.columns));
        Pairs { halves: (map.values, rest), size, count: self.count_in(whole, size) }
    }

    /// Returns the number of `pairs` whose head has the size `head_size`.
    fn count_pairs(&self, pairs: &Pairs<'_>, head_size: usize) -> Result<Nat> {
        let (head, tail) = pairs.halves;
        self.count(head, head_size).try_mul(self.count_in(tail, pairs.size - head_size))
    }

    /// Returns the number of values of the whole type whose size is below `size`.
    fn smaller(&self, size: usize) -> Nat {
        size.checked_sub(1).map_or_else(Nat::default, |size| self.rows[size].through.clone())
    }

    /// Extends `rows` as far as `goal` needs. If that is over the limit on tables, the error names
    /// a sufficient limit where one can be found.
    fn reach(&mut self, goal: Goal<'_>) -> Result<()> {
        match self.add_rows(goal) {
            Err(Error::OverLimit(over)) if over.limit() == Limit::Table => {
                Err(too_many_steps(self.limits, estimate::steps(self.columns, goal)?))
            }
            outcome => outcome,
        }
    }

    fn add_rows(&mut self, goal: Goal<'_>) -> Result<()> {
        let mut is_foreseen = false;
        loop {
            let size = self.rows.len();
            match (goal, self.rows.last()) {
                (Goal::Size(last), _) if size > last => return Ok(()),
                (Goal::Rank(rank), Some(row)) if row.through > *rank => return Ok(()),
                _ => {}
            }
            let slot = self.tables.slot(size)?;
            if slot.get().is_none() && !is_foreseen && self.is_far(goal) {
                is_foreseen = true;
                self.foresee(goal)?;
            }
            let row = slot.get_or_try_init(|| {
                Row::after(&self.rows, self.columns, self.limits).map(Box::new)
            })?;
            self.limits.check(Limit::Table, row.cost)?;
            memory::push(&mut self.rows, row)?;
        }
    }

    /// Returns whether the rows that `goal` still needs may be much more work than the rows so far.
    fn is_far(&self, goal: Goal<'_>) -> bool {
        /// This many more rows, or more bits of rank, are quick to compute.
        const NEAR: u64 = 128;

        let (wanted, reached) = match goal {
            Goal::Size(size) => (size as u64, self.rows.len() as u64),
            Goal::Rank(rank) => {
                (rank.bit_length(), self.rows.last().map_or(0, |row| row.through.bit_length()))
            }
        };
        wanted > reached + reached / 8 + NEAR
    }

    /// Fails early if the rows for `goal` would be over the limit. It computes them with
    /// approximate counts, which is far faster than with exact ones.
    fn foresee(&self, goal: Goal<'_>) -> Result<()> {
        if let Goal::Size(size) = goal {
            self.limits.check(Limit::Table, self.columns.least_cost(size as u64))?;
        }
        let mut rows: Vec<Row<Option<Rough>>> = Vec::new();
        loop {
            let row = Row::after(&rows, self.columns, self.limits)?;
            let is_reached = match goal {
                Goal::Size(size) => rows.len() == size,
                Goal::Rank(rank) => {
                    row.through.is_some_and(|through| through.bits() + 1 >= rank.bit_length())
                }
            };
            if is_reached {
                return Ok(());
            }
            memory::push(&mut rows, row)?;
        }
    }
}
