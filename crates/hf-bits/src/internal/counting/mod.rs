//! Counts of structures: exact ones, estimates of their sizes, and ranking by them.

pub mod binomials;
pub mod completions;
#[cfg(feature = "_tables")]
pub mod lazy_table;
pub mod size;
