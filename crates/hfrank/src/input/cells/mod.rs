//! The third stage: which cells of a row are picked, and what a cell looks like.

pub mod columns;
pub mod heuristics;
pub mod picker;
