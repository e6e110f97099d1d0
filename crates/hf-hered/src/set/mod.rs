//! Hereditarily finite sets as values, with no rank computed.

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

/// A finite set of atoms and of other such sets.
///
/// Equality is by elements. The order is Ackermann's: it agrees with the order of the `hfs` ranks,
/// also where those could never be written down. No operation here computes a rank.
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
/// It is a [`Tree`] whose children ascend, and it prints in braces. Membership takes a logarithmic
/// number of comparisons, and union, intersection and difference a linear one. A comparison stops
/// at the first difference, and is linear in the stored size at worst.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HfSet(Tree);

impl HfSet {
    /// The empty set. Collect an iterator of elements for any other.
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

/// Equal elements count once.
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

/// Takes the children of each node in any order. An atom is no set, and a repeated element is
/// invalid, with the path to its node.
impl TryFrom<Tree> for HfSet {
    type Error = Error;

    fn try_from(tree: Tree) -> Result<Self> {
        if tree.as_atom().is_some() {
            return Err(Fault::Other("an atom is not a set").into());
        }
        Ok(Self(Tree::from_graph(sort::ascending(&tree.graph())?)))
    }
}

/// Reads what [`Tree::parse`] reads, under the default limits, and checks that it is a set.
impl FromStr for HfSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Tree>()?.try_into()
    }
}

/// Prints [`Notation::Braces`], under the same limit as a [`Tree`].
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
