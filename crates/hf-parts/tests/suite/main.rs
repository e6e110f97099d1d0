//! The integration tests of `hf-parts`. This file checks known counts and ranks, and each module
//! covers one further topic.

mod bounds;
mod errors;
mod limits;
mod paths;

use hf_enum::Enumerate;
use hf_parts::*;
use hf_testkit::model::parts::MODELS;

#[test]
fn every_kind_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(MODELS);
}

#[test]
fn values_from_other_programs() {
    assert_eq!(hf_testkit::vectors::check(MODELS), 128);
}

#[test]
fn the_successor_alone_visits_every_value() {
    let kinds = "partition:14 partition:19,5 composition:8 composition:9,4 setpartition:6 \
        setpartition:7,4 sum:7,3,1,6,2,5 submultiset:5,2,0,3,1,4,2 dyck:6 \
        kmultiperm:4,2,0,3,1 kmultiperm:3,2,1 kmultiperm:2,1,1,1 \
        groups:2,2,2 groups:3,1,2,1 groups:1,1 groups:4,2,2";
    kinds.split(' ').for_each(hf_testkit::expect::steps_through_all);
}

#[test]
fn large_counts_are_those_of_sympy() -> Result<()> {
    assert_eq!(Partitions::of(1000).count(), Ok(24061467864032622473692149727991u128));
    let bell = SetPartitions::of(100).count::<Nat>()?.to_string();
    assert_eq!((&bell[..12], bell.len()), ("475853912767", 116));
    let catalan = DyckWords::of(1000).count::<Nat>()?.to_string();
    assert_eq!((&catalan[..12], catalan.len()), ("204610552146", 598));
    Ok(())
}

/// Each expected count is a coefficient of a generating function, expanded with PARI.
#[test]
fn large_counts_are_those_of_pari() -> Result<()> {
    let words = KMultiPermutations::of(70, [30; 4]).count::<Nat>()?;
    assert_eq!(words.to_string(), "1391889750422742676220600743417440512990976");
    let teams = SetPartitions::of(100).with_parts(2..=5).count::<Nat>()?.to_string();
    assert_eq!((&teams[..20], &teams[103..]), ("10030770463411348347", "3058789376"));
    let change = Partitions::of(10_000).with_parts_among([1, 2, 5, 10, 20, 50, 100, 200]);
    assert_eq!(change.count(), Ok(1_133_873_304_647_601u64));
    Ok(())
}

#[test]
fn few_parts_of_a_large_number() -> Result<()> {
    // If the first part is over half the sum, any split of the rest into two parts is allowed.
    let (three, parts) = (Partitions::in_parts(100_000, 3), [50_000, 30_000, 20_000]);
    let rank = (0..50_000).map(|rest| rest / 2).sum::<u64>() + (49_999 - 30_000);
    assert_eq!((three.rank(&parts)?, three.unrank(&rank)?), (rank, parts.into()));

    // The count comes from PARI. `advance` does not use the table, so it is an independent check.
    let thirty = Partitions::in_parts(5000, 30);
    let count: Nat = "248207697214616479780094114531623031462060342".parse()?;
    assert_eq!(thirty.count::<Nat>()?, count);
    let rank = (&count / 3)?;
    let mut parts = thirty.unrank(&rank)?;
    assert!(thirty.advance::<Nat>(&mut parts));
    assert_eq!(thirty.rank::<Nat>(&parts)?, rank + 1);
    Ok(())
}

#[test]
fn blocks_go_there_and_back_in_any_order() -> Result<()> {
    for partition in SetPartitions::of(6).values::<u64>(..)? {
        let partition = partition?;
        let mut blocks = set_partition_to_blocks(&partition)?;
        assert!((0..6).all(|element| blocks[partition[element]].contains(&element)));
        blocks.reverse();
        blocks.iter_mut().for_each(|block| block.reverse());
        assert_eq!(blocks_to_set_partition(&blocks)?, partition);
    }
    Ok(())
}

#[test]
fn groups_are_counted_and_a_small_rank_of_large_ones_is_quick() -> Result<()> {
    assert!(!Groups::of([usize::MAX, 1]).advance::<u64>(&mut Vec::new()));
    // The deals of bridge, where the four hands have no seats.
    assert_eq!(Groups::of([13; 4]).count(), Ok(53_644_737_765_488_792_839_237_440_000u128 / 24));
    for sizes in [vec![500_000; 2], vec![2; 500_000], [vec![1; 100_000], vec![3]].concat()] {
        let kind = Groups::of(sizes);
        assert_eq!(kind.rank(&kind.unrank(&123_456_789u64)?), Ok(123_456_789u64));
    }
    assert_eq!(
        hf_testkit::expect::limit(Groups::of([1 << 40; 2]).count::<Nat>()),
        Some(Limit::Bits)
    );
    Ok(())
}
