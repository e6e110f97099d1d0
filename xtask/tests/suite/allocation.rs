//! Word-sized work allocates nothing.

use hf_bits::{Digits, Natural, Ranking, Sets};
use hf_enum::Enumerate;
use hf_pairing::{BitMerge, Cantor, Pepis, RosenbergStrong, Szudzik};
use hf_perm::{
    AllPermutations, Combinations, Factoradics, KPermutations, MultiCombinations,
    MultiPermutations, Permutations,
};
use hf_tuple::{FTuples, Functions, MixedRadix, RunLengths, TotalFTuples, Tuples};
use std::borrow::Borrow;

#[track_caller]
fn check_with<K: Ranking, N: Natural>(kind: &K, rank: &N) {
    let mut value = kind.unrank(rank).unwrap();
    let spent = allocation_counter::measure(|| {
        kind.unrank_into(rank, &mut value).unwrap();
        assert_eq!(kind.rank::<N>(value.borrow()).as_ref(), Ok(rank));
    });
    assert_eq!(spent.count_total, 0);
}

#[track_caller]
fn check(kind: &impl Ranking) {
    check_with(kind, &0xFEDC_BA98_7654_3217u64);
    check_with(kind, &0xFEDC_BA98_7654_3210_0123_4567_89AB_CDEFu128);
}

#[test]
fn ranking_and_unranking_into_a_buffer() {
    check(&Sets);
    check(&Digits::in_base(3));
    check(&Cantor);
    check(&Pepis);
    check(&BitMerge);
    check(&Szudzik);
    check(&RosenbergStrong);
    check(&Tuples::of(3));
    check(&FTuples);
    check(&TotalFTuples);
    check(&Functions);
    check(&RunLengths);
    check(&MixedRadix::of([1000; 20]));
    check(&Factoradics);
    check_with(&Permutations::of(20), &123_456_789u64);
    check(&Permutations::of(1000));
    check(&AllPermutations);
    check(&KPermutations::of(1_000_000_000_000, 5));
    check(&Combinations::of(1000, 500));
    check(&MultiCombinations::of(1_000_000_000_000, 5));
    check(&MultiPermutations::of([50, 50, 50]));
}

#[test]
fn lending_iteration() {
    let plain = Permutations::of(6).values::<u64>(..).unwrap();
    for mut values in [plain.clone(), plain.shuffled(1).unwrap()] {
        values.next_ref();
        let mut seen = 1;
        let spent = allocation_counter::measure(|| {
            while values.next_ref().is_some() {
                seen += 1;
            }
        });
        assert_eq!((seen, spent.count_total), (720, 0));
    }
}
