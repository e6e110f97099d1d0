//! The CPU paths. All of this crate's `unsafe` is in this folder.
//!
//! Holding a `Bmi2` or an `Avx2` proves that the CPU has those instructions.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod bmi2;
#[cfg(target_arch = "x86_64")]
mod detect;

#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, bmi2::Bmi2};

/// Runs `work` once on each CPU path of this machine, with the name of the path. The choice is
/// global while it runs, which changes the speed of other threads but not their results.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    #[cfg(target_arch = "x86_64")]
    detect::for_each_path(&mut work);
    #[cfg(not(target_arch = "x86_64"))]
    work("portable");
}
