#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod backend;
mod digits;
mod element;
mod error;
mod gray;
#[doc(hidden)]
pub mod internal;
mod limit;
mod limits;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
mod nat;
mod natural;
mod naturals;
mod parse;
mod prepared;
mod ranking;
mod sets;
mod subsets;
mod tuples;

pub use digits::Digits;
pub use element::PreparedElement;
pub use error::{Error, Fault, InBatch, Invalid, OverLimit, Result};
pub use gray::GraySubsets;
pub use limit::Limit;
pub use limits::Limits;
#[cfg(any(feature = "bigint", feature = "dashu", feature = "gmp"))]
pub use nat::Nat;
pub use natural::Natural;
pub use naturals::Naturals;
pub use parse::parse_natural;
pub use prepared::{Preparable, Prepared};
pub use ranking::{Limited, Ranking};
pub use sets::Sets;
pub use subsets::Subsets;
