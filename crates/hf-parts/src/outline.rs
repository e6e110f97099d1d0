//! Checks the size of a table of counts against `Limit::Table` before the table is built.
//!
//! The limit is measured in *steps*. A table takes one step for each 64-bit word that it stores:
//! one for each row, one for each cell, and one for each limb (64-bit digit) of its counts.
//!
//! The size is first bounded from the table's dimensions, which an [`Outline`] describes. If the
//! limit lies between the lower and the upper bound, a *survey* decides. A survey is a pass that
//! computes every count to measure it, but keeps only a few counts in memory.

use hf_bits::internal::completions::Count;
use hf_bits::internal::size::{Rough, too_many_steps};
use hf_bits::{Error, Limit, Limits, Result};

/// More cells than any machine can hold. Counting the cells stops here, whatever the limits are.
const MOST_CELLS: u64 = 1 << 36;

/// A table with up to this many rows is measured row by row, even if the number of rows alone
/// exceeds the limit.
const FEW_ROWS: u64 = 1 << 20;

/// The dimensions of a table that has not been built yet.
pub(crate) struct Outline<'a> {
    pub(crate) rows: usize,
    /// Returns the number of cells in a row.
    pub(crate) length: &'a dyn Fn(usize) -> usize,
    /// An upper bound on the number of cells in any row.
    pub(crate) longest: usize,
    /// Returns an upper bound on the bit length of the counts in a row. The bound must be highest
    /// for the last row.
    pub(crate) bits: &'a dyn Fn(usize) -> u64,
    /// Whether a count may be zero. If not, every count takes at least one limb.
    pub(crate) has_zeros: bool,
}

impl Outline<'_> {
    /// Checks that the table is within the limit, and returns its number of cells. Otherwise the
    /// error suggests a limit that would be enough, if one is known.
    ///
    /// `survey` is called only if the bounds cannot decide. It must pass each count of the table to
    /// [`WordBudget::add`].
    pub(crate) fn admit(
        &self,
        limits: &Limits,
        survey: impl FnOnce(&mut WordBudget) -> Result<()>,
    ) -> Result<u64> {
        let (rows, allowed) = (self.rows as u64, limits.get(Limit::Table));
        let most = |row: usize, length: usize| {
            (length as u64).saturating_mul(1 + (self.bits)(row).div_ceil(64)).saturating_add(1)
        };
        if rows > allowed.max(FEW_ROWS) {
            let enough = rows.saturating_mul(most(self.rows - 1, self.longest));
            return Err(too_many_steps(limits, Some(enough)));
        }
        let (mut cells, mut enough) = (0u64, 0u64);
        for row in 0..self.rows {
            let length = (self.length)(row);
            cells = cells.saturating_add(length as u64);
            enough = enough.saturating_add(most(row, length));
            let least = cells.saturating_add(rows);
            if least > MOST_CELLS {
                let is_allowed = least <= allowed;
                return Err(if is_allowed {
                    Error::OutOfMemory
                } else {
                    too_many_steps(limits, None)
                });
            }
        }
        if enough > allowed {
            let least_words = u64::from(!self.has_zeros);
            let refusal = too_many_steps(limits, Some(enough));
            let Some(left) = allowed.checked_sub(rows + cells * (1 + least_words)) else {
                return Err(refusal);
            };
            survey(&mut WordBudget { left, least_words, refusal })?;
        }
        Ok(cells)
    }
}

/// The number of 64-bit words that the limit leaves for the limbs of the counts, during a survey.
pub(crate) struct WordBudget {
    left: u64,
    /// The words per count that have already been subtracted from `left`: 0 or 1.
    least_words: u64,
    /// The error to return if the words run out.
    refusal: Error,
}

impl WordBudget {
    /// Refuses the table. This serves as the survey of a table that has no real survey, so that the
    /// upper bound alone decides.
    pub(crate) fn give_up(&mut self) -> Result<()> {
        Err(self.refusal.clone())
    }

    /// Charges one count to the budget, and fails if the budget runs out.
    #[inline]
    pub(crate) fn add(&mut self, count: &Count) -> Result<()> {
        let words = count.limbs().len() as u64 - self.least_words;
        self.left = self.left.checked_sub(words).ok_or_else(|| self.refusal.clone())?;
        Ok(())
    }
}

/// The binary logarithm of a number, in fixed point and rounded up. It is used to bound the bit
/// lengths of counts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Logarithm(u64);

impl Logarithm {
    /// The fixed-point representation of 1.
    const UNIT: u64 = 1024;

    pub(crate) fn of(number: usize) -> Self {
        // `Rough` rounds down, so its power can be one bit too short.
        let bits = || Rough::new(number as u64, 0).pow(Self::UNIT).bits() + 1;
        Self(if number > 1 { bits() } else { 0 })
    }

    /// Returns the logarithm of the product of the two numbers.
    pub(crate) fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    /// Returns an upper bound on the bit length of the number raised to `exponent`.
    pub(crate) fn bits(self, exponent: usize) -> u64 {
        self.0.saturating_mul(exponent as u64) / Self::UNIT + 1
    }
}
