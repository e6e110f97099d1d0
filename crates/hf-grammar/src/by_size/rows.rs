//! Computes each row of the table for the order by size from the earlier rows.
//!
//! Row `n` holds the number of values of size `n` in each column, where a column is a type or a
//! pair of a head and a tail. An enum adds up the counts of its variants at size `n − 1`. A pair is
//! a convolution, the sum of `head[i] · tail[n − i]`. The same code computes exact counts and
//! approximate ones.

use super::collections::Filling;
use super::columns::{CELL_COST, Column, Columns, Series};
use super::counts::{Cells, Count, Row};
use super::leaves;
use alloc::vec::Vec;
use core::borrow::Borrow;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Nat, Result};

/// The last row that a call needs.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// The row of this size.
    Size(usize),
    /// The row that contains the value with this rank, where the rank is among the values of all
    /// sizes.
    Rank(&'a Nat),
}

impl<C: Count> Row<C> {
    /// Computes the row that follows `rows`, and fails if the table's total cost exceeds the limit.
    pub(super) fn after(
        rows: &[impl Borrow<Self>],
        columns: &Columns,
        limits: &Limits,
    ) -> Result<Self> {
        let (size, last) = (rows.len(), rows.last().map(Borrow::borrow));
        let (mut counts, mut cost) = (Vec::<C>::new(), last.map_or(0, |last| last.cost));
        memory::reserve_exact(&mut counts, columns.all.len())?;
        let mut cells = memory::zeroed::<Cells<C>>(columns.collections.len())?;
        for (column, _) in &columns.all {
            let mut count = C::default();
            match (column, last) {
                (Column::Unit | Column::List(_), None) => count = C::of(1u64.into()),
                (Column::Leaf(leaf, measure), _) => {
                    count = C::of(leaves::count(leaf, measure, size as u64)?);
                }
                (Column::Sum(all), _) => all.iter().for_each(|&one| count.add(&counts[one])),
                // A list that is not empty is a pair of its head and its tail, plus 1 in size.
                (&Column::List(pair), Some(last)) => count.clone_from(&last.counts[pair]),
                (Column::Enum(variants), Some(last)) => {
                    variants
                        .iter()
                        .for_each(|&variant| count.add(&last.counts[columns.of[variant]]));
                }
                (&Column::Pair(head, tail), _) => {
                    // The counts of the current size are in `counts`. The columns are ordered so that
                    // those that this one needs at the same size come before it.
                    let at = |column: usize, size: usize| {
                        &rows.get(size).map_or(&counts, |row| &row.borrow().counts)[column]
                    };
                    let sizes = columns.head_sizes((head, Series::Column(tail)), size);
                    cost += sizes.len() as u64;
                    for head_size in sizes {
                        count.add_product(at(head, head_size), at(tail, size - head_size))?;
                    }
                }
                (&Column::Collection(number), _) => {
                    let (collection, empty) = (&columns.collections[number], Cells::default());
                    let mut filling =
                        Filling { collection, columns, rows, cells: empty, cost, limits };
                    count = filling.fill()?;
                    (cells[number], cost) = (filling.cells, filling.cost);
                }
                _ => {}
            }
            cost += CELL_COST + count.words();
            limits.check(Limit::Table, cost)?;
            counts.push(count);
        }
        // The running total of the root's values, up to and including this size.
        let mut through = last.map_or_else(C::default, |last| last.through.clone());
        through.add(&counts[columns.root]);
        Ok(Self { counts, cells, through, cost })
    }
}
