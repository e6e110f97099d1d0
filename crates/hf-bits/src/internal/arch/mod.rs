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
pub use absent::{Bmi2, Spectrum, Transform};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use {avx2::Avx2, bmi2::Bmi2, sse2::FewDigits, transform::Spectrum, transform::Transform};

/// Runs `work` once on each CPU path of this machine, with the name of the path. The choice is
/// global while it runs, which changes the speed of other threads but not their results.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    detect::for_each_path(&mut work);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    work("portable");
}
