//! Errors with a JSON pointer, and the bound on the work of reading.

use alloc::{format, string::String};
use core::cell::Cell;
use hf_bits::internal::{with_pointer, within_pointer};
use hf_bits::{Error, Fault, Result};

#[cold]
pub(crate) fn at(pointer: &str, reason: &'static str) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), None)
}

/// With what else it is about, such as a name.
#[cold]
pub(crate) fn about(pointer: &str, reason: &'static str, detail: String) -> Error {
    with_pointer(Fault::Other(reason).into(), pointer.into(), Some(detail))
}

/// The error of a member, as its parent has it. An error of syntax has its byte, and no pointer.
pub(crate) fn inside(error: Error, name: &str) -> Error {
    within_pointer(error, &child("", name))
}

/// The pointer to a member.
pub(crate) fn child(pointer: &str, name: &str) -> String {
    format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1"))
}

/// The steps that reading a schema may still take. Merging alternatives can multiply them.
pub(crate) struct Work(Cell<usize>);

impl Work {
    /// A schema that merges nothing takes less than a step for each byte.
    pub(crate) fn for_bytes(bytes: usize) -> Self {
        Self(Cell::new(bytes.saturating_mul(4).saturating_add(1 << 22)))
    }

    pub(crate) fn spend(&self, steps: usize, pointer: &str) -> Result<()> {
        const REASON: &str = "the schema has too many combinations to merge and compare; use fewer \
            alternatives, an `enum` for constants, and a `$ref` with nothing beside it";

        self.0.set(self.0.get().checked_sub(steps).ok_or_else(|| at(pointer, REASON))?);
        Ok(())
    }
}
