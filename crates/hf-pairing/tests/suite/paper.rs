//! Tests the examples and propositions of Tarau's paper, with the corrections that `docs/paper.md`
//! lists.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use hf_pairing::{
    BitMerge, Cantor, Nat, Pepis, Ranking, RosenbergStrong, Szudzik, unzigzag, zigzag,
};
use hf_testkit::expect::both_ways;
use hf_testkit::propositions::{AnyNat, holds, is_onto_naturals, unrank_undoes_rank};

#[test]
fn pairings() {
    let grid = || (0..4).flat_map(|i| (0..4).map(move |j| (i, j)));
    for (pair, rank) in grid().zip([0, 2, 5, 9, 1, 4, 8, 13, 3, 7, 12, 18, 6, 11, 17, 24]) {
        both_ways(&Cantor, rank, &pair);
    }
    for (pair, rank) in grid().zip([0, 2, 4, 6, 1, 5, 9, 13, 3, 11, 19, 27, 7, 23, 39, 55]) {
        both_ways(&Pepis, rank, &pair);
    }
    both_ways(&Pepis, 41, &(1, 10));
    both_ways(&Pepis, 3071, &(10, 1));
    both_ways(&BitMerge, 2008, &(60, 26));
}

#[test]
fn pairings_are_bijections() {
    fn check<K: Ranking<Value<Nat> = (Nat, Nat)> + Default + 'static>() {
        holds(is_onto_naturals::<K> as fn(_) -> _);
        holds(
            (|x: u16, y: AnyNat| unrank_undoes_rank(&K::default(), &(x.into(), y.0)))
                as fn(_, _) -> _,
        );
    }
    check::<Cantor>();
    check::<Pepis>();
    check::<BitMerge>();
    check::<Szudzik>();
    check::<RosenbergStrong>();
}

#[test]
fn zigzag_follows_its_formula() {
    let law = |n: i64| {
        let expected = if n < 0 { -2 * i128::from(n) - 1 } else { 2 * i128::from(n) };
        i128::from(zigzag(n)) == expected && unzigzag(zigzag(n)) == n
    };
    assert!(law(i64::MIN) && law(i64::MAX));
    holds(law as fn(_) -> _);
}
