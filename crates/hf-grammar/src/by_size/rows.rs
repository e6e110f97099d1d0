//! The recurrence, written once for exact counts and for rough ones.

use super::collections::{Cells, Filling};
use super::columns::{CELL_COST, Column, Columns, Series};
use super::leaves;
use alloc::vec::Vec;
use core::borrow::Borrow;
use hf_bits::internal::memory;
use hf_bits::internal::size::Rough;
use hf_bits::{Limit, Limits, Nat, Natural, Result};

/// The counts of one size.
#[derive(Debug)]
pub(super) struct Row<C> {
    pub(super) counts: Vec<C>,
    /// Those of each collection.
    pub(super) cells: Vec<Cells<C>>,
    /// The values of the whole type up to this size.
    pub(super) through: C,
    /// The steps that the table up to here takes.
    pub(super) cost: u64,
}

/// How far the rows have to go.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    Size(usize),
    /// The size of the value with this rank among all sizes.
    Rank(&'a Nat),
}

/// The default is zero.
pub(super) trait Count: Clone + Default {
    fn of(exact: Nat) -> Self;
    fn add(&mut self, other: &Self);
    fn add_product(&mut self, a: &Self, b: &Self) -> Result<()>;
    /// `None` if that is not above zero.
    fn less(&self, word: u64) -> Option<Self>;
    fn over(self, divisor: u64) -> Result<Self>;
    fn words(&self) -> u64;
}

impl<C: Count> Row<C> {
    /// The row for the next size.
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
                (Column::Leaf(leaf), _) => count = C::of(leaves::count(leaf, size as u64)?),
                (&Column::List(pair), Some(last)) => count.clone_from(&last.counts[pair]),
                (Column::Enum(variants), Some(last)) => {
                    variants
                        .iter()
                        .for_each(|&variant| count.add(&last.counts[columns.of[variant]]));
                }
                (&Column::Pair(head, tail), _) => {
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
        let mut through = last.map_or_else(C::default, |last| last.through.clone());
        through.add(&counts[columns.root]);
        Ok(Self { counts, cells, through, cost })
    }
}

impl Count for Nat {
    fn of(exact: Nat) -> Self {
        exact
    }

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn add_product(&mut self, a: &Self, b: &Self) -> Result<()> {
        if *a != 0 && *b != 0 {
            *self += a.try_mul(b)?;
        }
        Ok(())
    }

    fn less(&self, word: u64) -> Option<Self> {
        self.try_sub(&word.into()).ok().filter(|left| *left != 0)
    }

    fn over(self, divisor: u64) -> Result<Self> {
        self / divisor
    }

    fn words(&self) -> u64 {
        self.bit_length() / 64
    }
}

/// Never too large.
impl Count for Option<Rough> {
    fn of(exact: Nat) -> Self {
        (exact != 0).then(|| Rough::of(&exact))
    }

    fn add(&mut self, other: &Self) {
        *self = self.zip(*other).map(|(a, b)| a.plus(b)).or(*self).or(*other);
    }

    fn add_product(&mut self, a: &Self, b: &Self) -> Result<()> {
        self.add(&a.zip(*b).map(|(a, b)| a.times(b)));
        Ok(())
    }

    fn less(&self, word: u64) -> Option<Self> {
        (*self)?.minus(word).map(Some)
    }

    fn over(self, divisor: u64) -> Result<Self> {
        Ok(self.map(|rough| rough.over(divisor)))
    }

    fn words(&self) -> u64 {
        self.map_or(0, |rough| rough.bits() / 64)
    }
}
