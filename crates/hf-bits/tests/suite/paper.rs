//! Tests the examples and propositions of Tarau's paper, with the corrections in `docs/paper.md`.
#![allow(clippy::needless_pass_by_value, reason = "quickcheck hands its inputs over by value")]

use hf_bits::{Digits, Natural, Ranking, Sets};
use hf_testkit::expect::both_ways;
use hf_testkit::propositions::{holds, is_onto_naturals, unrank_undoes_rank, widened};
use std::collections::BTreeSet;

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
fn corrections() {
    assert!(Sets.rank::<u64>(&[1, 1]).is_err());
}

#[test]
fn sets_are_a_bijection() {
    holds(is_onto_naturals::<Sets> as fn(_) -> _);
    holds((|set: BTreeSet<u8>| unrank_undoes_rank(&Sets, &widened(set))) as fn(_) -> _);
}
