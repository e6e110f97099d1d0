#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod ftuples;
mod functions;
mod hilbert;
mod mixed_radix;
mod plans;
mod run_lengths;
mod tuples;

pub use ftuples::{FTuples, TotalFTuples};
pub use functions::{Functions, function_to_set, set_to_function};
pub use hilbert::Hilbert;
pub use mixed_radix::MixedRadix;
pub use run_lengths::RunLengths;
pub use tuples::Tuples;

pub use hf_bits::*;
