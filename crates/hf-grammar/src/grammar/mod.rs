//! A type as data: its parts, and what follows from how they hold each other.

mod analysis;
mod builder;
mod collection;
mod cycles;
mod layout;
mod turns;

pub use builder::Builder;
pub use collection::Lengths;
pub(crate) use collection::{Collection, Maps, Way, power};

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::Nat;
use hf_bits::internal::cast::index;
use layout::Layout;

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

/// All the parts of one type.
#[derive(Debug)]
pub struct Grammar {
    pub(crate) parts: Vec<Part>,
    pub(crate) root: Id,
    /// All the parts, each after those that it holds, but for cycles.
    pub(crate) children_first: Vec<Id>,
}

#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) id: Id,
    pub(crate) node: Node,
    /// `None` is infinite.
    pub(crate) count: Option<Number>,
    /// How many nodes a value counts as, without its parts. A large type is several.
    pub(crate) nodes: u64,
    /// How many levels. A leaf has none, and a large type several.
    pub(crate) levels: u64,
    /// The levels that it needs besides, which its parts do not inherit.
    pub(crate) headroom: u64,
    pub(crate) layout: Layout,
}

impl Grammar {
    /// `None` is infinite.
    #[inline]
    pub(crate) fn count(&self, part: Id) -> Option<&Number> {
        self.parts[part].count.as_ref()
    }

    /// What a value of `node` holds, given its word on a tape: parts to cycle through, and how many values.
    pub(crate) fn held<'a>(&'a self, node: &'a Node, word: u64) -> (&'a [Id], usize) {
        let (fields, times) = match node {
            Node::Enum(variants) => (&self.parts[variants[index(word)]].node, 1),
            Node::List(..) | Node::Map(..) => (node, index(word)),
            _ => (node, 1),
        };
        (fields.children(), times.saturating_mul(fields.length()))
    }
}
