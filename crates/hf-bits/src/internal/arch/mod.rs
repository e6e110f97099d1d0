//! The *kernels*, which are the functions that use the special instructions of a CPU. All of this
//! crate's `unsafe` code is in this folder.
//!
//! A vector kernel is written once, over the trait [`Vector`], which AVX2, AVX-512 and NEON each
//! implement. Those kernels are in `blocks` (batches), `schoolbook` and `transform` (products of
//! big integers) and `nibbles` (bit interleaving). The folder `x86` has those that only x86-64 can
//! run.
//!
//! The types [`Vectors`] and [`Bmi2`] are *proofs*: a value can be created only if the CPU has the
//! instructions that its methods use, so those methods are safe to call. A caller that gets no
//! proof uses a scalar fallback.
//!
//! A target without SSE2 or NEON, such as an operating system kernel, may not touch vector
//! registers, so it never gets a proof.
#![allow(unsafe_code)]
#![allow(clippy::inline_always, reason = "only inlined code is compiled for the chosen CPU")]

pub mod blocks;
mod exact;
pub mod nibbles;
pub mod plain;
pub mod schoolbook;
mod transform;
mod vector;

pub use transform::{Spectrum, Transform};
pub use vector::{Kernel, Table, Vector};

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        mod paths;
        mod x86;
        use x86 as cpu;
        pub use paths::for_each_path;
        pub use x86::{Bmi2, FewDigits, Vectors, Windows};
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        mod neon;
        mod not_x86;
        mod paths;
        use neon as cpu;
        pub use {neon::Vectors, not_x86::{Bmi2, Windows}, paths::for_each_path};
    }
    _ => {
        mod not_x86;
        mod no_vectors;
        pub use not_x86::{Bmi2, Windows};
        pub use no_vectors::{Vectors, for_each_path};
    }
}
