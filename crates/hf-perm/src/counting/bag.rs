//! What is left of a multiset while an ordering of it is read or written.

use hf_bits::Result;
use hf_bits::internal::memory;

/// One position of an ordering. Of the orderings of the `total` elements left, the share
/// `smaller / total` starts with a smaller element, and `equal / total` with this one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) smaller: u64,
    pub(crate) equal: u64,
    pub(crate) total: u64,
}

/// The count of each element, with a Fenwick tree over them.
pub(crate) struct Bag<'a> {
    counts: &'a mut [usize],
    sums: &'a mut [usize],
    total: usize,
}

impl Bag<'_> {
    /// Lends `work` a bag with these counts, which it uses up.
    pub(crate) fn with<R>(
        counts: &mut [usize],
        work: impl FnOnce(&mut Bag<'_>) -> Result<R>,
    ) -> Result<R> {
        memory::with_scratch(counts.len(), |sums| {
            sums.copy_from_slice(counts);
            for i in 0..sums.len() {
                if i | (i + 1) < sums.len() {
                    sums[i | (i + 1)] += sums[i];
                }
            }
            work(&mut Bag { total: counts.iter().sum(), counts, sums })
        })
    }

    pub(crate) fn total(&self) -> u64 {
        self.total as u64
    }

    /// The step that taking `element` would be.
    pub(crate) fn step(&self, element: usize) -> Step {
        let (mut smaller, mut end) = (0, element);
        while end > 0 {
            smaller += self.sums[end - 1] as u64;
            end &= end - 1;
        }
        Step { smaller, equal: self.counts[element] as u64, total: self.total() }
    }

    /// The element at `position`, below the total, if the bag were sorted.
    pub(crate) fn element_at(&self, mut position: u64) -> usize {
        let mut element = 0;
        for bit in (0..=self.sums.len().ilog2()).rev() {
            if let Some(&sum) = self.sums.get(element + (1 << bit) - 1)
                && sum as u64 <= position
            {
                position -= sum as u64;
                element += 1 << bit;
            }
        }
        element
    }

    /// Removes one `element`, which is in the bag.
    pub(crate) fn take(&mut self, element: usize) -> Step {
        let step = self.step(element);
        self.counts[element] -= 1;
        self.total -= 1;
        let mut i = element;
        while let Some(sum) = self.sums.get_mut(i) {
            *sum -= 1;
            i |= i + 1;
        }
        step
    }
}
