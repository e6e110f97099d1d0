#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "parallel")]
extern crate std;

mod enumerate;
#[doc(hidden)]
pub mod internal_views;
#[cfg(feature = "parallel")]
mod parallel;
#[cfg(feature = "rand")]
mod sample;
mod shuffle;
mod source;
mod span;
mod values;

pub use enumerate::Enumerate;
#[cfg(feature = "rand")]
pub use sample::Sampler;
pub use values::Values;

pub use hf_bits::*;
#[cfg(feature = "rand")]
#[doc(no_inline)]
pub use rand_core;
#[cfg(feature = "parallel")]
#[doc(no_inline)]
pub use rayon::iter::ParallelIterator;
