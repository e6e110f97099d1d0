//! What `hf-strings` shares with this crate, whose exact version it pins. It is no public API.
#![allow(clippy::missing_errors_doc, clippy::must_use_candidate)]

mod shared;
mod table;

pub use shared::Shared;
pub use table::Table;
