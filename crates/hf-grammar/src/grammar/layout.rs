//! The data that the plain order precomputes for each part (each type within a grammar), so that
//! ranking a value does not have to.

use super::round_robin::RoundRobin;
use super::{Collection, Node};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::{Limits, Result};

/// The precomputed data of one part. Fields that do not apply to the part keep their defaults.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// For an enum, how the ranks are divided among its variants.
    pub(crate) round_robin: RoundRobin,
    /// For a product, the number of fields that have infinitely many values.
    pub(crate) infinite: usize,
    /// For a product with an infinite field, the product of the counts of its finite fields.
    pub(crate) finite: Option<Number>,
    /// For a list or a map, how it is numbered.
    pub(crate) collection: Collection,
}

impl Layout {
    /// Computes the layout of `node`.
    ///
    /// Both slices are indexed by part. `counts` holds the number of values, or `None` for
    /// infinitely many. `depths` holds the smallest nesting of enums in any value, or `None` if
    /// there is no value.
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
