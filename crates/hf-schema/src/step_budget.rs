//! Bounds the work of compiling a schema.
//!
//! A bound is needed because merging alternatives multiplies them: an `allOf` of `n` choices with
//! two alternatives each has `2^n` combinations.

use crate::advice::advise_keywords;
use crate::table_budget::TableBudget;
use core::cell::{Cell, RefCell};
use hf_bits::Result;

/// The work that compiling one schema may still do.
pub(crate) struct StepBudget {
    /// The number of steps that are left. A step is a small unit of work, such as visiting one
    /// subschema.
    steps: Cell<usize>,
    /// The separate budget for tables of counts.
    pub(crate) tables: RefCell<TableBudget>,
}

impl StepBudget {
    /// Returns the budget for a schema whose text is `bytes` long: 2^22 steps, plus four per byte.
    /// A schema that needs no merging takes less than one step per byte.
    pub(crate) fn for_bytes(bytes: usize) -> Self {
        let steps = Cell::new(bytes.saturating_mul(4).saturating_add(1 << 22));
        Self { steps, tables: RefCell::default() }
    }

    /// Deducts `steps`. If too few are left, returns an error at the JSON pointer `pointer`.
    pub(crate) fn spend(&self, steps: usize, pointer: &str) -> Result<()> {
        const REASON: &str = "the schema has too many combinations to merge and compare; use fewer \
            alternatives, an `enum` for constants, and a `$ref` with nothing beside it";

        self.steps.set(
            self.steps.get().checked_sub(steps).ok_or_else(|| advise_keywords(pointer, REASON))?,
        );
        Ok(())
    }
}
