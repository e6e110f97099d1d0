//! The big-integer types that `Nat` can be built on, for code that already uses one of them.
//!
//! `BigUint` (feature `bigint`), `UBig` (feature `dashu`) and `Gmp` (feature `gmp`) each implement
//! [`Natural`](crate::Natural), and one program can use all three.

#[cfg(feature = "bigint")]
mod bigint;
#[cfg(any(feature = "dashu", feature = "gmp"))]
mod ceiling;
#[cfg(feature = "dashu")]
mod dashu;
#[cfg(feature = "gmp")]
mod gmp;
mod word;

#[cfg(feature = "dashu")]
#[doc(no_inline)]
pub use dashu_int::UBig;
#[cfg(feature = "gmp")]
pub use gmp::Gmp;
#[cfg(feature = "bigint")]
#[doc(no_inline)]
pub use num_bigint::BigUint;
#[cfg(feature = "gmp")]
#[doc(no_inline)]
pub use rug::Integer;
