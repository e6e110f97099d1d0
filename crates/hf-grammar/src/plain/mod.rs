//! The plain order. Ranking folds the parts of a value from the end, and unranking writes a tape from the
//! start, each on a stack of its own.
#![expect(clippy::inline_always, reason = "a `Number` that is a word then stays in a register")]

mod digits;
mod lists;
mod maps;
mod rank;
mod strata;
mod tuples;
mod unrank;

pub(crate) use rank::rank;
pub(crate) use unrank::unrank;

use crate::grammar::Part;
use crate::number::Number;

/// The rank from the other end, if there is one.
fn reversed(part: &Part, rank: Number) -> Number {
    match &part.count {
        Some(count) => count.clone().minus(&rank).minus(&Number::ONE),
        None => rank,
    }
}
