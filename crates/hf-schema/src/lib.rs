#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod advice;
mod decimal;
mod document;
mod domains;
mod keywords;
mod lowering;
mod model;
mod pattern;
mod schema;
mod step_budget;
mod table_budget;

pub use schema::Schema;

pub use hf_bits::Nat;
pub use hf_enum::*;
