//! Long products by a number-theoretic transform, with one of four primes in each lane of a vector.
//!
//! A factor is cut into coefficients, and the two polynomials are multiplied modulo `x^length − 1`
//! and each prime. The primes' product is above every coefficient of the result, so those are
//! exact. Each step states the range of its residues, and the tests of `primes.rs` hold the primes
//! to them all.
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]

mod butterflies;
mod coefficients;
mod primes;
mod product;
mod residues;

pub use product::{Spectrum, Transform};
