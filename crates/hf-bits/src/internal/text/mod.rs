//! Text formats that several crates read or write.

pub mod json;
mod labels;
#[cfg(feature = "serde")]
pub mod numerals;

pub use labels::abbreviate;
