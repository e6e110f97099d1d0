//! The sizes that a property test draws from.

use super::Table;
use super::rows::Goal;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::{Nat, Result};

impl Table<'_> {
    /// The counts of the sizes up to `size`, as far as there may be values.
    pub(crate) fn counts_up_to(&mut self, size: usize) -> Result<Vec<Nat>> {
        let size = size.min(index(self.columns.largest_size(self.columns.root)));
        self.reach(Goal::Size(size))?;
        Ok((0..=size).map(|size| self.count(self.columns.root, size).clone()).collect())
    }
}
