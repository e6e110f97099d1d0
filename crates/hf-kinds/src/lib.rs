#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod catalogue;
mod dispatch;
mod entry;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
mod giant;
mod kind;
mod lending;
mod parameters;
mod prepared;
#[cfg(feature = "schema")]
mod schema;
#[cfg(feature = "space")]
mod space;
mod value;
mod wide_product;
mod wide_radix;
mod wide_selection;

pub use catalogue::CATALOGUE;
pub use entry::Entry;
pub use kind::AnyKind;
pub use prepared::AnyPrepared;
pub use value::AnyValue;

pub use hf_enum::*;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub use hf_hered::Giant;
pub use hf_hered::{Dot, Draw, Notation, Tree};
#[cfg(feature = "schema")]
pub use hf_schema::Schema;
#[cfg(feature = "space")]
pub use hf_space::Space;

/// Not public API. What the command needs to compile a space under its own flags.
#[cfg(feature = "space")]
#[doc(hidden)]
pub mod internal_kinds {
    pub use crate::space::{space_builder, split_space};
}
