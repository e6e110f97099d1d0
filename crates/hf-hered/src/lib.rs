#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod dot;
mod hashing;
mod hereditary;
mod notation;
mod recursion;
mod set;
mod transformer;
mod tree;

pub use dot::{Dot, Draw};
pub use hereditary::Hereditary;
pub use notation::Notation;
pub use set::{Element, Elements, HfSet};
pub use transformer::Transformer;
pub use tree::{Folded, Layer, Tree};

pub use hf_bits::*;
pub use hf_perm::AllPermutations;
pub use hf_tuple::{FTuples, Functions, RunLengths, TotalFTuples, Tuples};
