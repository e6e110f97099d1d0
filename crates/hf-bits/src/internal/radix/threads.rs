//! When a conversion is worth rayon's threads. Without the feature `parallel`, it never is.
#![cfg_attr(not(feature = "parallel"), allow(unused_variables))]

use crate::Result;

/// Waking the pool takes tens of microseconds, which this many leaves repay.
#[cfg(feature = "parallel")]
const WAKE_LEAVES: usize = 768;

/// Once it is awake, handing over half of this many leaves pays.
#[cfg(feature = "parallel")]
const SHARE_LEAVES: usize = 128;

/// Runs a whole conversion, in the pool if it is large.
pub(super) fn run<R: Send>(leaves: usize, work: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "parallel")]
    if leaves >= WAKE_LEAVES && crate::internal::pool_size() > 1 {
        return rayon::scope(|_| work());
    }
    work()
}

pub(super) fn is_parallel(leaves: usize) -> bool {
    #[cfg(feature = "parallel")]
    return leaves >= SHARE_LEAVES && rayon::current_thread_index().is_some();
    #[cfg(not(feature = "parallel"))]
    return false;
}

/// Runs two jobs on `leaves` leaves in all, side by side if that pays.
pub(super) fn both<A: Send, B: Send>(
    leaves: usize,
    first: impl FnOnce() -> Result<A> + Send,
    second: impl FnOnce() -> Result<B> + Send,
) -> Result<(A, B)> {
    #[cfg(feature = "parallel")]
    if is_parallel(leaves) {
        let (first, second) = rayon::join(first, second);
        return Ok((first?, second?));
    }
    Ok((first()?, second()?))
}
