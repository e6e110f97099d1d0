//! A JSON parser and value type that keep numbers exact and keep the members of an object in their
//! written order. `hf-schema` uses them for schemas and documents.
//!
//! `serde_json` has Cargo features for both properties, but enabling them would change its
//! behaviour for every other user of `serde_json` in the same program.
#![allow(missing_docs, reason = "most names are those of RFC 8259")]

mod decimal;
mod parser;
mod pointers;
mod value;

pub use decimal::Decimal;
pub use parser::parse;
pub use pointers::{about, at, child, inside, percent_decoded};
pub use value::{Json, Members, close, write_string};
