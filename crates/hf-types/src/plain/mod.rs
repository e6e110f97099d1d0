//! The plain order. Ranking folds a tape from its end, and unranking writes one from its start, each
//! on a stack of its own.

mod digits;
mod rank;
mod tuples;
mod turns;
mod unrank;

pub(crate) use rank::rank;
pub(crate) use unrank::unrank;

use crate::grammar::Node;
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::{Limits, Result};
use turns::Turns;

/// What the plain order works out ahead for a part.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// For an enum.
    turns: Turns,
    /// For a product, how many of its fields are infinite.
    infinite: usize,
    /// For a product with both, the values of its finite fields together.
    finite: Option<Number>,
}

impl Layout {
    pub(crate) fn new(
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
                Self { turns: Turns::new(&Vec::from_iter(children), shallowest), ..Self::default() }
            }
            Node::Product(fields) => {
                let infinite = children.clone().filter(Option::is_none).count();
                let is_mixed = infinite > 0 && infinite < fields.len();
                let finite =
                    is_mixed.then(|| Number::product(children.flatten(), limits)).transpose()?;
                Self { infinite, finite, ..Self::default() }
            }
            _ => Self::default(),
        })
    }
}
