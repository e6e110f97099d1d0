//! Kernels and helpers for the other crates of this workspace, which pin this crate's exact
//! version.
//!
//! Nothing here is public API. The functions trust their arguments and may change in any release.
//!
//! | folder | contents |
//! |---|---|
//! | `arch` | the kernels for particular CPUs, and all of this crate's `unsafe` |
//! | `arithmetic` | limbs (64-bit digits), multiplication, radix conversion and bit interleaving |
//! | `counting` | binomials, size estimates, and ranking by counting the completions of a prefix |
//! | `support` | argument checks, errors, fallible allocation and the plans of prepared kinds |
//! | `text` | numbers as text, and JSON |
//!
//! The contents of every folder but `arch` are re-exported here, so callers write `internal::limbs`
//! and not `internal::arithmetic::limbs`.
#![allow(clippy::missing_errors_doc, clippy::missing_panics_doc, clippy::must_use_candidate)]

pub mod arch;
mod arithmetic;
mod counting;
mod support;
mod text;

pub use crate::natural::{division_by_zero, negative};
pub use {arithmetic::*, counting::*, support::*, text::*};
