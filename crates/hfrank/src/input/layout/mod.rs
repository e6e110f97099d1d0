//! The second stage: the dialect, the header and the width of a table, which are settled once.

pub mod alignment;
pub mod dialect;
pub mod header;
pub mod table;
