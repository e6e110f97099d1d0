//! Bounds the work of compiling a schema.
//!
//! A bound is needed because combining alternatives can take exponential time. Deciding whether a
//! schema has any document at all is at least as hard as Boolean satisfiability.

use core::cell::Cell;
use hf_bits::Result;
use hf_bits::internal::json::at;

/// The work that one stage of compiling a schema may still do.
pub(crate) struct StepBudget {
    /// The number of steps that are left. A step is a small unit of work, such as visiting one
    /// subschema. Once this is 0, every check fails.
    steps: Cell<usize>,
}

impl StepBudget {
    /// Returns a budget of `steps`, plus one more for each 2^20 of them and each byte of the schema.
    pub(crate) fn new(steps: usize, bytes: usize) -> Self {
        Self { steps: Cell::new(bytes.saturating_mul(steps >> 20).saturating_add(steps)) }
    }

    /// Deducts `steps`, and leaves it to a later `spend` to notice if too few were left.
    pub(crate) fn charge(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_sub(steps));
    }

    /// Deducts `steps`. If none are left, returns an error at the JSON pointer `pointer`.
    pub(crate) fn spend(&self, steps: usize, pointer: &str) -> Result<()> {
        const REASON: &str = "the schema has too many combinations of conditions and alternatives; \
            give the alternatives a required property with a different `const` in each";

        self.charge(steps);
        if self.steps.get() == 0 { Err(at(pointer, REASON)) } else { Ok(()) }
    }
}
