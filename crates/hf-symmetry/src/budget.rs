//! Counts the steps of building a table against [`Limit::Table`].

use hf_bits::internal::cast::index;
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Limit, Limits, Result};

/// The steps that one table has taken so far.
pub(crate) struct Budget {
    limits: Limits,
    spent: u64,
}

impl Budget {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self { limits: *limits, spent: 0 }
    }

    pub(crate) fn of_steps(steps: u64) -> Self {
        Self::new(&Limits::DEFAULT.with(Limit::Table, steps))
    }

    /// Adds the product of `factors` to the steps. Call this before the work that they stand for.
    pub(crate) fn spend(&mut self, factors: &[usize]) -> Result<()> {
        let steps = factors.iter().fold(1u64, |steps, &it| steps.saturating_mul(it as u64));
        self.spent = self.spent.saturating_add(steps);
        // A total that has saturated is too much under any limit.
        if self.spent == u64::MAX {
            return Err(too_many_steps(&self.limits, None));
        }
        self.limits.check(Limit::Table, self.spent)
    }

    /// Checks that the product of `factors` could still be spent.
    pub(crate) fn allows(&self, factors: &[usize]) -> Result<()> {
        Self { ..*self }.spend(factors)
    }

    pub(crate) fn spent(&self) -> usize {
        index(self.spent)
    }
}
