//! Defines [`HfSet`], which supports set theory on hereditarily finite sets without computing their
//! ranks.

mod algebra;
mod construct;
mod element;
mod sort;

pub use element::{Element, Elements};

use crate::tree::compare::Comparer;
use crate::{Notation, Tree};
use alloc::vec::Vec;
use core::{fmt, str::FromStr};
use hf_bits::{Error, Fault, Result};

/// A hereditarily finite set: a finite set whose elements are atoms (numbers) or other such sets.
///
/// Two sets are equal if they have the same elements. Sets are in Ackermann's order, which is the
/// order of their ranks under `Hereditary::new(Sets)`. No operation here computes a rank, so sets
/// can be compared even if their ranks are far too large to store.
///
/// ```
/// use hf_hered::{Hereditary, HfSet, Limits, Ranking, Sets};
///
/// let zero = HfSet::new();
/// let one = HfSet::from([&zero]);
/// let two = one.union(&HfSet::from([&one]));
/// assert_eq!(two, "{{∅}, ∅}".parse()?);
/// assert_eq!(Hereditary::new(Sets).rank(two.as_tree()), Ok(3u64));
/// assert!(two < HfSet::ordinal(1000, &Limits::DEFAULT)?);
/// # Ok::<(), hf_hered::Error>(())
/// ```
///
/// A set is stored as a [`Tree`] in which the children of every node are in ascending order. It
/// prints in braces.
///
/// # Cost
/// Membership takes a logarithmic number of comparisons. Union, intersection and difference take a
/// linear number. A comparison stops at the first difference, and at worst is linear in the stored
/// size of the two elements.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HfSet(Tree);

impl HfSet {
    /// The empty set. To build another set, collect an iterator of elements or convert an array.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of elements.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.view().len()
    }

    /// Whether there are no elements.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements, in ascending order.
    pub fn iter(&self) -> Elements<'_> {
        Elements { set: self, indexes: 0..self.len() }
    }

    /// The set as a tree, to rank, fold or print in another notation.
    #[must_use]
    pub fn as_tree(&self) -> &Tree {
        &self.0
    }
}

/// Collects the elements into a set, and drops duplicates.
impl<E: Into<Element>> FromIterator<E> for HfSet {
    fn from_iter<I: IntoIterator<Item = E>>(elements: I) -> Self {
        let mut trees: Vec<Tree> =
            elements.into_iter().map(|element| element.into().into()).collect();
        let mut comparer = Comparer::among(trees.len());
        trees.sort_by(|a, b| comparer.compare(a.view(), b.view()));
        trees.dedup_by(|a, b| comparer.compare(a.view(), b.view()).is_eq());
        Self(Tree::node(trees))
    }
}

/// Converts a tree to a set. The children of each node may be in any order.
///
/// Returns [`Error::Invalid`] if the whole tree is an atom, or if a node has a repeated child. In
/// the second case, the error has the path to that node.
impl TryFrom<Tree> for HfSet {
    type Error = Error;

    fn try_from(tree: Tree) -> Result<Self> {
        if tree.as_atom().is_some() {
            return Err(Fault::Other("an atom is not a set").into());
        }
        Ok(Self(Tree::from_graph(sort::ascending(&tree.graph())?)))
    }
}

/// Calls [`Tree::parse`] with the default limits, and checks that the tree is a set.
impl FromStr for HfSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Tree>()?.try_into()
    }
}

/// Prints the set in [`Notation::Braces`]. Like a [`Tree`], a set that exceeds the default limit on
/// nodes prints as a short note instead.
impl fmt::Display for HfSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt_as(Notation::Braces, f)
    }
}

impl fmt::Debug for HfSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<HfSet> for Tree {
    fn from(set: HfSet) -> Self {
        set.0
    }
}

impl<E: Into<Element>, const LENGTH: usize> From<[E; LENGTH]> for HfSet {
    fn from(elements: [E; LENGTH]) -> Self {
        elements.into_iter().collect()
    }
}

impl<'a> IntoIterator for &'a HfSet {
    type Item = Element;
    type IntoIter = Elements<'a>;

    fn into_iter(self) -> Elements<'a> {
        self.iter()
    }
}
