//! JSON with exact numbers, and with the members of an object in their written order. `serde_json` has
//! features for both, but they would change it for all its other users in a program.
#![allow(missing_docs, reason = "most names are those of RFC 8259")]

mod decimal;
mod parser;
mod pointers;
mod value;

pub use decimal::Decimal;
pub use parser::parse;
pub use pointers::{about, at, child, inside};
pub use value::{Json, Members, close, write_string};
