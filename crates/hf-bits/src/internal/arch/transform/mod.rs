//! Multiplies big integers by a number-theoretic transform (NTT), computed exactly in vectors of
//! `f64`. Without vector instructions, the big-integer library's own multiplication is the
//! fallback.
//!
//! Each factor is cut into coefficients of 88 bits, or 80 bits in the longest products. The two
//! polynomials are multiplied modulo `x^length − 1` and modulo four primes of 49 bits. The product
//! of the primes exceeds every coefficient of the result, so the Chinese remainder theorem recovers
//! the coefficients exactly. The length is 3, 4, 5 or 7 times a power of two, and the twiddle
//! factors come from 48 KiB of constants.
//!
//! The first level of the transform gives two *halves*, which are the polynomial modulo
//! `x^(length/2) − 1` and modulo `x^(length/2) + 1`. They go through the other levels side by side.
//! A vector of eight `f64`, called a *line*, holds coefficient `i` of the lower half modulo each
//! prime, and then coefficient `i` of the upper half.
//!
//! Exactness depends on the residues staying small. Each step therefore states the range of the
//! residues that it takes and returns, and the tests in `primes.rs` check all of those ranges
//! against the primes.

mod butterflies;
mod coefficients;
mod primes;
mod product;
mod residues;

pub use product::{Spectrum, Transform};
