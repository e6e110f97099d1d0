//! Hereditarily finite sets as values, with no rank computed.

mod algebra;
mod construct;
mod sort;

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
/// let one = HfSet::from_iter([&zero]);
/// let two = one.union(&HfSet::from_iter([&one]));
/// assert_eq!(two, "{{∅}, ∅}".parse()?);
/// assert_eq!(Hereditary::new(Sets).rank(two.as_tree()), Ok(3u64));
/// assert!(two < HfSet::ordinal(1000, &Limits::DEFAULT)?);
/// # Ok::<(), hf_hered::Error>(())
/// ```
///
/// It is a [`Tree`] whose children ascend, and it prints in braces.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HfSet(Tree);

/// An element of an [`HfSet`]. A `u64` or a set converts into one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    /// An atom, by its number.
    Atom(u64),
    /// A set.
    Set(HfSet),
}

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
    #[must_use]
    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator + Clone {
        self.0.children().map(|tree| tree.as_atom().map_or(Element::Set(Self(tree)), Element::Atom))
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
        let mut comparer = Comparer::default();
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
