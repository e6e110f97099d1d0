//! The first stage: from bytes to lines, from lines to records, and from a record to its cells.

pub mod brackets;
pub mod documents;
pub mod line;
pub mod lines;
pub mod multiline;
pub mod non_data;
pub mod row;
mod utf16;
