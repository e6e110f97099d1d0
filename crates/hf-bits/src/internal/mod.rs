//! Kernels and helpers for the other crates of this workspace, which pin this crate's exact
//! version. Nothing here is public API: it trusts its arguments and may change in any release.
//!
//! | folder | job |
//! |---|---|
//! | `arch` | the kernels for particular CPUs, and all of this crate's `unsafe` |
//! | `arithmetic` | limbs, long products, radix conversion and interleaving |
//! | `counting` | binomials, estimates of sizes, and ranking by counting completions |
//! | `support` | the checks, errors, memory and plans of kinds |
//! | `text` | numbers as text, and JSON |
//!
//! Callers leave the folder out of a path, as in `internal::limbs`, except for `arch`.
#![allow(clippy::missing_errors_doc, clippy::missing_panics_doc, clippy::must_use_candidate)]

pub mod arch;
mod arithmetic;
mod counting;
mod support;
mod text;

pub use crate::natural::{division_by_zero, negative};
pub use {arithmetic::*, counting::*, support::*, text::*};
