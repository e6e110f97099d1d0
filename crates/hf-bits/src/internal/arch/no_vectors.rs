//! The stand-in for vector instructions, on targets for which `Vector` has no implementation.

use super::Kernel;
use core::convert::Infallible;

/// An empty type, so `get` always returns `None` and callers need no `cfg`.
///
/// The private field hides from the compiler's lints that it is empty. They would otherwise report
/// the code of every kernel as unreachable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(Infallible);

#[expect(missing_docs, reason = "as on x86-64")]
impl Vectors {
    #[inline]
    pub fn get() -> Option<Self> {
        None
    }

    pub fn multiplies(self, _bits: u64) -> bool {
        match self.0 {}
    }

    pub fn run<K: Kernel>(self, _kernel: K) -> K::Output {
        match self.0 {}
    }

    #[inline]
    pub fn recompiled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Runs `work` once, because the portable path is the only CPU path on this target.
pub fn for_each_path(mut work: impl FnMut(&'static str)) {
    work("portable");
}
