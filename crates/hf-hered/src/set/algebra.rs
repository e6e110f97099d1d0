//! Membership, and the operations that merge two ascending lists of elements.

use super::{Element, HfSet};
use crate::Tree;
use crate::tree::View;
use crate::tree::compare::Comparer;
use alloc::vec::Vec;
use core::cmp::Ordering;

impl HfSet {
    /// Whether `element` is a member, by binary search.
    #[must_use]
    pub fn contains(&self, element: impl Into<Element>) -> bool {
        let element = Tree::from(element.into());
        self.search(element.view(), 0, &mut Comparer::among(self.len())).is_ok()
    }

    /// Whether every element is also one of `other`.
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.places_in(other).all(|place| place.is_ok())
    }

    /// The elements of either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let (small, large) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let (mut merged, mut copied) = (Vec::new(), 0);
        for (element, place) in small.0.children().zip(small.places_in(large)) {
            if let Err(place) = place {
                merged.extend((copied..place).map(|index| large.0.child(index)));
                merged.push(element);
                copied = place;
            }
        }
        merged.extend((copied..large.len()).map(|index| large.0.child(index)));
        Self(Tree::node(merged))
    }

    /// The elements of both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.filtered_by(other, true)
    }

    /// The elements that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.filtered_by(other, false)
    }

    fn filtered_by(&self, other: &Self, keep_shared: bool) -> Self {
        let elements = self.0.children().zip(self.places_in(other));
        let kept = elements.filter(|(_, place)| place.is_ok() == keep_shared);
        Self(Tree::node(kept.map(|(element, _)| element)))
    }

    /// For each element, where it is in `other`, or where it would go.
    fn places_in(&self, other: &Self) -> impl Iterator<Item = Result<usize, usize>> {
        let (mut comparer, mut start) = (Comparer::among(self.len() + other.len()), 0);
        (0..self.len()).map(move |index| {
            let place = other.search(self.0.view().child(index), start, &mut comparer);
            start = place.map_or_else(|place| place, |place| place + 1);
            place
        })
    }

    /// Gallops from `start`, then bisects. So a merge is linear at worst, and adding one element to
    /// a large set takes few comparisons.
    fn search(
        &self,
        element: View<'_>,
        mut start: usize,
        comparer: &mut Comparer,
    ) -> Result<usize, usize> {
        let (mut end, mut stride) = (self.len(), 0usize);
        while start < end {
            let probe = start + stride.min((end - start) / 2);
            match comparer.compare(self.0.view().child(probe), element) {
                Ordering::Equal => return Ok(probe),
                Ordering::Less => start = probe + 1,
                Ordering::Greater => end = probe,
            }
            stride = stride.saturating_mul(2).saturating_add(1);
        }
        Err(start)
    }
}
