//! Counts the values of each size up to a bound, so that a property test can choose a size and then
//! a value of that size.

use super::Table;
use super::rows::Goal;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::{Nat, Result};

impl Table<'_> {
    /// Returns the number of values of each size from 0 to `size`. The list ends early if the type
    /// can have no larger value.
    pub(crate) fn counts_up_to(&mut self, size: usize) -> Result<Vec<Nat>> {
        let size = size.min(index(self.columns.largest_size(self.columns.root)));
        self.reach(Goal::Size(size))?;
        Ok((0..=size).map(|size| self.count(self.columns.root, size).clone()).collect())
    }
}
