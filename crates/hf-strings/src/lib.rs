#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod automaton;
mod classes;
mod concatenation;
mod determinise;
mod extensions;
mod forecast;
mod growth;
#[doc(hidden)]
pub mod internal_dfa;
mod language;
mod look_aheads;
mod minimisation;
mod operators;
mod pattern;
mod refusal;
mod start;
mod strides;
mod strings;
mod successor;
mod syntax;
mod totals;

pub use strings::Strings;

pub use hf_bits::*;
