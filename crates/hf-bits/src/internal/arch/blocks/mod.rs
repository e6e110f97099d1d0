//! AVX2 support for ranking and unranking batches, in *blocks* of 32 values.
//!
//! A block is transposed, so that one vector, called a *column*, holds the same position of all 32
//! values, one byte each. The scalar fallback of every block kernel is its kind's code for a single
//! value.
//!
//! The unpack instructions of AVX2 work within each 128-bit half of a vector. The low half of a
//! column therefore holds the values 0, 1, 4, 5, … and the high half holds 2, 3, 6, 7, …, so that
//! the bytes come out in order when they are widened to `u64`.
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]
#![allow(clippy::missing_safety_doc, reason = "`target_feature` says what each needs")]

mod driver;
mod lanes;
mod radices;
mod transpose;

pub use driver::*;
pub use lanes::*;
pub use radices::Radices;
pub use transpose::word_columns;
