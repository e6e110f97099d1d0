//! The x86-64 paths. All of this crate's `unsafe` is in this folder.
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

/// Calls `$kernel::<N>` for the `N` that equals `$n`, so that its loops unroll.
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

/// Runs `work`, compiled for AVX2 and BMI2 if the CPU has them. It has to be `#[inline(always)]`.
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
