//! The last stage of reading input: parses the lists and numbers in a line, or in the selected
//! cells of a row. `consumer` defines the interface to the subcommand that receives them.

pub mod consumer;
pub mod float;
pub mod list;
pub mod plain;
