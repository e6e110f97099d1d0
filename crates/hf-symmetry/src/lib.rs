#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod action;
mod base;
mod budget;
mod burnside;
mod classes;
mod group;
mod method;
mod necklaces;
mod orbits;
mod orderings;
mod patterns;
mod pieces;
mod plans;
mod words;

pub use classes::{Classes, UpTo};
pub use group::SymmetryGroup;
pub use necklaces::Necklaces;
pub use pieces::{ClassMasks, ClassPoints};

pub use hf_bits::Nat;
pub use hf_enum::*;
pub use hf_perm::{MixedRadix, MultiPermutations, Permutations};
