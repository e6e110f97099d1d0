//! The size of a table, before it is built. Its steps are its words: one for each row and cell, and
//! those of the counts.

use hf_bits::internal::completions::Count;
use hf_bits::internal::size::{Rough, too_many_steps};
use hf_bits::{Error, Limit, Limits, Result};

/// No machine holds more cells, so counting them stops here, whatever the limits are.
const MOST_CELLS: u64 = 1 << 36;

/// So many rows are measured one by one, even under a lower limit.
const FEW_ROWS: u64 = 1 << 20;

pub(crate) struct Outline<'a> {
    pub(crate) rows: usize,
    /// The cells of a row.
    pub(crate) length: &'a dyn Fn(usize) -> usize,
    /// No row has more cells.
    pub(crate) longest: usize,
    /// No count of a row has more bits. This is highest for the last row.
    pub(crate) bits: &'a dyn Fn(usize) -> u64,
    pub(crate) has_zeros: bool,
}

impl Outline<'_> {
    /// The number of cells, if the table is within the limit. Else the error has a limit that is enough.
    ///
    /// Where the bounds cannot tell, `survey` gives the tally each count, and keeps only a few.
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

/// The words that the limit leaves for the counts.
pub(crate) struct WordBudget {
    left: u64,
    /// So many for each count are taken off already.
    least_words: u64,
    refusal: Error,
}

impl WordBudget {
    /// The survey of a table that has none. Its bounds alone decide.
    pub(crate) fn give_up(&mut self) -> Result<()> {
        Err(self.refusal.clone())
    }

    #[inline]
    pub(crate) fn add(&mut self, count: &Count) -> Result<()> {
        let words = count.limbs().len() as u64 - self.least_words;
        self.left = self.left.checked_sub(words).ok_or_else(|| self.refusal.clone())?;
        Ok(())
    }
}

/// A binary logarithm in fixed point, rounded up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Logarithm(u64);

impl Logarithm {
    const UNIT: u64 = 1024;

    pub(crate) fn of(number: usize) -> Self {
        // A rough power can be a bit short.
        let bits = || Rough::new(number as u64, 0).pow(Self::UNIT).bits() + 1;
        Self(if number > 1 { bits() } else { 0 })
    }

    /// That of the product.
    pub(crate) fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    /// The number to this power has at most so many bits.
    pub(crate) fn bits(self, exponent: usize) -> u64 {
        self.0.saturating_mul(exponent as u64) / Self::UNIT + 1
    }
}
