//! `Numbering`, the entry point for ranking, unranking and counting the values of a grammar.
//!
//! It dispatches to the module `plain` or `by_size`. Unranking returns a tape, the flat list of
//! `u64` tokens that encodes a value. Ranking takes `Parts`, a value that has been flattened and
//! checked against the limits.

use crate::by_size::SharedRows;
use crate::edits::Outline;
use crate::grammar::Grammar;
use crate::plain;
use crate::tape::Parts;
use alloc::{sync::Arc, vec::Vec};
use hf_bits::{Error, Limits, Nat, Natural, Result};

/// An order of the values of a grammar: the plain order, the order by size, or the order by size
/// restricted to one size.
///
/// The order by size caches its tables of counts here, and clones share them. Every call on a
/// numbering and its clones must therefore be given the same grammar.
#[derive(Clone, Debug)]
pub struct Numbering {
    /// The tables of the order by size, or `None` for the plain order.
    tables: Option<Arc<SharedRows>>,
    /// The size that the order is restricted to, if any.
    size: Option<usize>,
}

#[expect(clippy::missing_errors_doc, reason = "they are those of `Ranking`")]
impl Numbering {
    /// The plain order, which needs no tables.
    pub const PLAIN: Self = Self { tables: None, size: None };

    /// Returns the order by size, restricted to the values of one `size` if that is given. It
    /// shares any tables that `self` has.
    #[must_use]
    pub fn sized(&self, size: Option<usize>) -> Self {
        Self { tables: Some(self.tables.clone().unwrap_or_default()), size }
    }

    /// Returns whether this is an order by size, and the size that it is restricted to, if any.
    #[must_use]
    pub fn sizes(&self) -> (bool, Option<usize>) {
        (self.tables.is_some(), self.size)
    }

    /// Returns the rank of the value `parts`.
    pub fn rank(&self, grammar: &Grammar, parts: &Parts<'_>, limits: &Limits) -> Result<Nat> {
        match &self.tables {
            None => plain::rank(grammar, parts, limits)?.to_nat(),
            Some(tables) => tables.open(grammar, limits)?.rank(parts, self.size),
        }
    }

    /// Returns the tape of the value that has this rank.
    pub fn unrank(&self, grammar: &Grammar, rank: &Nat, limits: &Limits) -> Result<Vec<u64>> {
        if grammar.count(grammar.root).is_some_and(|count| *count <= rank.into()) {
            return Err(Error::OutOfRange);
        }
        match &self.tables {
            None => plain::unrank(grammar, rank.into(), limits),
            Some(tables) => tables.open(grammar, limits)?.unrank(rank, self.size),
        }
    }

    /// Returns the number of values.
    pub fn count<N: Natural>(&self, grammar: &Grammar, limits: &Limits) -> Result<N> {
        if let (Some(tables), Some(size)) = (&self.tables, self.size) {
            return fitted(&tables.open(grammar, limits)?.count_of_size(size)?, limits);
        }
        // The grammar may have been built under higher limits, so check the length of its count
        // before copying it.
        let count = grammar.count(grammar.root).ok_or(Error::Infinite)?;
        limits.check_bits::<N>(count.bit_length())?;
        N::from_limbs(count.limbs())
    }

    /// Returns the number of values of each size from 0 to `largest`.
    ///
    /// The list may end early if no larger value exists. An order that is restricted to one size
    /// returns only the count of that size, or nothing if the size is above `largest`.
    pub fn counts(&self, grammar: &Grammar, largest: usize, limits: &Limits) -> Result<Vec<Nat>> {
        let tables = self.tables.clone().unwrap_or_default();
        match self.size {
            Some(size) if size > largest => Ok(Vec::new()),
            Some(_) => Ok(Vec::from([self.count(grammar, limits)?])),
            None => tables.open(grammar, limits)?.counts_up_to(largest),
        }
    }

    /// Returns copies of `tape` in which one subvalue is made smaller, with the most drastic edit
    /// first.
    ///
    /// `value` is the index of that subvalue, counting parents before their children, so 0 is the
    /// whole value. The result is `None` if the index is past the last subvalue. An edited tape may
    /// not encode a valid value, so the caller has to check each.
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

/// Converts a rank or a count to the caller's number type `N`.
///
/// # Errors
/// `Overflow` if `answer` does not fit `N`, and `OverLimit` if it is over the limit on bits.
pub fn fitted<N: Natural>(answer: &Nat, limits: &Limits) -> Result<N> {
    limits.check_bits::<N>(answer.bit_length())?;
    answer.with_limbs(N::from_limbs)
}
