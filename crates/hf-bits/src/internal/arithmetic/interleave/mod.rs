//! Bit interleaving (Morton order) of `k` numbers: bit `i` of number `j` becomes bit `i · k + j` of
//! the result.
//!
//! *Merging* interleaves the numbers, and *splitting* is the inverse. Big integers are stored as
//! *columns*: equally long runs of limbs (64-bit digits) that lie one after another in one slice.
//!
//! - `columns` has the entry points for big integers, and chooses a kernel by `k`.
//! - `pair` handles `k = 2`, and `transpose` handles any `k`.
//! - `word` handles results that fit a `u64`.

mod columns;
pub(in crate::internal) mod layout;
pub mod pair;
pub(in crate::internal) mod transpose;
pub mod word;

pub use columns::*;
