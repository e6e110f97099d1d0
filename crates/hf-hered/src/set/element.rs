//! Defines [`Element`], a member of an [`HfSet`], and the iterator over the members of a set.

use super::HfSet;
use crate::Tree;
use core::{fmt, iter::FusedIterator, ops::Range};

/// An element of an [`HfSet`]: an atom or another set. A `u64` or a set converts into an `Element`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    /// An atom, which is a number that has no elements of its own.
    Atom(u64),
    /// A set.
    Set(HfSet),
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(number) => number.fmt(f),
            Self::Set(set) => set.fmt(f),
        }
    }
}

impl From<Element> for Tree {
    fn from(element: Element) -> Self {
        match element {
            Element::Atom(number) => Self::atom(number),
            Element::Set(set) => set.0,
        }
    }
}

impl From<u64> for Element {
    fn from(number: u64) -> Self {
        Self::Atom(number)
    }
}

impl From<HfSet> for Element {
    fn from(set: HfSet) -> Self {
        Self::Set(set)
    }
}

impl From<&HfSet> for Element {
    fn from(set: &HfSet) -> Self {
        Self::Set(set.clone())
    }
}

/// An iterator over the elements of a set in ascending order, from [`HfSet::iter`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Elements<'a> {
    pub(super) set: &'a HfSet,
    pub(super) indexes: Range<usize>,
}

impl Elements<'_> {
    fn at(&self, index: usize) -> Element {
        let tree = self.set.0.child(index);
        tree.as_atom().map_or(Element::Set(HfSet(tree)), Element::Atom)
    }
}

impl Iterator for Elements<'_> {
    type Item = Element;

    fn next(&mut self) -> Option<Element> {
        self.indexes.next().map(|index| self.at(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl DoubleEndedIterator for Elements<'_> {
    fn next_back(&mut self) -> Option<Element> {
        self.indexes.next_back().map(|index| self.at(index))
    }
}

impl ExactSizeIterator for Elements<'_> {}

impl FusedIterator for Elements<'_> {}
