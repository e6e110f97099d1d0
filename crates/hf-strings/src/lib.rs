#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod automaton;
mod classes;
mod determinise;
mod extensions;
mod forecast;
mod growth;
mod language;
mod look_aheads;
mod operators;
mod pattern;
mod refusal;
mod start;
mod strides;
mod strings;
mod successor;
mod syntax;

pub use strings::Strings;

pub use hf_bits::*;
