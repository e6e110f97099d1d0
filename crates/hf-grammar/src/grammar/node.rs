//! What the parts of a grammar are made of.

use alloc::vec::Vec;
use core::ops::{Bound, RangeBounds};
use hf_bits::Nat;

/// The index of a part.
pub type Id = usize;

/// What a part is made of.
#[derive(Clone, Debug)]
pub enum Node {
    /// A number.
    Leaf(Leaf),
    /// One value of each.
    Product(Vec<Id>),
    /// The product of so many of one part.
    Array(Id, usize),
    /// One of these products.
    Enum(Vec<Id>),
    /// The product of one part, but that the plain order of a finite one runs backwards.
    Reversed(Id),
    /// Some number of one part.
    List(Id, Lengths),
    /// Some number of keys that differ, each with a value. In a set that is the product of nothing.
    Map([Id; 2], Lengths),
}

/// A part whose plain rank is on the tape.
#[derive(Clone, Debug)]
pub struct Leaf {
    /// `None` is infinite.
    pub count: Option<Nat>,
    /// The size of a value.
    pub sizing: Sizing,
    /// Whether the tape has limbs for it, and not one word.
    pub is_long: bool,
}

/// The size of a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sizing {
    /// Zero. The leaf is finite.
    Flat,
    /// The bit length of its plain rank.
    Bits,
    /// That of its zigzag, where the lower half of the ranks is negative.
    ZigZag,
}

impl Node {
    /// The product of these.
    #[must_use]
    pub fn product(fields: &[Id]) -> Self {
        Self::Product(fields.into())
    }

    /// How many fields a product or an array has.
    pub(crate) fn length(&self) -> usize {
        if let Self::Array(_, length) = self { *length } else { self.children().len() }
    }

    /// Whether a value starts with a word of its own on a tape.
    pub(crate) fn has_word(&self) -> bool {
        !matches!(self, Self::Product(_) | Self::Array(..) | Self::Reversed(_))
    }

    /// Those of a list or a map.
    #[inline]
    pub(crate) fn lengths(&self) -> Option<Lengths> {
        if let Self::List(_, lengths) | Self::Map(_, lengths) = self {
            Some(*lengths)
        } else {
            None
        }
    }

    /// The parts that a value can hold directly.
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

/// How many elements a list may have, or how many entries a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    /// The fewest.
    pub least: u64,
    /// The most, where `u64::MAX` is no bound.
    pub most: u64,
}

impl Lengths {
    /// No bound at either end.
    pub const ANY: Self = Self { least: 0, most: u64::MAX };

    /// Those in `range`. An end at `..=usize::MAX` is no bound, whatever the width of `usize`.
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

    /// Whether it allows this length.
    #[inline]
    #[must_use]
    pub fn contains(self, length: u64) -> bool {
        (self.least..=self.most).contains(&length)
    }

    pub(crate) fn is_bounded(self) -> bool {
        self.most < u64::MAX
    }

    pub(crate) fn up_to(self, most: u64) -> Self {
        Self { most: self.most.min(most), ..self }
    }
}

impl Default for Lengths {
    fn default() -> Self {
        Self::ANY
    }
}
