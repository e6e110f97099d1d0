//! The bounds on the work of reading a schema.

use crate::advice::advise_keywords;
use crate::table_budget::TableBudget;
use core::cell::{Cell, RefCell};
use hf_bits::Result;

/// The steps that reading a schema may still take. Merging alternatives can multiply them.
pub(crate) struct StepBudget {
    steps: Cell<usize>,
    pub(crate) tables: RefCell<TableBudget>,
}

impl StepBudget {
    /// A schema that merges nothing takes less than a step for each byte.
    pub(crate) fn for_bytes(bytes: usize) -> Self {
        let steps = Cell::new(bytes.saturating_mul(4).saturating_add(1 << 22));
        Self { steps, tables: RefCell::default() }
    }

    pub(crate) fn spend(&self, steps: usize, pointer: &str) -> Result<()> {
        const REASON: &str = "the schema has too many combinations to merge and compare; use fewer \
            alternatives, an `enum` for constants, and a `$ref` with nothing beside it";

        self.steps.set(
            self.steps.get().checked_sub(steps).ok_or_else(|| advise_keywords(pointer, REASON))?,
        );
        Ok(())
    }
}
