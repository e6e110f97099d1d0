#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod answers;
mod budget;
mod builder;
mod compile;
mod description;
mod diagram;
mod doubts;
mod error;
mod explain;
mod expression;
mod file;
mod interner;
mod messages;
mod parameter;
mod setting;
mod space;
mod terms;

pub use builder::SpaceBuilder;
pub use error::SpaceError;
pub use parameter::Parameter;
pub use setting::Setting;
pub use space::Space;

pub use hf_bits::Nat;
pub use hf_enum::*;

/// Not public API. What the command and the Python package need to build a space.
#[doc(hidden)]
pub mod internal_space {
    pub use crate::answers::Answer;
    pub use crate::builder::{Function, Source};
    pub use crate::description::Role;
    pub use crate::error::Raised;
    pub use crate::file::read;
    pub use crate::parameter::ABSENT;
}
