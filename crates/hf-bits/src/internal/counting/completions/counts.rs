//! Compact storage for the tables of counts that kinds build.

use crate::Result;
use crate::internal::memory;
use alloc::vec::Vec;

/// A list of natural numbers of any size, whose limbs (64-bit digits) lie one after another in a
/// single allocation.
#[derive(Debug)]
pub struct Counts {
    limbs: Vec<u64>,
    /// The index in `limbs` at which each count starts, followed by the end of the last count.
    starts: Vec<usize>,
}

impl Counts {
    /// Creates an empty list with capacity for `counts` counts that have `limbs` limbs in total.
    pub fn with_room(counts: usize, limbs: usize) -> Result<Self> {
        let mut list = Self { limbs: Vec::new(), starts: Vec::new() };
        memory::reserve_exact(&mut list.limbs, limbs)?;
        memory::reserve_exact(&mut list.starts, counts.saturating_add(1))?;
        list.starts.push(0);
        Ok(list)
    }

    /// Adds a count at the end.
    #[inline]
    pub fn push(&mut self, count: &[u64]) -> Result<()> {
        memory::reserve(&mut self.limbs, count.len())?;
        self.limbs.extend_from_slice(count);
        memory::push(&mut self.starts, self.limbs.len())
    }

    /// The limbs of count `i`. An index past the end gives the empty slice, which means zero.
    #[inline]
    pub fn get(&self, i: usize) -> &[u64] {
        match self.starts.get(i..) {
            Some(&[start, end, ..]) => &self.limbs[start..end],
            _ => &[],
        }
    }

    /// The number of counts.
    #[inline]
    pub fn length(&self) -> usize {
        self.starts.len() - 1
    }

    /// The total number of limbs in all the counts.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.limbs.len()
    }
}
