//! The kernels for particular CPUs. All of this crate's `unsafe` code is in this folder.
//!
//! The types `Bmi2`, `Avx2` and `Transform` are *proofs*: a value can be created only if the CPU
//! has the instructions that its methods use, so those methods are safe to call. A caller that gets
//! no proof uses a portable fallback.
//!
//! The kernels are compiled only for x86-64 with SSE2. A target without SSE2, such as an operating
//! system kernel, may not touch vector registers, so it uses the portable code too.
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
