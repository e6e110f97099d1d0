//! Text formats that several crates read or write.

mod items;
pub mod json;
mod labels;
#[cfg(feature = "serde")]
pub mod numerals;

pub use items::item_key;
pub use labels::abbreviate;
