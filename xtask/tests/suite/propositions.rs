//! The paper's propositions, and a few of ours, as seeded quickcheck laws.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use crate::DEFAULT;
use hf_bits::{Error, Nat, Ranking, Sets};
use hf_hered::{Hereditary, HfSet, Notation, Transformer, Tree};
use hf_pairing::{BitMerge, Cantor, Pepis, RosenbergStrong, Szudzik, unzigzag, zigzag};
use hf_perm::{AllPermutations, factorial_sum, lehmer_to_permutation, permutation_to_lehmer};
use hf_tuple::{
    FTuples, Functions, RunLengths, TotalFTuples, Tuples, function_to_set, set_to_function,
};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};
use std::borrow::Borrow;
use std::collections::BTreeSet;

fn holds(law: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(60, 2008))
        .tests(200)
        .min_tests_passed(200)
        .quickcheck(law);
}

#[derive(Clone, Debug)]
struct AnyNat(Nat);

impl Arbitrary for AnyNat {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(Nat::from_le_bytes(&Vec::arbitrary(g)))
    }
}

/// Three levels of up to three children, over three atoms.
#[derive(Clone, Debug)]
struct SmallTree(Tree);

impl Arbitrary for SmallTree {
    fn arbitrary(g: &mut Gen) -> Self {
        fn grow(g: &mut Gen, depth: u8) -> Tree {
            match u64::arbitrary(g) % 7 {
                width @ 0..4 if depth > 0 => Tree::node((0..width).map(|_| grow(g, depth - 1))),
                atom => Tree::atom(atom % 3),
            }
        }
        Self(Tree::node((0..u8::arbitrary(g) % 4).map(|_| grow(g, 2))))
    }
}

fn rank_undoes_unrank<K: Ranking>(kind: &K, rank: &Nat) -> bool {
    kind.rank::<Nat>(kind.unrank(rank).unwrap().borrow()).as_ref() == Ok(rank)
}

fn unrank_undoes_rank<K: Ranking<Value<Nat>: PartialEq>>(kind: &K, value: &K::Value<Nat>) -> bool {
    kind.unrank(&kind.rank::<Nat>(value.borrow()).unwrap()).as_ref() == Ok(value)
}

fn is_onto_naturals<K: Ranking + Default>(AnyNat(rank): AnyNat) -> bool {
    rank_undoes_unrank(&K::default(), &rank)
}

fn widened(list: impl IntoIterator<Item = u8>) -> Vec<u64> {
    list.into_iter().map(u64::from).collect()
}

fn sorting_permutation(keys: &[u16]) -> Vec<usize> {
    let mut permutation: Vec<usize> = (0..keys.len()).collect();
    permutation.sort_by_key(|&i| keys[i]);
    permutation
}

#[test]
fn sets_are_a_bijection() {
    holds(is_onto_naturals::<Sets> as fn(_) -> _);
    holds((|set: BTreeSet<u8>| unrank_undoes_rank(&Sets, &widened(set))) as fn(_) -> _);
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

#[test]
fn every_family_is_a_bijection() {
    fn check<T: Transformer + Default + 'static>() {
        let from_rank = |atoms: u8, AnyNat(rank)| {
            rank_undoes_unrank(&Hereditary::new(T::default()).with_atoms(atoms.into()), &rank)
        };
        let from_tree = |SmallTree(mut tree)| {
            if !T::ORDERED {
                let Ok(set) = HfSet::try_from(tree) else { return TestResult::discard() };
                tree = set.into();
            }
            let family = Hereditary::new(T::default()).with_atoms(3);
            match family.with_limits(DEFAULT.with(hf_bits::Limit::Bits, 1 << 16)).rank::<Nat>(&tree)
            {
                Err(Error::Invalid(_) | Error::OverLimit(_)) => TestResult::discard(),
                rank => TestResult::from_bool(
                    Hereditary::new(T::default()).with_atoms(3).unrank(&rank.unwrap()) == Ok(tree),
                ),
            }
        };
        holds(from_rank as fn(_, _) -> _);
        holds(from_tree as fn(_) -> _);
    }
    check::<Sets>();
    check::<Functions>();
    check::<FTuples>();
    check::<TotalFTuples>();
    check::<RunLengths>();
    check::<AllPermutations>();
}

#[test]
fn every_notation_reads_back() {
    let law = |SmallTree(tree)| {
        [Notation::Braces, Notation::Parentheses, Notation::Json].into_iter().all(|notation| {
            tree.display(notation, DEFAULT).unwrap().to_string().parse().as_ref() == Ok(&tree)
        })
    };
    holds(law as fn(_) -> _);
}
