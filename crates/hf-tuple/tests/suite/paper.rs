//! Tests the examples and propositions of Tarau's paper, with the corrections that `docs/paper.md`
//! lists.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use hf_pairing::BitMerge;
use hf_testkit::expect::both_ways;
use hf_testkit::propositions::{AnyNat, holds, is_onto_naturals, unrank_undoes_rank, widened};
use hf_tuple::{
    FTuples, Functions, Nat, Ranking, RunLengths, Sets, TotalFTuples, Tuples, function_to_set,
    set_to_function,
};
use std::collections::BTreeSet;

#[test]
fn tuples_and_functions() {
    both_ways(&Tuples::of(3), 42, &vec![2, 1, 2]);
    both_ways(&FTuples, 21295, &vec![1, 0, 2, 1, 3]);
    let first: [&[u64]; 16] = [
        &[],
        &[0, 0],
        &[1],
        &[0, 0, 0],
        &[2],
        &[1, 0],
        &[3],
        &[0, 0, 0, 0],
        &[4],
        &[0, 1],
        &[5],
        &[1, 0, 0],
        &[6],
        &[1, 1],
        &[7],
        &[0, 0, 0, 0, 0],
    ];
    (0..).zip(first).for_each(|(rank, list)| both_ways(&FTuples, rank, &list.to_vec()));
    assert_eq!(function_to_set(&[1, 0, 2, 1, 2]), Ok(vec![1, 2, 5, 7, 10]));
    assert_eq!(set_to_function(&[1, 2, 5, 7, 10]), Ok(vec![1, 0, 2, 1, 2]));
    both_ways(&Functions, 2008, &vec![3, 0, 1, 0, 0, 0, 0]);
}

#[test]
fn corrections() {
    assert!(FTuples.rank(&[0u64]).unwrap_err().to_string().contains("ftuple-total"));
}

#[test]
fn tuples_generalize_bitmerge() {
    let unpair = |AnyNat(n)| {
        Tuples::of(2).unrank(&n).unwrap() == <[Nat; 2]>::from(BitMerge.unrank(&n).unwrap())
    };
    let pair = |AnyNat(x), AnyNat(y)| {
        Tuples::of(2).rank(&[x.clone(), y.clone()]) == BitMerge.rank(&(x, y))
    };
    holds(unpair as fn(_) -> _);
    holds(pair as fn(_, _) -> _);
}

#[test]
fn functions_and_sets_correspond() {
    let from_function = |f: Vec<u8>| {
        set_to_function(&function_to_set(&widened(f.clone())).unwrap()) == Ok(widened(f))
    };
    let from_set = |s: BTreeSet<u64>| {
        let set = Vec::from_iter(s);
        function_to_set(&set_to_function(&set).unwrap()) == Ok(set)
    };
    let composed = |AnyNat(n)| Functions.unrank(&n) == set_to_function(&Sets.unrank(&n).unwrap());
    holds(from_function as fn(_) -> _);
    holds(from_set as fn(_) -> _);
    holds(composed as fn(_) -> _);
}

#[test]
fn lists_are_bijections() {
    holds(is_onto_naturals::<Functions> as fn(_) -> _);
    holds(is_onto_naturals::<RunLengths> as fn(_) -> _);
    holds(is_onto_naturals::<FTuples> as fn(_) -> _);
    holds(is_onto_naturals::<TotalFTuples> as fn(_) -> _);
    let law = |list: Vec<u8>| {
        let naturals: Vec<Nat> = list.iter().map(|&n| n.into()).collect();
        unrank_undoes_rank(&TotalFTuples, &naturals)
            && (list == [0] || unrank_undoes_rank(&FTuples, &naturals))
            && unrank_undoes_rank(&Functions, &widened(list.clone()))
            && unrank_undoes_rank(&RunLengths, &widened(list))
    };
    holds(law as fn(_) -> _);
}
