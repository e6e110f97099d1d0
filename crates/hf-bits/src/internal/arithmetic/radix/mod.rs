//! Mixed-radix conversion between a big integer and its digits. It serves digits in a fixed base,
//! factoradics, permutations and decimal text.
//!
//! A *place* is the position of a digit, and place 0 is the least significant. A *leaf* is a group
//! of neighbouring places whose radices multiply to a number that fits a `u64`. A *weight* is the
//! product of the radices of a range of leaves.
//!
//! - `places` has the entry points, and packs digits into leaves.
//! - `tree` combines leaves with a product tree, and splits a number with a remainder tree.
//! - `weights` computes the weights. Their powers of two are applied as shifts, and each weight is
//!   transformed once for both of its products.
//! - `scaled` splits a very large number with a scaled remainder tree, which replaces divisions
//!   with middle products.
//! - `division` divides big integers by Newton's method.
//! - `base_case` converts a few leaves, and `fraction` converts a number that fits a `u64`.
//! - `decimal` prints big integers, and `threads` runs a conversion in parallel.
//!
//! `scaled` and `division` rely on this crate's multiplication with vector instructions. Without
//! it, they are faster than plain division only on the dashu backend.

mod base_case;
pub mod decimal;
mod division;
mod fraction;
mod leaf;
mod places;
pub mod scaled;
pub mod threads;
mod tree;
mod weights;

pub use division::{Divisor, long_division};
pub use fraction::{Fraction, Reciprocal};
pub use leaf::Leaf;
pub use places::*;
