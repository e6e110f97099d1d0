//! Tests that oversized work is refused before memory is allocated, and that the limit suggested by
//! each error is enough.

use hf_enum::Enumerate;
use hf_parts::*;
use hf_testkit::allocation::{allocations, no_allocation, no_allocation_at, within_bytes};
use hf_testkit::expect::{advised_steps, limit};

#[test]
fn a_table_that_is_too_large_is_refused_before_it_is_built() {
    let refused = |outcome: &dyn Fn() -> Result<Vec<usize>>| limit(within_bytes(4096, outcome));
    for n in [1_000_000_000, usize::MAX] {
        let outcomes = [
            refused(&|| Partitions::of(n).unrank(&0u64)),
            refused(&|| Partitions::in_parts(n, 9).unrank(&0u64)),
            refused(&|| SetPartitions::of(n).unrank(&0u64)),
            refused(&|| SetPartitions::in_blocks(n, 2).unrank(&0u64)),
            refused(&|| Sums::of(n, [n; 3]).unrank(&0u64)),
            refused(&|| SubMultisets::of(n, [n; 3]).unrank(&0u64)),
        ];
        assert_eq!(outcomes, [Some(Limit::Table); 6]);
        assert_eq!(refused(&|| DyckWords::of(n).unrank(&0u64)), Some(Limit::Elements));
        assert_eq!(refused(&|| Compositions::of(n).unrank(&0u64)), Some(Limit::Elements));
        assert_eq!(limit(DyckWords::of(n).count::<Nat>()), Some(Limit::Bits));
        assert_eq!(Partitions::in_parts(n, 0).count(), Ok(0u64));
    }
}

#[test]
fn the_words_of_a_table_count_too_whoever_built_it() {
    // The limit is enough for the table's cells, but not for the digits of its counts.
    let (kind, tight) = (SetPartitions::of(200), Limits::DEFAULT.with(Limit::Table, 50_000));
    let refused = || limit((&kind).with_limits(tight).count::<Nat>());
    assert_eq!(within_bytes(16 * 50_000, refused), Some(Limit::Table));
    assert_eq!(allocations(|| assert_eq!(refused(), Some(Limit::Table))), 0);
    assert!(kind.count::<Nat>().is_ok());
    assert_eq!(refused(), Some(Limit::Table));
}

fn steps(allowed: u64) -> Limits {
    Limits::DEFAULT.with(Limit::Table, allowed)
}

/// Checks that a kind's table takes exactly `words` 64-bit words. `new` creates a fresh kind for
/// each call, so that no call reuses the table of an earlier one.
#[track_caller]
fn takes_exactly<K: Ranking>(words: u64, new: impl Fn() -> K) {
    let count = |allowed| new().count_within::<Nat>(&steps(allowed));
    assert_eq!(limit(count(words)), None);
    for allowed in [0, words / 4, words / 2, words - 1] {
        // The table would take `8 * words` bytes, so a refusal may use a quarter of that.
        let figure = advised_steps(within_bytes(2 * words, || count(allowed))).unwrap();
        assert!((words..3 * words).contains(&figure), "{figure} for {words}");
    }
    let built = new();
    assert!(built.count::<Nat>().is_ok());
    assert_eq!(advised_steps(built.count_within::<Nat>(&steps(words - 1))), Some(words));
}

/// The sizes are the least limits under which the release 0d8e975 counts each kind.
#[test]
fn a_table_is_refused_before_it_is_built_with_a_limit_that_works() {
    takes_exactly(279_040, || Partitions::of(700));
    takes_exactly(468_247, || Partitions::in_parts(3000, 12));
    takes_exactly(74_971, || Partitions::in_parts(5000, 3));
    takes_exactly(147_564, || SetPartitions::of(200));
    takes_exactly(19_149, || SetPartitions::in_blocks(300, 7));
    takes_exactly(22_636, || Sums::of(300, [10; 60]));
    takes_exactly(20_005, || Sums::of(9000, [5000; 3]));
    takes_exactly(9202, || SubMultisets::of(150, [2; 100]));
}

