//! Checks on memory. They need a global allocator that counts, which would slow the benchmarks,
//! so they are behind the feature `counting`.

use hf_bits::{Natural, Ranking};
use std::borrow::Borrow;

/// How often `work` allocates on this thread.
pub fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

/// What `work` gives, and the most bytes that it holds at once on this thread.
pub fn with_peak<R>(work: impl FnOnce() -> R) -> (R, u64) {
    let mut result = None;
    let spent = allocation_counter::measure(|| result = Some(work()));
    (result.expect("the work has run"), spent.bytes_max)
}

/// What `work` gives, if it holds fewer than `bytes` at once.
#[track_caller]
pub fn within_bytes<R>(bytes: u64, work: impl FnOnce() -> R) -> R {
    let (result, peak) = with_peak(work);
    assert!(peak < bytes, "the peak is {peak} bytes, and should be below {bytes}");
    result
}

/// Checks that a round trip through a buffer allocates nothing.
#[track_caller]
pub fn no_allocation_at<K: Ranking, N: Natural>(kind: &K, rank: &N) {
    let mut value = kind.unrank(rank).unwrap();
    let round_trip = || {
        kind.unrank_into(rank, &mut value).unwrap();
        assert_eq!(kind.rank::<N>(value.borrow()).as_ref(), Ok(rank));
    };
    assert_eq!(allocations(round_trip), 0);
}

/// The same for a rank that fills a `u64`, and one that fills a `u128`.
#[track_caller]
pub fn no_allocation(kind: &impl Ranking) {
    no_allocation_at(kind, &0xFEDC_BA98_7654_3217u64);
    no_allocation_at(kind, &0xFEDC_BA98_7654_3210_0123_4567_89AB_CDEFu128);
}
