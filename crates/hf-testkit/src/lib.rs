//! The test kit that the other crates of the workspace share. It is not published.
//!
//! The libraries number the values of a *kind*, such as the permutations of five elements, as 0, 1,
//! 2, … with no gap. The number of a value is its *rank*, and to *unrank* is to find the value that
//! has a given rank. This crate checks those numberings by differential testing:
//!
//! - [`model`] has a naive implementation of every kind, written directly from its definition.
//! - [`subject`] wraps the libraries' implementations so that they take and return the model's
//!   types.
//! - [`verify`] compares the two, in every number type and with every CPU-specific code path.
//! - [`vectors`] compares both with stored results from other programs.
//!
//! The remaining modules are helpers for writing tests.
#![allow(clippy::missing_panics_doc, clippy::missing_errors_doc, clippy::must_use_candidate)]

#[cfg(feature = "counting")]
pub mod allocation;
pub mod capped;
pub mod edges;
pub mod expect;
pub mod model;
pub mod propositions;
pub mod random;
pub mod random_schemas;
pub mod subject;
pub mod vectors;
pub mod verify;

/// Includes the pages of the manual, so that their Rust snippets run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../README.md")]
    mod readme {}
    #[doc = include_str!("../../../docs/architecture.md")]
    mod architecture {}
    #[doc = include_str!("../../../docs/backends.md")]
    mod backends {}
    #[doc = include_str!("../../../docs/constraints.md")]
    mod constraints {}
    #[doc = include_str!("../../../docs/encodings.md")]
    mod encodings {}
    #[doc = include_str!("../../../docs/enumeration.md")]
    mod enumeration {}
    #[doc = include_str!("../../../docs/limits.md")]
    mod limits {}
    #[doc = include_str!("../../../docs/prepared.md")]
    mod prepared {}
    #[doc = include_str!("../../../docs/schemas.md")]
    mod schemas {}
    #[doc = include_str!("../../../docs/spaces.md")]
    mod spaces {}
    #[doc = include_str!("../../../docs/symmetry.md")]
    mod symmetry {}
    #[doc = include_str!("../../../docs/tasks.md")]
    mod tasks {}
    #[doc = include_str!("../../../docs/trees.md")]
    mod trees {}
    #[doc = include_str!("../../../docs/type-orders.md")]
    mod type_orders {}
    #[doc = include_str!("../../../docs/types.md")]
    mod types {}
}
