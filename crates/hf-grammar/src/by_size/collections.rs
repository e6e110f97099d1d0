//! Computes the counts that the order by size needs for maps, and for lists with restricted
//! lengths.
//!
//! The table has a row for each size. Most types need one count in each row, but these collections
//! need many, which are their `Cells`:
//!
//! - A list has a count for each length so far: `links[m]` is the number of ways to finish a list
//!   that already has `m` elements.
//! - For a map, `links[m]` is the number of tuples of `m` values.
//! - A map also has `sets`, which counts the sets of keys for each number of keys, each total of
//!   their sizes and each bound on the largest size.
//!
//! Every element or entry adds 1 to the size of its collection. So a count that concerns `m` of
//! them, and a further size `s`, is stored in row `m + s`. For example, the number of sets of 2
//! keys whose sizes add up to 5 is in row 7.

use super::columns::{CELL_COST, Collection, Columns};
use super::counts::{Cells, Count, Row};
use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::ops::RangeInclusive;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};

/// Looks up the number of sets of `keys` keys whose sizes add up to `size` and are each below
/// `end`. `None` means zero. `cells` returns the collection's cells in a given row.
pub(super) fn sets<'a, C>(
    cells: impl Fn(usize) -> &'a Cells<C>,
    (keys, size): (usize, usize),
    end: usize,
) -> Option<&'a C> {
    // `sets` has no entry for zero keys. The count of empty sets equals the count of empty tuples
    // of values, so `links[0]` serves for both.
    let Cells { links, sets } = cells(keys + size);
    let Some(fewer) = keys.checked_sub(1) else { return links.first() };
    let layers = sets.get(fewer)?;
    layers.get(end.checked_sub(size.div_ceil(keys))?.min(layers.len()).checked_sub(1)?)
}

/// Returns how many out of `keys` keys can have the size `each`, if all their sizes add up to
/// `size`.
pub(super) fn of_one_size((keys, size): (usize, usize), each: usize) -> RangeInclusive<usize> {
    0..=size.checked_div(each).map_or(keys, |most| most.min(keys))
}

/// Returns `C(things, j)` for `j` from 0 to `most`. The list ends early if the rest would be zero.
pub(super) fn binomials<C: Count>(things: &C, most: usize) -> Result<Vec<C>> {
    let mut binomials = vec![C::of(1u64.into())];
    for (taken, left) in (0..most).map_while(|taken| Some((taken, things.less(taken as u64)?))) {
        let mut next = C::default();
        next.add_product(&binomials[taken], &left)?;
        memory::push(&mut binomials, next.over(taken as u64 + 1)?)?;
    }
    Ok(binomials)
}

/// Computes the cells of one collection for the row that follows `rows`.
pub(super) struct Filling<'a, C, R> {
    pub(super) collection: &'a Collection,
    pub(super) columns: &'a Columns,
    pub(super) rows: &'a [R],
    /// The cells that are being computed.
    pub(super) cells: Cells<C>,
    /// The steps of work that the table has taken so far, which `Limit::Table` bounds.
    pub(super) cost: u64,
    pub(super) limits: &'a Limits,
}

