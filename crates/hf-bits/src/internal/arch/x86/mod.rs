//! Detects which instructions this x86-64 CPU has and runs fast, and chooses between AVX2 and
//! AVX-512.
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]

mod avx2;
mod avx512;
mod bmi2;
mod sse2;
mod windows;

pub use {bmi2::Bmi2, sse2::FewDigits, windows::Windows};

use super::vector::run_on;
use super::{Kernel, Vector, paths};
use core::arch::x86_64::__cpuid;
use core::mem::MaybeUninit;
use {avx2::Avx2, avx512::Avx512};

/// Set only if PDEP and PEXT are fast.
const BMI2: u8 = 1;
/// AVX2, with the other instructions that arrived beside it: FMA, BMI1, BMI2 and POPCNT.
const AVX2: u8 = 2;
/// AVX-512 with VBMI and IFMA, as on Intel from Ice Lake and on AMD from Zen 4. That leaves out the
/// first Intel CPUs with AVX-512, which lower their clock speed when they use it.
const AVX512: u8 = 4;

pub(super) const PATHS: [(&str, u8); 5] = [
    ("portable", 0),
    ("bmi2", BMI2),
    ("avx2", AVX2),
    ("bmi2+avx2", BMI2 | AVX2),
    ("bmi2+avx512", BMI2 | AVX2 | AVX512),
];

/// Proof that the CPU has AVX2 or AVX-512.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors {
    has_avx512: bool,
}

impl Vectors {
    /// Returns the proof, or `None` if the instructions are missing or a test has turned them off.
    #[inline]
    pub fn get() -> Option<Self> {
        paths::has(AVX2).then(|| Self { has_avx512: paths::has(AVX512) })
    }

    /// Whether to multiply a factor of this size, if it is above the backend's threshold. Those
    /// thresholds were measured on x86-64, so they need no margin here.
    #[inline]
    pub fn multiplies(self, _bits: u64) -> bool {
        true
    }

    /// Runs `kernel` on the widest vectors that the CPU has.
    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        if self.has_avx512 { run_on::<Avx512, K>(kernel) } else { run_on::<Avx2, K>(kernel) }
    }

    /// Runs plain Rust code, in a copy that is compiled for AVX2 if the CPU has it. The closure
    /// must be `#[inline(always)]`.
    #[inline]
    pub fn recompiled<R>(work: impl FnOnce() -> R) -> R {
        if paths::has(AVX2) { Avx2::out_of_line(work) } else { work() }
    }
}

/// Makes the calling function align its frame. The compiler otherwise spills vectors to unaligned
/// slots, which may straddle two cache lines or two pages.
#[inline(always)]
fn align_the_stack() {
    #[repr(align(64))]
    struct Aligned(#[expect(dead_code, reason = "it only takes up room")] MaybeUninit<u8>);
    core::hint::black_box(&Aligned(core::hint::black_box(MaybeUninit::uninit())));
}

/// Without `std` there is no run-time detection, so only the target's own features count.
macro_rules! has_all {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let all = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let all = cfg!(all($(target_feature = $feature),*));
        all
    }};
}

#[cold]
pub(super) fn supported() -> u8 {
    let has_bits = has_all!("bmi1", "bmi2", "popcnt");
    let bmi2 = has_bits && !has_slow_deposit(__cpuid(0).ebx.to_le_bytes(), __cpuid(1).eax);
    let avx2 = has_bits && has_all!("avx2", "fma");
    let avx512 =
        avx2 && has_all!("avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512ifma");
    let features = [(bmi2, BMI2), (avx2, AVX2), (avx512, AVX512)];
    features.iter().filter(|(is_there, _)| *is_there).map(|(_, feature)| feature).sum()
}

/// Whether PDEP and PEXT are slow. AMD before Zen 3 (family 0x19) and Hygon run them in microcode,
/// bit by bit. `vendor_start` is the first four bytes of the CPUID vendor string.
fn has_slow_deposit(vendor_start: [u8; 4], signature: u32) -> bool {
    let family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
    matches!(&vendor_start, b"Auth" | b"Hygo") && family < 0x19
}

#[cfg(test)]
mod tests {
    use super::has_slow_deposit;

    #[test]
    fn deposit_is_avoided_on_amd_before_zen_3() {
        let (zen_2, zen_3, skylake) = (0x0083_0F10, 0x00A0_0F11, 0x0005_06E3);
        assert!(has_slow_deposit(*b"Auth", zen_2));
        assert!(!has_slow_deposit(*b"Auth", zen_3));
        assert!(!has_slow_deposit(*b"Genu", skylake));
    }
}
