//! Detects which instruction sets this x86-64 CPU has and runs fast, and caches the answer as bit
//! flags. Tests can turn flags off to exercise the fallbacks.

use core::arch::x86_64::__cpuid;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(super) const BMI2: u8 = 1;
pub(super) const AVX2: u8 = 2;
/// Set only if the CPU has both FMA and AVX2, which the number-theoretic transform needs.
pub(super) const FMA: u8 = 4;
/// Set once detection has run, so that `ENABLED` is not zero even on a CPU with no features.
const DETECTED: u8 = 8;

/// The flags of the features in use. They are always a subset of `supported()`.
static ENABLED: AtomicU8 = AtomicU8::new(0);

#[inline]
pub(super) fn has(feature: u8) -> bool {
    let enabled = ENABLED.load(Relaxed);
    enabled & feature != 0 || (enabled == 0 && enable(supported()) & feature != 0)
}

#[cold]
fn enable(features: u8) -> u8 {
    ENABLED.store(features | DETECTED, Relaxed);
    features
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
fn supported() -> u8 {
    let bmi2 = has_all!("bmi1", "bmi2", "popcnt") && {
        let vendor = __cpuid(0).ebx.to_le_bytes();
        !has_slow_deposit(vendor, __cpuid(1).eax)
    };
    let features = [(bmi2, BMI2), (has_all!("avx2"), AVX2), (has_all!("avx2", "fma"), FMA)];
    features.iter().filter(|(is_there, _)| *is_there).map(|(_, feature)| feature).sum()
}

/// Whether PDEP and PEXT are slow. AMD before Zen 3 (family 0x19) and Hygon run them in microcode,
/// bit by bit. `vendor_start` is the first four bytes of the CPUID vendor string.
fn has_slow_deposit(vendor_start: [u8; 4], signature: u32) -> bool {
    let family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
    matches!(&vendor_start, b"Auth" | b"Hygo") && family < 0x19
}

/// Runs `work` once for each CPU path (combination of features) that this machine supports, with
/// the name of the path. It is meant for tests.
///
/// The choice of path is global, so it changes the speed of other threads, but not their results.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    let all = supported();
    for (name, features) in
        [("portable", 0), ("bmi2", BMI2), ("avx2", AVX2), ("bmi2+avx2", BMI2 | AVX2)]
    {
        if features & all == features {
            // Only the last path enables FMA and with it the transform. The others use its
            // fallback.
            enable(if features | FMA == all { all } else { features });
            work(name);
        }
    }
    enable(all);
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
