//! The naive model and the checks built on it, for the tests, `verify`, the fuzzer and the
//! benchmarks.
#![allow(clippy::missing_panics_doc, clippy::missing_errors_doc, clippy::must_use_candidate)]

pub mod capped;
pub mod model;
pub mod random;
pub mod subject;
pub mod verify;
