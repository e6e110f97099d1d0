//! What the other crates are tested with: the naive model, the laws and the vectors.
#![allow(clippy::missing_panics_doc, clippy::missing_errors_doc, clippy::must_use_candidate)]

#[cfg(feature = "counting")]
pub mod allocation;
pub mod capped;
pub mod edges;
pub mod expect;
pub mod model;
pub mod propositions;
pub mod random;
pub mod subject;
pub mod vectors;
pub mod verify;

/// The Rust snippets of the manual.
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
    #[doc = include_str!("../../../docs/tasks.md")]
    mod tasks {}
    #[doc = include_str!("../../../docs/trees.md")]
    mod trees {}
    #[doc = include_str!("../../../docs/type-orders.md")]
    mod type_orders {}
    #[doc = include_str!("../../../docs/types.md")]
    mod types {}
}
