#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod advice;
mod decimal;
mod document;
mod keywords;
mod lowering;
mod model;
mod pattern;
mod schema;
mod shapes;
mod tables;
mod work;

pub use schema::Schema;

pub use hf_bits::Nat;
pub use hf_enum::*;
