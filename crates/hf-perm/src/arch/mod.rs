//! The x86-64 kernels. All of this crate's `unsafe` code is in this folder.
//!
//! `bmi2` converts one permutation at a time. The other modules convert batches with AVX2. They
//! work on blocks of 32 values, which are transposed so that one vector holds the same position of
//! all 32 values.
//!
//! Every kernel needs an `Avx2` or `Bmi2` token, which exists only if the CPU has those
//! instructions. Without the token, callers use a portable fallback.
#![allow(unsafe_code)]
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]

mod arrangements;
mod bmi2;
mod orderings;
mod subsets;

pub(crate) use arrangements::ArrangementBlocks;
pub(crate) use bmi2::{rank, unrank};
pub(crate) use orderings::OrderingBlocks;
pub(crate) use subsets::SubsetBlocks;

use hf_bits::internal::arch::{Avx2, Bmi2};

/// Calls `$kernel::<N>` with the constant `N` that equals `$n`, so that the kernel's loops unroll.
/// Evaluates `$otherwise` if `$n` is not between 2 and 20.
macro_rules! with_constant_size {
    ($n:expr, $kernel:ident $arguments:tt, $otherwise:expr) => {
        $crate::arch::with_constant_size!(
            @sizes $n, $kernel $arguments, $otherwise, 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20
        )
    };
    (@sizes $n:expr, $kernel:ident $arguments:tt, $otherwise:expr, $($size:literal)*) => {
        match $n {
            $($size => $kernel::<$size> $arguments,)*
            _ => $otherwise,
        }
    };
}
use with_constant_size;

/// Runs `work`, in a copy that is compiled for AVX2 and BMI2 if the CPU has both. The closure must
/// be `#[inline(always)]`, because only inlined code is compiled with those features.
#[inline]
pub(crate) fn recompiled<R>(work: impl FnOnce() -> R) -> R {
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn kernel<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if Avx2::get().zip(Bmi2::get()).is_none() {
        return work();
    }
    // SAFETY: an `Avx2` and a `Bmi2` prove that the CPU has these features.
    unsafe { kernel(work) }
}
