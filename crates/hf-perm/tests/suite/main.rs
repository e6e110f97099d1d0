//! The tests of permutations and selections.

mod errors;
mod items;
mod limits;
mod paper;

use hf_testkit::model::perm::MODELS;

#[test]
fn every_kind_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(MODELS);
}

#[test]
fn values_from_other_programs() {
    assert_eq!(hf_testkit::vectors::check(MODELS), 325);
}
