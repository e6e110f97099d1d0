//! Caches which groups of instructions are in use, as bit flags. A combination of flags is called a
//! *CPU path*. Tests turn flags off to run each path that the machine supports.

use super::cpu::{PATHS, supported};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Set once detection has run, so that `ENABLED` is not zero even on a CPU with no features.
const DETECTED: u8 = 1 << 7;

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

/// Runs `work` once for each CPU path that this machine supports, with the name of the path. It is
/// meant for tests and benchmarks.
///
/// The choice of path is global, so it changes the speed of other threads, but not their results.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    let all = supported();
    for (name, features) in PATHS {
        if features & all == features {
            enable(features);
            work(name);
        }
    }
    enable(all);
}
