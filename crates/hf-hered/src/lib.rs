#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod dot;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
mod giant;
mod hashing;
mod hereditary;
mod notation;
mod recursion;
mod set;
#[cfg(feature = "svg")]
mod svg;
mod transformer;
mod tree;

pub use dot::{Dot, Draw};
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub use giant::Giant;
pub use hereditary::Hereditary;
pub use notation::Notation;
pub use set::{Element, Elements, HfSet};
pub use transformer::Transformer;
pub use tree::{Folded, Layer, Tree};

pub use hf_bits::*;
pub use hf_perm::AllPermutations;
pub use hf_tuple::{FTuples, Functions, RunLengths, TotalFTuples, Tuples};

/// Not public API. Exposes the parts of `Giant`, so that tests can lower the size up to which a
/// number is stored as an ordinary big integer.
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
#[doc(hidden)]
pub mod giant_internal {
    pub use crate::giant::{ByPlaces, Calculation, Number};
}
