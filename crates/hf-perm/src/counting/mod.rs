//! The arithmetic behind combinations and orderings of a multiset.

pub(crate) mod bag;
pub(crate) mod combinadic;
pub(crate) mod multinomial;
mod share;
pub(crate) mod splitting;
pub(crate) mod tally;
pub(crate) mod terms;