/// In release 0d8e975, this table has 623,815 words. The test detects the method without a table by
/// the fact that it allocates on every call.
#[test]
fn where_its_table_is_refused_a_partition_does_without() {
    let has_table = |allowed| {
        let kind = Partitions::in_parts(500, 40).with_limits(steps(allowed));
        assert_eq!(kind.count::<Nat>(), Partitions::in_parts(500, 40).count());
        allocations(|| assert_eq!(kind.count::<u64>(), Err(Error::Overflow))) == 0
    };
    let passes = 460 * (460 + 2 * 40);
    assert_eq!([623_815, 623_814, passes].map(has_table), [true, false, false]);
    let refused = Partitions::in_parts(500, 40).count_within::<Nat>(&steps(passes - 1));
    assert_eq!(advised_steps(refused), Some(passes));
}

#[test]
fn the_advised_limit_is_enough_for_every_small_table() {
    #[track_caller]
    fn check(kind: &impl Ranking) {
        let figure = advised_steps(kind.count_within::<Nat>(&steps(0))).unwrap();
        // The second call checks the limit against the table that the first call built.
        assert_eq!([(); 2].map(|()| limit(kind.count_within::<Nat>(&steps(figure)))), [None; 2]);
    }
    for n in [2, 3, 17, 64, 65, 130, 450] {
        check(&Partitions::of(n));
        check(&SetPartitions::of(n));
        for k in [1, 2, 3, 10, n / 2, n - 1].into_iter().filter(|&k| k < n) {
            check(&Partitions::in_parts(n, k));
            check(&Partitions::in_parts(8 * n, k.min(12)));
            check(&SetPartitions::in_blocks(n, k));
            check(&Sums::of(n, vec![n + 1; k]));
            check(&SubMultisets::of(k, vec![1; n]));
            check(&SubMultisets::of(2 * k, Vec::from_iter((0..n).map(|i| 2 + i % 3 * 9))));
        }
    }
}

#[test]
fn the_default_limit_is_as_the_manual_says() {
    let refused = |count: &dyn Fn() -> Result<Nat>| advised_steps(within_bytes(1 << 20, count));
    assert!(refused(&|| Partitions::of(6000).count()).is_some());
    assert!(refused(&|| Partitions::in_parts(7000, 100).count()).is_some());
    assert!(refused(&|| Partitions::in_parts(100_000_000, 3).count()).is_some());
    assert_eq!(refused(&|| Partitions::of(1_000_000_000).count()), None);
    // The nearest whole number to n² / 12.
    assert_eq!(Partitions::in_parts(1_000_000, 3).count(), Ok(83_333_333_333u64));
}

#[test]
fn clones_share_one_table_and_calls_allocate_nothing() {
    let kind = SetPartitions::of(60);
    no_allocation(&kind);
    assert_eq!(allocations(|| assert_eq!(kind.clone().count::<u64>(), Err(Error::Overflow))), 0);
    no_allocation_at(&Partitions::of(500), &u64::MAX);
    no_allocation_at(&Partitions::in_parts(5000, 12), &u64::MAX);
    no_allocation(&Compositions::of(130));
    no_allocation(&Sums::of(300, [10; 60]));
    no_allocation(&SubMultisets::of(200, [9; 50]));
    no_allocation(&DyckWords::of(80));
}

#[test]
fn a_small_rank_of_a_long_value_costs_no_more_than_the_value() -> Result<()> {
    let (words, n) = (DyckWords::of(1_000_000), 2_000_000);
    let word = words.unrank(&1u64)?;
    assert_eq!((&word[n - 6..], words.rank(&word)), (&[1, 0, 1, 1, 0, 0][..], Ok(1u64)));
    let nested = [vec![1; n / 2], vec![0; n / 2]].concat();
    assert_eq!(words.rank::<u128>(&nested), Err(Error::Overflow));
    assert_eq!(Sums::of(1 << 60, [1 << 60, 3]).unrank(&1u64)?, [(1 << 60) - 1, 1]);
    Ok(())
}

#[test]
fn iteration_keeps_to_the_limit_on_elements() -> Result<()> {
    let three = Limits::DEFAULT.with(Limit::Elements, 3);
    let listed = Vec::from_iter(Partitions::of(5).with_limits(three).values::<u64>(..)?.map(limit));
    assert_eq!(listed, [None, None, None, None, None, Some(Limit::Elements)]);
    let listed = Vec::from_iter(Compositions::of(5).with_limits(three).values(5u64..)?.map(limit));
    assert_eq!(listed, [None, None, None, Some(Limit::Elements)]);
    Ok(())
}
