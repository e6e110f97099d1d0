#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;
// The code that the derive generates refers to `::hf_types`, also within this crate.
extern crate self as hf_types;

mod cache;
mod fields;
mod finite;
#[doc(hidden)]
pub mod internal;
mod order;
mod ordinal;
mod rank_map;
mod ranked;
mod shapes;
mod stack;
#[cfg(any(feature = "arbitrary", feature = "proptest"))]
mod testing;
mod values;

pub use finite::Finite;
pub use hf_derive::{Finite, Ranked};
pub use order::Order;
pub use rank_map::{RankMap, RankMapIter};
pub use ranked::Ranked;
#[cfg(feature = "arbitrary")]
pub use testing::Generator;
#[cfg(feature = "rand")]
pub use values::TypedSampler;
pub use values::TypedValues;

pub use hf_enum::*;
pub use hf_pairing::*;
pub use hf_perm::*;
pub use hf_tuple::*;
