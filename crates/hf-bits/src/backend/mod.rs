//! The big-number types behind `Nat`, for code that already uses one of them.
//!
//! `BigUint` (feature `bigint`) and `Gmp` (feature `gmp`) are each a [`Natural`](crate::Natural),
//! and both can be used in one program.

#[cfg(feature = "bigint")]
mod bigint;
#[cfg(feature = "gmp")]
mod gmp;
mod word;

#[cfg(feature = "gmp")]
pub use gmp::Gmp;
#[cfg(feature = "bigint")]
#[doc(no_inline)]
pub use num_bigint::BigUint;
#[cfg(feature = "gmp")]
#[doc(no_inline)]
pub use rug::Integer;
