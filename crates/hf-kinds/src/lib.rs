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
#[cfg(feature = "symmetry")]
mod symmetry;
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
pub use hf_schema::{Dialect, Schema, SchemaOptions};
#[cfg(feature = "space")]
pub use hf_space::Space;
#[cfg(feature = "symmetry")]
pub use hf_symmetry::{Classes, SymmetryGroup};

/// Not public API. What the command needs to compile a schema or a space under its own flags.
#[doc(hidden)]
pub mod internal_kinds {
    #[cfg(feature = "schema")]
    pub use crate::schema::{SchemaFlags, split_pointer};
    #[cfg(feature = "space")]
    pub use crate::space::{space_builder, split_space};
}
