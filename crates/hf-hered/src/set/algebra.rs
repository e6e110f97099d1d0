//! Implements membership, subset, union, intersection and difference for [`HfSet`].
//!
//! A set keeps its elements in ascending order, so each operation on two sets is a merge of two
//! sorted lists. The merge uses galloping (exponential) search.

use super::{Element, HfSet};
use crate::Tree;
use crate::tree::View;
use crate::tree::compare::Comparer;
use alloc::vec::Vec;
use core::cmp::Ordering;

impl HfSet {
    /// Whether `element` is a member of the set. This takes a logarithmic number of comparisons.
    #[must_use]
    pub fn contains(&self, element: impl Into<Element>) -> bool {
        let element = Tree::from(element.into());
        self.search(element.view(), 0, &mut Comparer::among(self.len())).is_ok()
    }

    /// Whether every element of `self` is also in `other`.
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.places_in(other).all(|place| place.is_ok())
    }

    /// The set of the elements that are in `self`, in `other` or in both.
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

    /// The set of the elements that are in both `self` and `other`.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.filtered_by(other, true)
    }

    /// The set of the elements of `self` that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.filtered_by(other, false)
    }

    fn filtered_by(&self, other: &Self, keep_shared: bool) -> Self {
        let elements = self.0.children().zip(self.places_in(other));
        let kept = elements.filter(|(_, place)| place.is_ok() == keep_shared);
        Self(Tree::node(kept.map(|(element, _)| element)))
    }

    /// For each element of `self`, yields `Ok` with its index in `other`, or `Err` with the index
    /// at which it would be inserted.
    fn places_in(&self, other: &Self) -> impl Iterator<Item = Result<usize, usize>> {
        let (mut comparer, mut start) = (Comparer::among(self.len() + other.len()), 0);
        (0..self.len()).map(move |index| {
            let place = other.search(self.0.view().child(index), start, &mut comparer);
            start = place.map_or_else(|place| place, |place| place + 1);
            place
        })
    }

    /// Searches for `element` from the index `start` on, with a result like that of
    /// `slice::binary_search`.
    ///
    /// The search doubles its stride until it passes the element, and then bisects. A merge is
    /// therefore linear at worst, and adding one element to a large set takes few comparisons.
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
