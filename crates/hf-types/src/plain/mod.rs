//! The plain order. Ranking folds the parts of a value from the end, and unranking writes a tape from the
//! start, each
//! on a stack of its own.
#![expect(clippy::inline_always, reason = "a `Number` that is a word then stays in a register")]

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
    /// For an infinite product, the values of its finite fields together.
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
            Node::Product(_) => {
                let infinite = children.clone().filter(Option::is_none).count();
                let finite = (infinite > 0)
                    .then(|| Number::product(children.flatten(), limits))
                    .transpose()?;
                Self { infinite, finite, ..Self::default() }
            }
            _ => Self::default(),
        })
    }
}
