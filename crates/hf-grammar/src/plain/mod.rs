//! The plain order, which computes the rank of a value from the ranks of its children, without
//! tables.
//!
//! Ranking goes through the subvalues from last to first, so that children come before their
//! parents. Unranking splits ranks from the root down, and writes a tape, the flat list of tokens
//! that encodes the value. Both use an explicit stack and do not recurse over the value.
//!
//! `docs/type-orders.md` defines the order.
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

/// Returns `rank` counted from the last value of `part`. If `part` is infinite, it has no last
/// value, and `rank` is returned unchanged.
fn reversed(part: &Part, rank: Number) -> Number {
    match &part.count {
        Some(count) => count.clone().minus(&rank).minus(&Number::ONE),
        None => rank,
    }
}
