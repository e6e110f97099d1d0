//! A finished grammar: each part with its count and its layout.

use super::layout::Layout;
use super::{Id, Node};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;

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
