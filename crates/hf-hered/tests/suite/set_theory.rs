//! Checks the operations of `HfSet` against the equivalent arithmetic on ranks.

use hf_hered::{Element, Hereditary, HfSet, Nat, Ranking, Sets};
use hf_testkit::expect::DEFAULT;
use hf_testkit::random::Random;
use std::collections::HashSet;

fn set(rank: u64) -> HfSet {
    Hereditary::new(Sets).unrank(&rank).unwrap().try_into().unwrap()
}

fn ones(rank: u64) -> impl Iterator<Item = u64> {
    (0..64).filter(move |bit| rank >> bit & 1 == 1)
}

/// Asserts that `set` has this rank. It compares trees, which also checks the order of the
/// elements.
#[track_caller]
fn assert_rank(set: &HfSet, rank: impl Into<Nat>) {
    assert_eq!(*set.as_tree(), Hereditary::new(Sets).unrank(&rank.into()).unwrap());
}

#[test]
fn operations_are_bitwise() {
    let mut random = Random::new(4);
    let small = (0..32).flat_map(|a| (0..32).map(move |b| (a, b)));
    let large: Vec<(u64, u64)> =
        (0..200).map(|_| (random.word() & random.word(), random.word())).collect();
    for (a, b) in small.chain(large) {
        let (x, y) = (set(a), set(b));
        assert_rank(&x.union(&y), a | b);
        assert_rank(&x.intersection(&y), a & b);
        assert_rank(&x.difference(&y), a & !b);
        assert_eq!(x.is_subset(&y), a & !b == 0);
        assert_eq!(x.contains(set(b % 64)), a >> (b % 64) & 1 == 1);
        assert_eq!((x.cmp(&y), x.len()), (a.cmp(&b), ones(a).count()));
    }
}

#[test]
fn constructions() {
    fn closure(rank: u64) -> u64 {
        ones(rank).fold(rank, |all, element| all | closure(element))
    }
    for a in 0..128 {
        let subsets = (0..=a).filter(|subset| subset & !a == 0);
        assert_rank(
            &set(a).powerset(DEFAULT).unwrap(),
            subsets.map(|subset| 1u128 << subset).sum::<u128>(),
        );
        assert_rank(&set(a << 40).transitive_closure(), closure(a << 40));
        let (x, y) = (a % 6, a / 6 % 6);
        assert_rank(&HfSet::pair(set(x), set(y)), 1u128 << (1 << x) | 1 << (1 << x | 1 << y));
    }
    for (n, rank) in [0u64, 1, 3, 11, 2059].into_iter().enumerate() {
        assert_rank(&HfSet::ordinal(n, DEFAULT).unwrap(), rank);
    }
}

#[test]
fn the_order_with_atoms_is_that_of_the_ranks() {
    let element = |rank: u64| {
        let tree = Hereditary::new(Sets).with_atoms(3).unrank(&rank).unwrap();
        tree.as_atom().map_or_else(|| Element::Set(tree.try_into().unwrap()), Element::Atom)
    };
    let ascending: Vec<Element> = (0..3000).map(element).collect();
    assert!(ascending.is_sorted_by(|a, b| a < b));
    let all: HfSet = ascending.iter().rev().chain(&ascending).cloned().collect();
    assert!(all.iter().eq(ascending));
    assert_eq!(HfSet::try_from(all.as_tree().clone()), Ok(all));
}

#[test]
fn equality_is_by_elements() {
    let spellings = ["{1,{0,{}}}", "{{∅,0},1}"].map(|text| text.parse::<HfSet>().unwrap());
    let built = HfSet::from([
        Element::from(HfSet::from([Element::from(HfSet::new()), 0.into()])),
        1.into(),
    ]);
    assert_eq!(spellings.into_iter().chain([built]).collect::<HashSet<_>>().len(), 1);
}

#[test]
fn ordinals_far_beyond_any_rank() {
    let (below, ordinal) =
        (HfSet::ordinal(999, DEFAULT).unwrap(), HfSet::ordinal(1000, DEFAULT).unwrap());
    assert_eq!(ordinal.as_tree().node_count(), 1001);
    assert!(
        below < ordinal
            && below.is_subset(&ordinal)
            && ordinal.contains(&below)
            && !below.contains(&below)
    );
    assert_eq!(ordinal.transitive_closure(), ordinal);
    let by_successors = (0..1000).fold(HfSet::new(), |n, _| n.union(&HfSet::from([&n])));
    assert_eq!((by_successors.as_tree().node_count(), by_successors), (1001, ordinal));
}

/// A chain is an atom inside many nested sets. Two chains of equal depth differ only in the atom,
/// and two chains over the same atom differ only in depth.
#[test]
fn deep_sets_compare_without_descending_each_time() {
    let chain = |atom: u64| (0..50_000).fold(HfSet::from([atom]), |inner, _| HfSet::from([inner]));
    let all = HfSet::from([chain(0), chain(1)]).transitive_closure();
    assert_eq!(all.iter().rev().collect::<HfSet>(), all);
    let over_zero: HfSet = all.iter().step_by(2).collect();
    assert_eq!(over_zero, HfSet::from([chain(0)]).transitive_closure());
    assert_eq!(all.difference(&over_zero), HfSet::from([chain(1)]).transitive_closure());
}
