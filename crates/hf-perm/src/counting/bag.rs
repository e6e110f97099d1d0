//! Tracks the elements of a multiset that are not yet placed, while an ordering of the multiset is
//! ranked or unranked.
//!
//! A Fenwick tree (binary indexed tree) over the counts makes each query and removal take
//! `O(log d)`, where `d` is the number of distinct elements.

use hf_bits::Result;
use hf_bits::internal::memory;

/// The effect of choosing one element as the next in an ordering.
///
/// `total` elements remain, of which `smaller` are below the chosen element and `equal` are copies
/// of it. Of all their orderings, the fraction `smaller / total` therefore starts with a smaller
/// element, and the fraction `equal / total` starts with the chosen element.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) smaller: u64,
    pub(crate) equal: u64,
    pub(crate) total: u64,
}

/// A multiset of the elements `0..counts.len()`.
pub(crate) struct Bag<'a> {
    counts: &'a mut [usize],
    /// The Fenwick tree over `counts`.
    sums: &'a mut [usize],
    total: usize,
}

impl Bag<'_> {
    /// Calls `work` with a bag that has `counts[i]` copies of each element `i`. Taking an element
    /// from the bag decrements its entry in `counts`.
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

    /// The `Step` for choosing `element` next. The bag is not changed.
    pub(crate) fn step(&self, element: usize) -> Step {
        let (mut smaller, mut end) = (0, element);
        while end > 0 {
            smaller += self.sums[end - 1] as u64;
            end &= end - 1;
        }
        Step { smaller, equal: self.counts[element] as u64, total: self.total() }
    }

    /// The element that would be at `position` if the bag were sorted. `position` must be below the
    /// total.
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

    /// Removes one copy of `element`, which must be in the bag, and returns the `Step` for that
    /// choice.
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
