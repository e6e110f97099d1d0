//! Counts of structures: exact ones, estimates of their sizes, and ranking by them.

pub mod binomials;
pub mod completions;
pub mod size;