impl<C: Count, R: Borrow<Row<C>>> Filling<'_, C, R> {
    /// Computes all the cells, and returns the number of lists or maps whose size is this row's.
    pub(super) fn fill(&mut self) -> Result<C> {
        let (collection, row) = (self.collection, self.rows.len());
        let last = collection.keys.map_or(collection.last_link(), |_| collection.lengths.most);
        self.cells.links = memory::zeroed(row.min(index(last)) + 1)?;
        for link in (0..self.cells.links.len()).rev() {
            let size = row - link;
            let one_if = |is_one: bool| C::of(u64::from(is_one).into());
            let count = match collection.keys {
                Some(_) if link == 0 => one_if(size == 0),
                Some(_) => self.pairs(link - 1, size)?,
                None if size == 0 => one_if(link as u64 >= collection.lengths.least),
                None if link as u64 == collection.lengths.most => C::default(),
                None => self.pairs(collection.after(link), size - 1)?,
            };
            self.cells.links[link] = self.paid(count)?;
        }
        let Some(keys) = collection.keys else { return Ok(self.cells.links[0].clone()) };
        self.fill_sets(keys)?;
        self.maps()
    }

    fn cells(&self, row: usize) -> &Cells<C> {
        self.rows.get(row).map_or(&self.cells, |row| &row.borrow().cells[self.collection.number])
    }

    /// Adds the cost of storing `count` and checks the limit. Returns `count` unchanged.
    fn paid(&mut self, count: C) -> Result<C> {
        self.cost += CELL_COST + count.words();
        self.limits.check(Limit::Table, self.cost).map(|()| count)
    }

    /// Counts the pairs of total size `size` that consist of one element (or one value of a map)
    /// and a tail that `links[link]` counts.
    fn pairs(&mut self, link: usize, size: usize) -> Result<C> {
        let (head, tail) = (self.collection.values, self.collection.link(link, self.columns));
        let (sizes, mut count) = (self.columns.head_sizes((head, tail), size), C::default());
        self.cost += sizes.len() as u64;
        for head_size in sizes {
            let tails = &self.cells(link + size - head_size).links[link];
            count.add_product(&self.rows[head_size].borrow().counts[head], tails)?;
        }
        Ok(count)
    }

    /// Computes `sets`. `column` is the table's column for the key type.
    fn fill_sets(&mut self, column: usize) -> Result<()> {
        let (row, most) = (self.rows.len(), index(self.collection.lengths.most));
        let sizes = 0..row.min(index(self.columns.largest_size(column)).saturating_add(1));
        let choose = |each: usize| {
            binomials(&self.rows[each].borrow().counts[column], most.min(row / (each + 1)))
        };
        let choices = sizes.map(choose).collect::<Result<Vec<_>>>()?;
        self.cost += choices.iter().flatten().map(|count| 1 + count.words()).sum::<u64>();
        // Keys are distinct, so only a limited number fit in this row, even if the smallest are
        // chosen.
        let smallest_first =
            (0..).zip(&choices).flat_map(|(each, all)| all[1..].iter().map(move |_| each));
        let mut least_row = 0;
        for (keys, each) in (1..=most).zip(smallest_first) {
            least_row += 1 + each;
            if least_row > row {
                break;
            }
            let size = row - keys;
            memory::push(&mut self.cells.sets, Vec::new())?;
            for (each, choices) in
                choices.iter().enumerate().take(size + 1).skip(size.div_ceil(keys))
            {
                let mut count = C::default();
                for (taken, choices) in of_one_size((keys, size), each).zip(choices) {
                    let rest = (keys - taken, size - taken * each);
                    if let Some(rest) = sets(|row| self.cells(row), rest, each) {
                        count.add_product(choices, rest)?;
                    }
                    self.cost += 1;
                }
                let count = self.paid(count)?;
                memory::push(&mut self.cells.sets[keys - 1], count)?;
            }
        }
        Ok(())
    }

    /// Counts the maps of this row's size, as a sum of key sets times tuples of values.
    fn maps(&mut self) -> Result<C> {
        let (row, mut count) = (self.rows.len(), C::default());
        // Only the empty map and the numbers of keys that fit in this row can contribute.
        for entries in self.collection.entries(row).take_while(|&n| n <= self.cells.sets.len()) {
            let sizes = self.collection.key_sizes(entries, row, self.columns);
            self.cost += sizes.len() as u64;
            for size in sizes {
                if let Some(keys) = sets(|row| self.cells(row), (entries, size), usize::MAX) {
                    count.add_product(keys, &self.cells(row - size).links[entries])?;
                }
            }
        }
        Ok(count)
    }
}
