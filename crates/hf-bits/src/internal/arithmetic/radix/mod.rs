//! Mixed-radix conversion, which serves digits, factoradics, permutations and decimal text.
//!
//! Place 0 is the least significant. Neighbouring places are packed into word-sized leaves, and
//! `tree` converts between the leaves and the number by divide and conquer. `scaled` takes over where
//! dividing is dear.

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
