//! Measures and checks the heap memory that a piece of code uses.
//!
//! These checks need a global allocator that counts allocations. Such an allocator would slow the
//! benchmarks, which also use this crate, so the module is behind the feature `counting`.

use hf_bits::{Natural, Ranking};
use std::borrow::Borrow;

/// Returns the number of allocations that `work` makes on this thread.
pub fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

/// Returns the result of `work`, and the peak number of bytes that it allocated on this thread.
pub fn with_peak<R>(work: impl FnOnce() -> R) -> (R, u64) {
    let mut result = None;
    let spent = allocation_counter::measure(|| result = Some(work()));
    (result.expect("the work has run"), spent.bytes_max)
}

/// Returns the result of `work`, and asserts that its peak memory use was below `bytes`.
#[track_caller]
pub fn within_bytes<R>(bytes: u64, work: impl FnOnce() -> R) -> R {
    let (result, peak) = with_peak(work);
    assert!(peak < bytes, "the peak is {peak} bytes, and should be below {bytes}");
    result
}

/// Asserts that unranking `rank` into an existing buffer, and ranking the value again, allocates
/// nothing.
#[track_caller]
pub fn no_allocation_at<K: Ranking, N: Natural>(kind: &K, rank: &N) {
    let mut value = kind.unrank(rank).unwrap();
    let round_trip = || {
        kind.unrank_into(rank, &mut value).unwrap();
        assert_eq!(kind.rank::<N>(value.borrow()).as_ref(), Ok(rank));
    };
    assert_eq!(allocations(round_trip), 0);
}

/// Runs [`no_allocation_at`] on a rank that needs all 64 bits of a `u64`, and on a rank that needs
/// all 128 bits of a `u128`.
#[track_caller]
pub fn no_allocation(kind: &impl Ranking) {
    no_allocation_at(kind, &0xFEDC_BA98_7654_3217u64);
    no_allocation_at(kind, &0xFEDC_BA98_7654_3210_0123_4567_89AB_CDEFu128);
}
