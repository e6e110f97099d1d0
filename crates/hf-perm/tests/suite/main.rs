//! The test suite of `hf-perm`. The main tests in this file compare every kind with the naive model
//! in `hf-testkit`, and with stored values from other programs.

mod errors;
mod families;
mod items;
mod kind_tuples;
mod limits;
mod paper;
mod prepared;

use hf_testkit::model::perm::MODELS;

#[test]
fn every_kind_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(MODELS);
}

#[test]
fn values_from_other_programs() {
    assert_eq!(hf_testkit::vectors::check(MODELS), 412);
}

#[test]
fn a_kind_tells_its_parameters() {
    use hf_perm::{Combinations, KPermutations, MultiCombinations, MultiPermutations};

    let (a, b, c) = (KPermutations::of(9, 2), Combinations::of(8, 3), MultiCombinations::of(7, 4));
    assert_eq!([a.n(), a.k(), b.n(), b.k(), c.n(), c.k()], [9, 2, 8, 3, 7, 4]);
    assert_eq!(MultiPermutations::of([2, 0, 1]).counts(), [2, 0, 1]);
}
