//! The rows that one call asks for, within its limit.

use crate::forecast::{Forecast, Goal};
use crate::language::{Language, Row};
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Error, Limit, Limits, Result};

pub(crate) struct Growth<'a> {
    language: &'a Language,
    goal: Goal<'a>,
    limits: &'a Limits,
    is_foreseen: bool,
}

impl<'a> Growth<'a> {
    #[inline]
    pub(crate) fn new(language: &'a Language, goal: Goal<'a>, limits: &'a Limits) -> Self {
        Self { language, goal, limits, is_foreseen: false }
    }

    /// The row for a length on the way to the goal, which is made if the limit allows it.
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

    /// How many strings are shorter than `length`.
    #[inline]
    pub(crate) fn shorter(&mut self, length: usize) -> Result<&'a [u64]> {
        length.checked_sub(1).map_or(Ok(&[]), |before| Ok(self.reach(before)?.so_far()))
    }

    #[inline(never)]
    fn grow(&mut self) -> Result<()> {
        // A forecast starts from the first row, so it is made only as the table doubles.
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

    #[cold]
    fn refusal(&self) -> Error {
        too_many_steps(self.limits, self.forecast().ok().and_then(|forecast| forecast.enough))
    }
}
