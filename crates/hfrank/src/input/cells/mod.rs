//! The third stage of reading input: picks the cells that `--columns` selects from each row.
//! `heuristics` classifies lines and cells by their appearance, for all the stages.

pub mod columns;
pub mod heuristics;
pub mod picker;
