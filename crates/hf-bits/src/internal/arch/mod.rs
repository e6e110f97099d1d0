//! The CPU paths. All of this crate's `unsafe` is in this folder.
//!
//! Holding a `Bmi2`, an `Avx2` or a `Transform` proves that the CPU has those instructions. A target without
//! SSE2, such as a kernel's, may not touch vector registers, and takes the portable path.
#![allow(unsafe_code)]

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod absent;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod blocks;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod bmi2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod detect;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod transform;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use absent::{Bmi2, Spectrum, Transform, for_each_path};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use {
    avx2::Avx2, bmi2::Bmi2, detect::for_each_path, sse2::FewDigits, transform::Spectrum,
    transform::Transform,
};
