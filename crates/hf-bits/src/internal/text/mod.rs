//! Text formats that several crates read or write.

mod labels;
#[cfg(feature = "serde")]
pub mod numerals;

pub use labels::abbreviate;
