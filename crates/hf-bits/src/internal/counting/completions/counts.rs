//! Counts of any size, one after the other in one allocation.

use crate::Result;
use crate::internal::memory;
use alloc::vec::Vec;

/// A list of counts, as limbs.
#[derive(Debug)]
pub struct Counts {
    limbs: Vec<u64>,
    /// Where each count starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Counts {
    /// With room for so many counts, and limbs in all.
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

    /// Count `i`, which is zero past the end.
    #[inline]
    pub fn get(&self, i: usize) -> &[u64] {
        match self.starts.get(i..) {
            Some(&[start, end, ..]) => &self.limbs[start..end],
            _ => &[],
        }
    }

    /// How many counts there are.
    #[inline]
    pub fn length(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many limbs they have in all.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.limbs.len()
    }
}
