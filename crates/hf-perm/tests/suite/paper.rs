//! Tests the examples and propositions of Tarau's paper, with the corrections that `docs/paper.md`
//! lists.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use hf_perm::{
    AllPermutations, Factoradics, Nat, Permutations, Ranking, Result, ReversedFactoradics,
    factorial_sum, lehmer_to_permutation, permutation_to_lehmer,
};
use hf_testkit::expect::{DEFAULT, both_ways};
use hf_testkit::propositions::{holds, is_onto_naturals, unrank_undoes_rank};

#[test]
fn permutations() {
    both_ways(&Factoradics, 42, &vec![0, 0, 0, 3, 1]);
    both_ways(&ReversedFactoradics, 42, &vec![1, 3, 0, 0, 0]);
    both_ways(&Permutations::of(5), 42, &vec![1, 4, 0, 2, 3]);
    both_ways(&Permutations::of(8), 2008, &vec![0, 3, 6, 5, 4, 7, 1, 2]);
    both_ways(&AllPermutations, 2008, &vec![1, 4, 3, 2, 0, 5, 6]);
}

#[test]
fn corrections() {
    both_ways(&Permutations::of(0), 0, &vec![]);
    assert_eq!(permutation_to_lehmer(&[2, 0, 1]), Ok(vec![2, 0, 0]));
    let sums: Result<Vec<u64>> = (0..7).map(|n| factorial_sum(n, DEFAULT)).collect();
    assert_eq!(sums, Ok(vec![0, 1, 2, 4, 10, 34, 154]));
    assert!(Permutations::of(3).rank::<u64>(&[0, 0, 1]).is_err());
    assert!(Factoradics.rank::<u64>(&[5, 5]).is_err());
}

fn sorting_permutation(keys: &[u16]) -> Vec<usize> {
    let mut permutation: Vec<usize> = (0..keys.len()).collect();
    permutation.sort_by_key(|&i| keys[i]);
    permutation
}

#[test]
fn a_lehmer_code_determines_its_permutation() {
    let law = |keys: Vec<u16>, more: Vec<u16>| {
        let p = sorting_permutation(&[keys, more].concat());
        let code: Vec<usize> =
            (0..p.len()).map(|i| p[i..].iter().filter(|&&later| later < p[i]).count()).collect();
        permutation_to_lehmer(&p).as_ref() == Ok(&code) && lehmer_to_permutation(&code) == Ok(p)
    };
    holds(law as fn(_, _) -> _);
}

#[test]
fn permutations_are_a_bijection() {
    holds(is_onto_naturals::<AllPermutations> as fn(_) -> _);
    holds(
        (|keys: Vec<u16>| unrank_undoes_rank(&AllPermutations, &sorting_permutation(&keys)))
            as fn(_) -> _,
    );
}

#[test]
fn factorial_sums_add_up() {
    let (mut sum, mut factorial) = (Nat::default(), Nat::from(1u64));
    for n in 0..700 {
        assert_eq!(factorial_sum(n, DEFAULT).as_ref(), Ok(&sum));
        assert_eq!(factorial_sum::<u64>(n, DEFAULT), u64::try_from(&sum));
        assert_eq!(factorial_sum::<u128>(n, DEFAULT), u128::try_from(&sum));
        sum += &factorial;
        factorial *= n as u64 + 1;
    }
}
