//! Grows a pattern's table of counts for one call of `rank`, `unrank` or `count`, within
//! `Limit::Table`.
//!
//! The table has a row for each string length, and is shared between calls. Before it grows much, a
//! `Forecast` estimates its final cost, so that a call that cannot succeed fails before it uses the
//! memory.

use crate::forecast::{Forecast, Goal};
use crate::language::{Language, Row};
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Error, Limit, Limits, Result};

/// One call's access to the table.
pub(crate) struct Growth<'a> {
    language: &'a Language,
    /// How far this call may need the table to grow.
    goal: Goal<'a>,
    limits: &'a Limits,
    /// Whether this call has already made its forecast.
    is_foreseen: bool,
}

impl<'a> Growth<'a> {
    #[inline]
    pub(crate) fn new(language: &'a Language, goal: Goal<'a>, limits: &'a Limits) -> Self {
        Self { language, goal, limits, is_foreseen: false }
    }

    /// Returns the row for `length`, which must not be beyond the goal, and builds any missing rows
    /// up to it. A row that exceeds this call's limit is an error even if another call has built
    /// it.
    #[inline]
    pub(crate) fn reach(&mut self, length: usize) -> Result<&'a Row> {
        loop {
            match self.language.row(length.min(usize::MAX - 1)) {
                Some(row) if row.steps <= self.limits.get(Limit::Table) => return Ok(row),
                Some(_) => return Err(self.refusal()),
                None => self.grow()?,
            }
        }
    }

    /// Returns the number of matching strings shorter than `length`, as limbs (64-bit digits).
    #[inline]
    pub(crate) fn shorter(&mut self, length: usize) -> Result<&'a [u64]> {
        length.checked_sub(1).map_or(Ok(&[]), |before| Ok(self.reach(before)?.so_far()))
    }

    #[inline(never)]
    fn grow(&mut self) -> Result<()> {
        // A forecast recomputes everything from the first row, so it is made only when the table
        // has doubled in size, and at most once per call.
        if !self.is_foreseen && (self.language.rows() + 1).is_power_of_two() {
            self.is_foreseen = true;
            let forecast = self.forecast()?;
            if forecast.is_over {
                return Err(too_many_steps(self.limits, forecast.enough));
            }
        }
        self.language.grow(self.limits).map_err(|error| match error {
            Error::OverLimit(_) => self.refusal(),
            other => other,
        })
    }

    fn forecast(&self) -> Result<Forecast> {
        Forecast::new(&self.language.automaton, self.goal, self.limits)
    }

    /// Returns the error for exceeding the limit, with a sufficient limit if a forecast can find
    /// one.
    #[cold]
    fn refusal(&self) -> Error {
        too_many_steps(self.limits, self.forecast().ok().and_then(|forecast| forecast.enough))
    }
}
