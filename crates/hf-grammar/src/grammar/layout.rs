//! How the plain order lays out the values of one part.

use super::round_robin::RoundRobin;
use super::{Collection, Node};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::{Limits, Result};

/// What the plain order works out ahead for a part.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// For an enum.
    pub(crate) round_robin: RoundRobin,
    /// For a product, how many of its fields are infinite.
    pub(crate) infinite: usize,
    /// For an infinite product, the values of its finite fields together.
    pub(crate) finite: Option<Number>,
    /// For a list or a map.
    pub(crate) collection: Collection,
}

impl Layout {
    pub(super) fn new(
        node: &Node,
        counts: &[Option<Number>],
        depths: &[Option<usize>],
        limits: &Limits,
    ) -> Result<Self> {
        let children = node.children().iter().map(|&child| counts[child].as_ref());
        Ok(match node {
            Node::Enum(variants) => {
                let shallowest =
                    (0..variants.len()).min_by_key(|&i| depths[variants[i]].unwrap_or(usize::MAX));
                Self {
                    round_robin: RoundRobin::new(&Vec::from_iter(children), shallowest),
                    ..Self::default()
                }
            }
            Node::Product(_) | Node::Reversed(_) => {
                let infinite = children.clone().filter(Option::is_none).count();
                let finite = (infinite > 0)
                    .then(|| Number::product(children.flatten(), limits))
                    .transpose()?;
                Self { infinite, finite, ..Self::default() }
            }
            _ => Self { collection: Collection::new(node, counts, limits)?, ..Self::default() },
        })
    }
}
