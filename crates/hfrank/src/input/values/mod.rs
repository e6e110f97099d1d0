//! The last stage: the lists and numbers in the picked cells, and the command that consumes them.

pub mod consumer;
pub mod float;
pub mod list;
pub mod plain;
