//! A finished grammar, as `Builder::build` returns it.
//!
//! A grammar describes a type as a graph of *parts*, one for the type itself and one for each type
//! within it. For example, `Vec<u8>` has a list part that refers to a leaf part.

use super::layout::Layout;
use super::{Id, Measure, Node};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;

/// The description of one type: all its parts, each with its number of values.
#[derive(Debug)]
pub struct Grammar {
    /// The parts, indexed by `Id`.
    pub(crate) parts: Vec<Part>,
    /// The part for the whole type.
    pub(crate) root: Id,
    /// All the parts, ordered so that each comes after the parts that it contains, except within a
    /// cycle.
    pub(crate) children_first: Vec<Id>,
}

/// One part of a grammar, with the facts that were precomputed for it.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) id: Id,
    pub(crate) node: Node,
    pub(crate) measure: Measure,
    /// The number of values, or `None` if there are infinitely many.
    pub(crate) count: Option<Number>,
    /// What one value counts towards the limit on nodes, without its children. A large type counts
    /// as several nodes.
    pub(crate) nodes: u64,
    /// What one value counts towards the limit on depth. A leaf counts as 0 levels, and a large
    /// type as several.
    pub(crate) levels: u64,
    /// Further levels that must be free under the limit on depth. Unlike `levels`, they are not
    /// added to the depth of the children.
    pub(crate) headroom: u64,
    /// What the plain order precomputes for this part.
    pub(crate) layout: Layout,
}

impl Grammar {
    /// Returns the number of values of `part`, or `None` if there are infinitely many.
    #[inline]
    pub(crate) fn count(&self, part: Id) -> Option<&Number> {
        self.parts[part].count.as_ref()
    }

    /// Returns the parts of the children of a value of `node`, and the number of children.
    ///
    /// `word` is the value's own token: the index of the variant for an enum, and the length for a
    /// list or a map. The children cycle through the returned parts. For example, a map with 3
    /// entries gives `([key, value], 6)`.
    pub(crate) fn held<'a>(&'a self, node: &'a Node, word: u64) -> (&'a [Id], usize) {
        let (fields, times) = match node {
            Node::Enum(variants) => (&self.parts[variants[index(word)]].node, 1),
            Node::List(..) | Node::Map(..) => (node, index(word)),
            _ => (node, 1),
        };
        (fields.children(), times.saturating_mul(fields.length()))
    }
}
