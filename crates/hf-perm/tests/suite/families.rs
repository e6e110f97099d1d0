//! Tests of `Colex` and `Derangements`, and of stepping to the next value in those kinds and in
//! `ParityPermutations`, `PlainChanges` and `LabelledTrees`.

use hf_perm::{Colex, Derangements, Error, Limit, Nat, Ranking, Result};
use hf_testkit::allocation::{no_allocation, no_allocation_at};
use hf_testkit::expect::{fault, limit, repeated, steps_through_all, too_large};

#[test]
fn the_successor_visits_every_value() {
    [
        "colex:9,4",
        "colex:3,3",
        "colex:4,0",
        "derangement:2",
        "derangement:7",
        "evenperm:1",
        "evenperm:2",
        "evenperm:6",
        "oddperm:2",
        "oddperm:6",
        "plainchanges:1",
        "plainchanges:6",
        "prufer:2",
        "prufer:5",
    ]
    .into_iter()
    .for_each(steps_through_all);
}

#[test]
fn colex_is_the_order_of_masks() -> Result<()> {
    let prepared = Colex::of(12, 5).prepare()?;
    for (rank, mask) in (0..).zip((0..1 << 12).filter(|mask: &u64| mask.count_ones() == 5)) {
        assert_eq!((prepared.rank_mask(mask)?, prepared.unrank_mask(rank)?), (rank, mask));
    }
    Ok(())
}

#[test]
fn faults_have_their_positions() {
    assert_eq!(fault(Colex::of(5, 3).rank::<u64>(&[4, 0, 4])), repeated(4, 2));
    assert_eq!(fault(Colex::of(5, 3).rank::<u64>(&[4, 5, 0])), too_large(5, 5, 1));
    assert_eq!(fault(Derangements::of(3).rank::<u64>(&[1, 0, 2])).1, Some(2));
    assert_eq!(fault(Derangements::of(3).rank::<u64>(&[1, 0, 0])), repeated(0, 2));
}

#[test]
fn a_small_rank_of_a_long_value_costs_no_more_than_the_value() -> Result<()> {
    let (kind, n) = (Derangements::of(1_000_001), 1_000_001);
    let second = kind.unrank(&1u64)?;
    assert_eq!((&second[..2], &second[n - 3..]), (&[1, 0][..], &[n - 1, n - 3, n - 2][..]));
    assert_eq!(kind.rank(&second), Ok(1u64));
    assert_eq!(kind.rank::<u128>(&Vec::from_iter((1..n).chain([0]))), Err(Error::Overflow));
    assert_eq!(limit(Derangements::of(usize::MAX).count::<Nat>()), Some(Limit::Bits));
    no_allocation(&Derangements::of(40));
    no_allocation_at(&Colex::of(usize::MAX, 40), &u128::MAX);
    Ok(())
}
