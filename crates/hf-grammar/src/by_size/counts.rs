//! The rows of the table that the order by size uses, and the arithmetic on their counts.
//!
//! A row holds the number of values of one size, for each type in a grammar. Rows are generic over
//! `Count`. They are computed exactly, as `Nat`, for ranking. They are computed approximately, as
//! `Rough` (the leading 64 bits of a number), to predict what the exact table would cost.

use alloc::vec::Vec;
use hf_bits::internal::size::Rough;
use hf_bits::{Nat, Natural, Result};

/// All the counts for one size.
#[derive(Debug)]
pub(super) struct Row<C> {
    /// The number of values of this size in each column.
    pub(super) counts: Vec<C>,
    /// The additional counts of each collection, which is a map or a list with restricted lengths.
    pub(super) cells: Vec<Cells<C>>,
    /// The number of values of the whole type whose size is at most this row's.
    pub(super) through: C,
    /// The steps of work for this row and all earlier rows, which `Limit::Table` bounds.
    pub(super) cost: u64,
}

/// The additional counts of one collection in the row of size `r`.
#[derive(Clone, Debug, Default)]
pub(super) struct Cells<C> {
    /// For a list, `links[m]` is the number of ways to finish a list that already has `m` elements,
    /// with a further size of `r − m`. For a map, it is the number of tuples of `m` values whose
    /// sizes add up to `r − m`.
    pub(super) links: Vec<C>,
    /// For a map, `sets[k − 1][i]` is the number of sets of `k` keys whose sizes add up to
    /// `s = r − k`, with no size above `⌈s / k⌉ + i`. No set meets a lower bound than `⌈s / k⌉`.
    pub(super) sets: Vec<Vec<C>>,
}

impl<C> Cells<C> {
    pub(super) fn all(&self) -> impl Iterator<Item = &C> {
        self.links.iter().chain(self.sets.iter().flatten())
    }
}

/// An exact or approximate count. `Default` must give zero.
pub(super) trait Count: Clone + Default {
    fn of(exact: Nat) -> Self;
    fn add(&mut self, other: &Self);
    /// Adds `a · b`.
    fn add_product(&mut self, a: &Self, b: &Self) -> Result<()>;
    /// Returns `self − word`, or `None` if the difference is not positive.
    fn less(&self, word: u64) -> Option<Self>;
    /// Returns `self / divisor`.
    fn over(self, divisor: u64) -> Result<Self>;
    /// Returns the number of full 64-bit words in the exact count.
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

/// An approximate count, where `None` is zero. It is rounded down, so it is never too large.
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
