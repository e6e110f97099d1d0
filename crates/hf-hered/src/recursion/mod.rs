//! Converts between a rank and its tree, by the unfold and the fold of Tarau's paper.
//!
//! `step` defines the two side by side, for one level of a tree. `unfold` and `fold` repeat that
//! step over a flat graph in which children come before their parents. They visit each distinct
//! subtree once, and do not recurse. `budget` counts their work against the limits.
//!
//! The fold bounds the size of a rank before computing it. Both directions drop each large rank
//! after its last use.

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
