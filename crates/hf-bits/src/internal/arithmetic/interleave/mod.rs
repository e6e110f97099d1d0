//! Bit interleaving of `k` numbers: bit `i` of number `j` is bit `i · k + j` of the result.
//!
//! The numbers are the equally long columns of one slice, one after the other.

mod columns;
pub(in crate::internal) mod layout;
pub mod pair;
pub(in crate::internal) mod transpose;
pub mod word;

pub use columns::*;
