#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod cases;
mod compile;
mod distinct;
mod document;
mod domains;
mod keywords;
mod lengths;
mod lowering;
mod mode;
mod model;
mod numbers;
mod options;
mod patterns;
mod schema;
mod step_budget;

pub use options::{Dialect, SchemaOptions};
pub use schema::Schema;

pub use hf_bits::Nat;
pub use hf_enum::*;
