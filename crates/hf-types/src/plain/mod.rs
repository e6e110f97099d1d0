//! The plain order. Ranking folds the parts of a value from the end, and unranking writes a tape from the
//! start, each on a stack of its own.
#![expect(clippy::inline_always, reason = "a `Number` that is a word then stays in a register")]

mod digits;
mod rank;
mod tuples;
mod unrank;

pub(crate) use rank::rank;
pub(crate) use unrank::unrank;
