//! The second stage of reading input: determines the layout of a table, which consists of its
//! dialect (the separator between cells), its header and its width. The layout is determined once,
//! and then applies to all rows.

pub mod alignment;
pub mod dialect;
pub mod header;
pub mod table;
