//! The paper's unfold and fold. `step` has the two side by side, for one level of a tree. The
//! other two files repeat them over a graph, with no stack and once for each distinct subtree.

mod budget;
mod fold;
mod step;
mod unfold;

pub(crate) use budget::Budget;
pub(crate) use fold::fold;
pub(crate) use step::Step;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub(crate) use step::check_atom;
pub(crate) use unfold::unfold;
