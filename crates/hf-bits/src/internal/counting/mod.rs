//! Counting for the kinds of the other crates: exact counts, estimates of their sizes, tables of
//! counts that are built on first use, and ranking by counts.

pub mod binomials;
pub mod completions;
#[cfg(feature = "_tables")]
pub mod lazy_table;
pub mod size;
