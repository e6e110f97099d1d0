//! The arithmetic that ranks combinations and the orderings of a multiset, at any size.
//!
//! Dense inputs use arithmetic coding by divide and conquer, in blocks (`splitting`, with `share`
//! and `bag`). Sparse subsets take one binomial for each element (`combinadic`). That binomial is
//! either stepped from the previous one, or computed afresh with its factorial cancelled prime by
//! prime (`multinomial`).
//!
//! `tally` is the number type for their counts. `terms` is the `u64` form of the combinatorial
//! number system, which the prepared kinds use.

pub(crate) mod bag;
pub(crate) mod combinadic;
pub(crate) mod multinomial;
mod share;
pub(crate) mod splitting;
pub(crate) mod tally;
pub(crate) mod terms;
