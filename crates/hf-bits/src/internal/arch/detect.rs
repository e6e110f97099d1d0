//! Which instructions this x86-64 CPU has, and runs fast.

use core::arch::x86_64::__cpuid;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(super) const BMI2: u8 = 1;
pub(super) const AVX2: u8 = 2;
/// With AVX2 too.
pub(super) const FMA: u8 = 4;
const DETECTED: u8 = 8;

/// The features in use, which are never more than `supported` gives.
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

/// AMD before Zen 3 (family 0x19), and Hygon, run PDEP and PEXT in microcode, bit by bit.
fn has_slow_deposit(vendor_start: [u8; 4], signature: u32) -> bool {
    let family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
    matches!(&vendor_start, b"Auth" | b"Hygo") && family < 0x19
}

/// Runs `work` once on each CPU path of this machine, with the name of the path. The choice is
/// global while it runs, which changes the speed of other threads but not their results.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    let all = supported();
    for (name, features) in
        [("portable", 0), ("bmi2", BMI2), ("avx2", AVX2), ("bmi2+avx2", BMI2 | AVX2)]
    {
        if features & all == features {
            // The last path has the transform, and the others its twin.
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
