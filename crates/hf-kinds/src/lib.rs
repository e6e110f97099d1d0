#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod catalogue;
mod entry;
mod kind;
mod parameters;
mod prepared;
#[cfg(feature = "schema")]
mod schema;
mod shape;
mod table;
mod value;
mod wide_product;
mod wide_selection;

pub use catalogue::CATALOGUE;
pub use entry::Entry;
pub use kind::AnyKind;
pub use prepared::AnyPrepared;
pub use value::AnyValue;

pub use hf_enum::*;
pub use hf_hered::{Dot, Draw, Notation, Tree};
#[cfg(feature = "schema")]
pub use hf_schema::Schema;
