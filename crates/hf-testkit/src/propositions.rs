//! Helpers for property tests with quickcheck. The seed is fixed, so every run tries the same
//! inputs.
//!
//! The main property is that a kind (a numbered set of values) is a bijection: `rank`, which maps a
//! value to its number, and `unrank` are inverses of each other.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use hf_bits::{Nat, Ranking};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use std::borrow::Borrow;

/// Asserts that a property holds on 200 random inputs.
pub fn holds(law: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(60, 2008))
        .tests(200)
        .min_tests_passed(200)
        .quickcheck(law);
}

/// A random natural number of up to 60 bytes.
#[derive(Clone, Debug)]
pub struct AnyNat(pub Nat);

impl Arbitrary for AnyNat {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(Nat::from_le_bytes(&Vec::arbitrary(g)))
    }
}

/// Returns whether `rank(unrank(rank))` is `rank`.
pub fn rank_undoes_unrank<K: Ranking>(kind: &K, rank: &Nat) -> bool {
    kind.rank::<Nat>(kind.unrank(rank).unwrap().borrow()).as_ref() == Ok(rank)
}

/// Returns whether `unrank(rank(value))` is `value`.
pub fn unrank_undoes_rank<K: Ranking<Value<Nat>: PartialEq>>(
    kind: &K,
    value: &K::Value<Nat>,
) -> bool {
    kind.unrank(&kind.rank::<Nat>(value.borrow()).unwrap()).as_ref() == Ok(value)
}

/// [`rank_undoes_unrank`] as a property to pass to [`holds`], for a kind with no parameters.
pub fn is_onto_naturals<K: Ranking + Default>(AnyNat(rank): AnyNat) -> bool {
    rank_undoes_unrank(&K::default(), &rank)
}

/// Converts a list of bytes to a list of `u64`.
pub fn widened(list: impl IntoIterator<Item = u8>) -> Vec<u64> {
    list.into_iter().map(u64::from).collect()
}
