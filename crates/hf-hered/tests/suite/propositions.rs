//! Checks the propositions about trees in Tarau's paper, as seeded quickcheck properties.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use hf_hered::{
    AllPermutations, Error, FTuples, Functions, Hereditary, HfSet, Limit, Nat, Notation, Ranking,
    RunLengths, Sets, TotalFTuples, Transformer, Tree,
};
use hf_testkit::expect::DEFAULT;
use hf_testkit::propositions::{AnyNat, holds, rank_undoes_unrank};
use quickcheck::{Arbitrary, Gen, TestResult};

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
            match family.with_limits(DEFAULT.with(Limit::Bits, 1 << 16)).rank::<Nat>(&tree) {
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
