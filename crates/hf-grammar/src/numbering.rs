//! The two orders of a grammar, behind one type.

use crate::by_size::SharedRows;
use crate::edits::Outline;
use crate::grammar::Grammar;
use crate::plain;
use crate::tape::Parts;
use alloc::{sync::Arc, vec::Vec};
use hf_bits::{Error, Limits, Nat, Natural, Result};

/// An order of the values of a grammar: the plain order, the order by size, or one size of that.
///
/// It keeps the tables of the order by size, and its clones share them. Every call must therefore
/// be given the same grammar.
#[derive(Clone, Debug)]
pub struct Numbering {
    /// The plain order has none.
    tables: Option<Arc<SharedRows>>,
    size: Option<usize>,
}

#[expect(clippy::missing_errors_doc, reason = "they are those of `Ranking`")]
impl Numbering {
    /// The plain order.
    pub const PLAIN: Self = Self { tables: None, size: None };

    /// The order by size, with the same tables. It has the values of one size, or of all sizes.
    #[must_use]
    pub fn sized(&self, size: Option<usize>) -> Self {
        Self { tables: Some(self.tables.clone().unwrap_or_default()), size }
    }

    /// Whether it goes by size, and any one size that it keeps.
    #[must_use]
    pub fn sizes(&self) -> (bool, Option<usize>) {
        (self.tables.is_some(), self.size)
    }

    /// The rank of a value.
    pub fn rank(&self, grammar: &Grammar, parts: &Parts<'_>, limits: &Limits) -> Result<Nat> {
        match &self.tables {
            None => plain::rank(grammar, parts, limits)?.to_nat(),
            Some(tables) => tables.open(grammar, limits)?.rank(parts, self.size),
        }
    }

    /// The tape of the value that has this rank.
    pub fn unrank(&self, grammar: &Grammar, rank: &Nat, limits: &Limits) -> Result<Vec<u64>> {
        if grammar.count(grammar.root).is_some_and(|count| *count <= rank.into()) {
            return Err(Error::OutOfRange);
        }
        match &self.tables {
            None => plain::unrank(grammar, rank.into(), limits),
            Some(tables) => tables.open(grammar, limits)?.unrank(rank, self.size),
        }
    }

    /// How many values there are.
    pub fn count<N: Natural>(&self, grammar: &Grammar, limits: &Limits) -> Result<N> {
        if let (Some(tables), Some(size)) = (&self.tables, self.size) {
            return fitted(&tables.open(grammar, limits)?.count_of_size(size)?, limits);
        }
        // The grammar may have been built under higher limits, so this is checked before it is copied.
        let count = grammar.count(grammar.root).ok_or(Error::Infinite)?;
        limits.check_bits::<N>(count.bit_length())?;
        N::from_limbs(count.limbs())
    }

    /// How many values there are of each size up to `largest`. The sizes after the last value may
    /// be left out, and an order of one size has at most one count.
    pub fn counts(&self, grammar: &Grammar, largest: usize, limits: &Limits) -> Result<Vec<Nat>> {
        let tables = self.tables.clone().unwrap_or_default();
        match self.size {
            Some(size) if size > largest => Ok(Vec::new()),
            Some(_) => Ok(Vec::from([self.count(grammar, limits)?])),
            None => tables.open(grammar, limits)?.counts_up_to(largest),
        }
    }

    /// The tapes in which one value within `tape` has been made smaller, the boldest edit first.
    ///
    /// `value` counts the values on the tape, parents first, and the result is `None` if there are
    /// not so many. An edited tape may hold no valid value, so the caller has to check each.
    pub fn edits(
        &self,
        grammar: &Grammar,
        tape: Vec<u64>,
        value: usize,
        limits: &Limits,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let tables = self.tables.clone().unwrap_or_default();
        let mut table = tables.open(grammar, limits)?;
        table.count_of_size(Parts::of_tape(grammar, &tape, limits)?.size()?)?;
        let outline = Outline::new(grammar, tape);
        (value < outline.len()).then(|| outline.edits(value, &table)).transpose()
    }
}

/// A rank or a count in the caller's type.
///
/// # Errors
/// It does not fit that, or is over the limit on bits.
pub fn fitted<N: Natural>(answer: &Nat, limits: &Limits) -> Result<N> {
    limits.check_bits::<N>(answer.bit_length())?;
    answer.with_limbs(N::from_limbs)
}
