use hf_enum::Enumerate;
use hf_parts::*;
use hf_testkit::allocation::{allocations, no_allocation, no_allocation_at, within_bytes};
use hf_testkit::expect::limit;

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
    // Its cells alone are within this.
    let (kind, tight) = (SetPartitions::of(200), Limits::DEFAULT.with(Limit::Table, 50_000));
    let refused = || limit((&kind).with_limits(tight).count::<Nat>());
    assert_eq!(within_bytes(16 * 50_000, refused), Some(Limit::Table));
    assert_eq!(allocations(|| assert_eq!(refused(), Some(Limit::Table))), 0);
    assert!(kind.count::<Nat>().is_ok());
    assert_eq!(refused(), Some(Limit::Table));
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
