//! `AnyValue`, the single type that holds a value of any kind chosen at run time.

use alloc::{string::String, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use hf_bits::Natural;
use hf_bits::internal::listed::{Listed, Unsigned};
use hf_hered::Tree;

/// A value of an [`AnyKind`](crate::AnyKind). `N` is the number type of its ranks.
///
/// Unranking gives the variant that matches the kind's own type of value. A pair is a list of two
/// numbers.
///
/// The three list variants differ only in how they store their elements. Ranking accepts any of
/// them, and two lists are equal if their elements are equal. A list prints as `[1,2,3]`, and any
/// other variant prints as its contents do.
///
/// ```
/// use hf_kinds::{AnyKind, AnyValue, Ranking};
///
/// let set = "set".parse::<AnyKind>()?.unrank(&42u64)?;
/// assert_eq!(set, AnyValue::Numbers(vec![1, 3, 5]));
/// assert_eq!(set.elements().map(Iterator::sum), Some(9));
/// # Ok::<(), hf_kinds::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyValue<N> {
    /// A list whose elements are below a bound that fits a `usize`, as in permutations, selections,
    /// digits and partitions.
    Indexes(Vec<usize>),
    /// A list of bit positions or of lengths of runs of bits, as in the kinds `set`, `fun` and
    /// `rle`.
    Words(Vec<u64>),
    /// A list of numbers of any size, as in pairs, tuples and the kinds of lists that are built on
    /// them.
    Numbers(Vec<N>),
    /// A tree.
    Tree(Tree),
    /// A single number, as in the kind `range`.
    Number(N),
    /// A string that matches a pattern, or the JSON text of a document of a schema.
    Text(String),
}

impl<N: Natural> AnyValue<N> {
    /// Returns the elements of a list in any of the three list variants, or `None` if the value is
    /// not a list.
    #[must_use]
    pub fn elements(&self) -> Option<impl Iterator<Item = N> + Clone> {
        let (indexes, words, naturals): (&[usize], &[u64], &[N]) = match self {
            Self::Indexes(indexes) => (indexes, &[], &[]),
            Self::Words(words) => (&[], words, &[]),
            Self::Numbers(naturals) => (&[], &[], naturals),
            Self::Tree(_) | Self::Number(_) | Self::Text(_) => return None,
        };
        let words = indexes.iter().map(|&index| index as u64).chain(words.iter().copied());
        Some(words.map(N::from).chain(naturals.iter().cloned()))
    }

    /// Like `elements`, but empty if the value is not a list.
    fn list(&self) -> impl Iterator<Item = N> {
        self.elements().into_iter().flatten()
    }
}

/// The empty list.
impl<N> Default for AnyValue<N> {
    fn default() -> Self {
        Self::Indexes(Vec::new())
    }
}

impl<N: Natural> PartialEq for AnyValue<N> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Tree(tree), Self::Tree(other)) => tree == other,
            (Self::Number(number), Self::Number(other)) => number == other,
            (Self::Text(text), Self::Text(other)) => text == other,
            _ => self.elements().zip(other.elements()).is_some_and(|(a, b)| a.eq(b)),
        }
    }
}

impl<N: Natural> Eq for AnyValue<N> {}

impl<N: Natural> Hash for AnyValue<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Tree(tree) => tree.hash(state),
            Self::Number(number) => number.hash(state),
            Self::Text(text) => text.hash(state),
            _ => {
                let length = self.list().inspect(|element| element.hash(state)).count();
                state.write_usize(length);
            }
        }
    }
}

impl<N: Natural> fmt::Display for AnyValue<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tree(tree) => return tree.fmt(f),
            Self::Number(number) => return fmt::Display::fmt(number, f),
            Self::Text(text) => return text.fmt(f),
            _ => f.write_str("[")?,
        }
        for (position, element) in self.list().enumerate() {
            write!(f, "{}{element}", if position == 0 { "" } else { "," })?;
        }
        f.write_str("]")
    }
}

/// Lets a field of a derived type use `#[ranked(with = ...)]` with an `AnyKind` of lists or
/// strings.
impl<M: Natural> Listed for AnyValue<M> {
    fn to_list<N: Natural>(&self) -> Option<Vec<N>> {
        match self {
            Self::Text(text) => text.to_list(),
            _ => self.elements()?.map(|element| element.widen()).collect(),
        }
    }

    fn from_list<N: Natural>(list: &[N]) -> Option<Self> {
        Vec::from_list(list).map(Self::Numbers)
    }

    fn is_text(&self) -> bool {
        matches!(self, Self::Text(_))
    }

    fn from_text<N: Natural>(list: &[N]) -> Option<Self> {
        String::from_list(list).map(Self::Text)
    }
}
