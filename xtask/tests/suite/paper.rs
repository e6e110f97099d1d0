//! Every example that the paper prints, corrected where `docs/paper.md` says so.

use crate::DEFAULT;
use hf_bits::{Digits, Natural, Ranking, Result, Sets};
use hf_enum::Enumerate;
use hf_hered::{Hereditary, Notation, Transformer, Tree};
use hf_pairing::{BitMerge, Cantor, Pepis};
use hf_perm::{AllPermutations, Factoradics, Permutations, ReversedFactoradics, factorial_sum};
use hf_tuple::{FTuples, Functions, RunLengths, Tuples, function_to_set, set_to_function};
use std::borrow::Borrow;
use std::fmt::Debug;

#[track_caller]
fn both_ways<K: Ranking<Value<u64>: PartialEq + Debug>>(
    kind: &K,
    rank: u64,
    value: &K::Value<u64>,
) {
    assert_eq!(kind.unrank(&rank).as_ref(), Ok(value));
    assert_eq!(kind.rank(value.borrow()), Ok(rank));
}

#[track_caller]
fn tree(transformer: impl Transformer, atoms: u64, rank: u64, text: &str) {
    both_ways(&Hereditary::new(transformer).with_atoms(atoms), rank, &text.parse().unwrap());
}

fn shown(transformer: impl Transformer, rank: u64) -> String {
    Hereditary::new(transformer).with_atoms(10).unrank(&rank).unwrap().to_string()
}

#[test]
fn hereditarily_finite_sets() -> Result<()> {
    let first_five: Tree =
        "[F [],F [F []],F [F [F []]], F [F [],F [F []]],F [F [F [F []]]]]".parse()?;
    let stream = Hereditary::new(Sets).values::<u64>(..)?;
    assert_eq!(Tree::node(stream.take(5).collect::<Result<Vec<_>>>()?), first_five);
    tree(Sets, 0, 42, "F [F [F []],F [F [],F [F []]], F [F [],F [F [F []]]]]");
    let text = Hereditary::new(Sets).unrank(&42u64)?.display(Notation::Braces, DEFAULT)?;
    assert_eq!(text.to_string(), "{{{}},{{},{{}}},{{},{{{}}}}}");
    Ok(())
}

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
fn bit_lists() {
    let bits = Digits::in_base(2);
    both_ways(&bits, 2008, &vec![0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 1]);
    both_ways(&bits, 60, &vec![0, 0, 1, 1, 1, 1]);
    both_ways(&bits, 26, &vec![0, 1, 0, 1, 1]);
    both_ways(&bits, 42, &vec![0, 1, 0, 1, 0, 1]);
    both_ways(&bits, 2, &vec![0, 1]);
    both_ways(&bits, 1, &vec![1]);
    both_ways(&bits.padded_to(3), 1, &vec![1, 0, 0]);
    assert_eq!(2008u64.bit_length(), 11);
}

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
fn hereditarily_finite_functions() {
    tree(Functions, 0, 0, "F []");
    tree(Functions, 0, 1, "F [F []]");
    tree(FTuples, 0, 0, "F []");
    tree(FTuples, 0, 1, "F [F [],F []]");
    tree(RunLengths, 0, 0, "F []");
    tree(RunLengths, 0, 1, "F [F []]");
    tree(Functions, 0, 42, "F [F [F []],F [F []],F [F []]]");
    tree(FTuples, 0, 42, "F [F [F [F [],F [],F []],F []]]");
    tree(RunLengths, 0, 42, "F [F [],F [],F [],F [],F [],F []]");
    tree(Functions, 0, 12345, "F [F [],F [F [F []]],F [], F [],F [F [F []],F []],F []]");
    tree(FTuples, 0, 12345, "F [F [F [F [F [F [],F []]], F []]],F [F [],F [],F [F [],F []]]]");
    tree(RunLengths, 0, 12345, "F [F [],F [F []],F [F [],F []], F [F [],F [],F []],F [F []]]");
}

#[test]
fn functions_with_ten_atoms() {
    let rank = 1234567890;
    tree(Functions, 10, rank, "F [A 3,A 2,A 0,A 1,A 7, A 0,A 1,A 2,A 0,A 2,A 2]");
    tree(FTuples, 10, rank, "F [F [F [F [F [A 0,A 3]], F [F [F [A 2,A 0,A 1]]],A 1]]]");
    tree(
        RunLengths,
        10,
        rank,
        "F [A 2,A 0,A 1,A 1,A 0,A 0,A 6,A 1, A 0,A 0,A 1,A 1,A 1,A 0,A 1,A 0]",
    );
    assert_eq!(shown(Functions, rank), "(3 2 0 1 7 0 1 2 0 2 2)");
    assert_eq!(shown(FTuples, rank), "(((((0 3)) (((2 0 1))) 1)))");
    assert_eq!(shown(RunLengths, rank), "(2 0 1 1 0 0 6 1 0 0 1 1 1 0 1 0)");
}

#[test]
fn permutations() {
    both_ways(&Factoradics, 42, &vec![0, 0, 0, 3, 1]);
    both_ways(&ReversedFactoradics, 42, &vec![1, 3, 0, 0, 0]);
    both_ways(&Permutations::of(5), 42, &vec![1, 4, 0, 2, 3]);
    both_ways(&Permutations::of(8), 2008, &vec![0, 3, 6, 5, 4, 7, 1, 2]);
    both_ways(&AllPermutations, 2008, &vec![1, 4, 3, 2, 0, 5, 6]);
    let hfp_42 = "F [F [],F [F [],F [F []]], F [F [F []],F []],F [F []], F [F [],F [F []],F [F [],F [F []]]]]";
    tree(AllPermutations, 0, 42, hfp_42);
}

#[test]
fn corrections() {
    assert!(FTuples.rank(&[0u64]).unwrap_err().to_string().contains("ftuple-total"));
    assert_eq!(shown(AllPermutations, 42), "(3 2 0 1)");
    assert_eq!(shown(AllPermutations, 1234567890), "(1 6 (0) 2 0 3 () 7 5 (0 1) 9 4 8)");
    both_ways(&Permutations::of(0), 0, &vec![]);
    assert_eq!(hf_perm::permutation_to_lehmer(&[2, 0, 1]), Ok(vec![2, 0, 0]));
    let sums: Result<Vec<u64>> = (0..7).map(|n| factorial_sum(n, DEFAULT)).collect();
    assert_eq!(sums, Ok(vec![0, 1, 2, 4, 10, 34, 154]));
    assert!(Sets.rank::<u64>(&[1, 1]).is_err());
    assert!(Permutations::of(3).rank::<u64>(&[0, 0, 1]).is_err());
    assert!(Factoradics.rank::<u64>(&[5, 5]).is_err());
}
