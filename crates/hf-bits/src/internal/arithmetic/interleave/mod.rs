//! Bit interleaving of `k` numbers: bit `i` of number `j` is bit `i · k + j` of the result.
//!
//! The numbers are the equally long columns of one slice, one after the other.

mod columns;
pub mod pair;
pub(in crate::internal) mod shape;
pub(in crate::internal) mod transpose;
pub mod word;

pub use columns::*;
