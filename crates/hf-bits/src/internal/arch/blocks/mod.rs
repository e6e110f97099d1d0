//! Batches in blocks of 32 values, transposed so that a vector holds one position of them all, a
//! byte each. The twin of every kernel on blocks is its kind's code for one value.
//!
//! Unpacking works within the halves of a vector. So the low half has the values 0, 1, 4, 5, … and
//! the high half 2, 3, 6, 7, …, and bytes that are widened to words come out in order.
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
