//! Counts the work of building a space against the limit on tables.

use hf_bits::internal::size::too_many_steps;
use hf_bits::{Limit, Limits, Result};

/// The caller is polled after about this many steps, which take a few milliseconds.
const STEPS_BETWEEN_POLLS: u64 = 1 << 16;

/// Called now and then during a long build. An error from it ends the build.
pub(crate) type Poll<'a> = &'a dyn Fn() -> Result<()>;

/// A step is about one 64-bit word of memory, or one operation of an expression. So the limit bounds
/// both the memory and the time of a build.
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    poll: Poll<'a>,
    spent: u64,
    /// Until `spent` passes this, there is no need to poll or to check the limit.
    next_check: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits, poll: Poll<'a>) -> Self {
        Self { limits, poll, spent: 0, next_check: 0 }
    }

    /// A budget that nothing interrupts.
    pub(crate) fn of(limits: &'a Limits) -> Self {
        Self::new(limits, &|| Ok(()))
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent > self.next_check { self.check() } else { Ok(()) }
    }

    /// Takes back the steps for memory that has been freed.
    pub(crate) fn refund(&mut self, steps: u64) {
        self.spent -= steps;
    }

    #[cold]
    fn check(&mut self) -> Result<()> {
        let allowed = self.limits.get(Limit::Table);
        if self.spent > allowed {
            return Err(too_many_steps(self.limits, None));
        }
        self.next_check = allowed.min(self.spent.saturating_add(STEPS_BETWEEN_POLLS));
        (self.poll)()
    }
}
