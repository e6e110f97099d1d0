//! The x86-64 paths. All of this crate's `unsafe` is in this folder.
#![allow(unsafe_code)]

mod avx2;
mod bmi2;

pub(crate) use avx2::{rank_blocks, unrank_blocks};
pub(crate) use bmi2::{rank, unrank};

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
