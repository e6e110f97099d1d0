//! What a table holds: rows of counts, which are exact or rough.

use alloc::vec::Vec;
use hf_bits::internal::size::Rough;
use hf_bits::{Nat, Natural, Result};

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

/// What one collection has in one row.
#[derive(Clone, Debug, Default)]
pub(super) struct Cells<C> {
    /// For a list, the ways to end it after so many elements. For a map, the tuples of so many values.
    pub(super) links: Vec<C>,
    /// For each number of keys, their sets with no key over a size, from the least size that allows one.
    pub(super) sets: Vec<Vec<C>>,
}

impl<C> Cells<C> {
    pub(super) fn all(&self) -> impl Iterator<Item = &C> {
        self.links.iter().chain(self.sets.iter().flatten())
    }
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
