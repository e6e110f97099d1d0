//! The building blocks of a grammar.
//!
//! A grammar describes a type as a graph of *parts*, and a `Node` defines one part in terms of
//! others. A value is encoded as a tape, a flat list of `u64` tokens with parents before their
//! children. The *plain rank* of a value is its position in the plain order, which is the default
//! order. The *size* of a value decides its position in the other order, the order by size.

use alloc::vec::Vec;
use core::ops::{Bound, RangeBounds};
use hf_bits::Nat;

/// The index of a part in its grammar.
pub type Id = usize;

/// The definition of one part of a grammar.
#[derive(Clone, Debug)]
pub enum Node {
    /// A value with no children, such as an integer, which is represented by its rank.
    Leaf(Leaf),
    /// One value of each of these parts, as in a struct or a tuple.
    Product(Vec<Id>),
    /// A fixed number of values of one part. It is ranked as a product.
    Array(Id, usize),
    /// A value of one of these variants. Each variant is a `Product`.
    Enum(Vec<Id>),
    /// A product with one field. If the field is finite, its plain order runs backwards.
    Reversed(Id),
    /// A variable number of values of one part.
    List(Id, Lengths),
    /// A variable number of distinct keys, each with a value. The array holds the part of the keys
    /// and the part of the values. In a set, the values are the empty product.
    Map([Id; 2], Lengths),
}

/// A part with no children. A tape stores each of its values as its plain rank.
#[derive(Clone, Debug)]
pub struct Leaf {
    /// The number of values, or `None` if there are infinitely many.
    pub count: Option<Nat>,
    /// How the size of a value is measured.
    pub sizing: Sizing,
    /// Whether a tape stores the rank as a number of limbs (64-bit digits) followed by the limbs.
    /// Otherwise the rank is a single token.
    pub is_long: bool,
}

/// How the order by size measures a value of a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sizing {
    /// Every value has size 0. The leaf must be finite.
    Flat,
    /// The size is the bit length of the plain rank.
    Bits,
    /// The lower half of the ranks stand for negative numbers, and the size is the bit length of
    /// the number's zigzag encoding, which is its position in 0, −1, 1, −2, 2, ….
    ZigZag,
}

impl Node {
    /// Returns the product of `fields`.
    #[must_use]
    pub fn product(fields: &[Id]) -> Self {
        Self::Product(fields.into())
    }

    /// Returns the number of fields of a product, or of elements of an array.
    pub(crate) fn length(&self) -> usize {
        if let Self::Array(_, length) = self { *length } else { self.children().len() }
    }

    /// Returns whether a value starts with a token of its own on a tape. Products and arrays
    /// consist only of their children.
    pub(crate) fn has_word(&self) -> bool {
        !matches!(self, Self::Product(_) | Self::Array(..) | Self::Reversed(_))
    }

    /// Returns the allowed lengths of a list or a map, and `None` for any other node.
    #[inline]
    pub(crate) fn lengths(&self) -> Option<Lengths> {
        if let Self::List(_, lengths) | Self::Map(_, lengths) = self {
            Some(*lengths)
        } else {
            None
        }
    }

    /// Returns the parts that this node refers to directly.
    pub(crate) fn children(&self) -> &[Id] {
        match self {
            Self::Leaf(_) | Self::Array(_, 0) => &[],
            Self::Map(entry, _) => entry,
            Self::Product(children) | Self::Enum(children) => children,
            Self::Array(child, _) | Self::Reversed(child) | Self::List(child, _) => {
                core::slice::from_ref(child)
            }
        }
    }
}

/// The allowed numbers of elements of a list, or of entries of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lengths {
    /// The minimum length.
    pub least: u64,
    /// The maximum length, inclusive. `u64::MAX` means that there is no maximum.
    pub most: u64,
}

impl Lengths {
    /// Every length is allowed.
    pub const ANY: Self = Self { least: 0, most: u64::MAX };

    /// Returns the lengths in `range`. A range that ends with `..=usize::MAX` has no maximum,
    /// whatever the width of `usize`.
    #[inline]
    pub fn new(range: impl RangeBounds<usize>) -> Self {
        let least = match range.start_bound() {
            Bound::Included(&least) => least as u64,
            Bound::Excluded(&below) => (below as u64).saturating_add(1),
            Bound::Unbounded => 0,
        };
        match range.end_bound() {
            Bound::Unbounded | Bound::Included(&usize::MAX) => Self { least, most: u64::MAX },
            Bound::Included(&most) => Self { least, most: most as u64 },
            Bound::Excluded(0) => Self { least: 1, most: 0 },
            Bound::Excluded(&end) => Self { least, most: end as u64 - 1 },
        }
    }

    /// Returns whether `length` is allowed.
    #[inline]
    #[must_use]
    pub fn contains(self, length: u64) -> bool {
        (self.least..=self.most).contains(&length)
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.most < u64::MAX
    }

    /// Lowers the maximum to `most`, if it is higher.
    pub(crate) fn up_to(self, most: u64) -> Self {
        Self { most: self.most.min(most), ..self }
    }
}

impl Default for Lengths {
    fn default() -> Self {
        Self::ANY
    }
}
