//! BMI2 versions of `word::rank` and `word::unrank`, which convert one permutation of up to 20
//! elements by its Lehmer code.
//!
//! The unused elements are kept in a bit mask. Ranking counts the unused elements below each
//! element with BZHI and POPCNT. Unranking selects the unused element for each digit with PDEP.
//!
//! All of this crate's `unsafe` code is in this file.
#![allow(unsafe_code)]

use crate::word;
use core::arch::x86_64::{_bzhi_u64, _pdep_u64};
use hf_bits::internal::arch::Bmi2;

/// Calls `$kernel::<N>` with the constant `N` that equals `$n`, so that the kernel's loops unroll.
/// Evaluates `$otherwise` if `$n` is not between 2 and 20.
macro_rules! with_constant_size {
    ($n:expr, $kernel:ident $arguments:tt, $otherwise:expr) => {
        with_constant_size!(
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

#[inline]
pub(crate) fn rank<E: Copy + Into<usize>>(_: Bmi2, elements: &[E]) -> Option<u64> {
    #[target_feature(enable = "bmi1,bmi2,popcnt")]
    fn kernel<const N: usize>(elements: &[impl Copy + Into<usize>]) -> Option<u64> {
        word::rank_by_mask(&elements[..N], |mask, element| _bzhi_u64(mask, element))
    }
    // SAFETY: a `Bmi2` proves that the CPU has these features.
    unsafe { with_constant_size!(elements.len(), kernel(elements), word::portable_rank(elements)) }
}

#[inline]
pub(crate) fn unrank(_: Bmi2, rank: u64, elements: &mut [usize]) {
    #[target_feature(enable = "bmi1,bmi2,popcnt")]
    fn kernel(rank: u64, elements: &mut [usize]) {
        let mut unused = u64::MAX;
        word::unrank_with(rank, elements, |digit| {
            let bit = _pdep_u64(1 << digit, unused);
            unused ^= bit;
            bit.trailing_zeros() as usize
        });
    }
    // SAFETY: a `Bmi2` proves that the CPU has these features.
    unsafe { kernel(rank, elements) }
}
