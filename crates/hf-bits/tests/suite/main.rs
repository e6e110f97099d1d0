//! The integration tests of sets, digits, `Nat` and the limits. The two tests here compare each
//! kind with a naive model and with stored results of other programs.

mod bounded;
mod errors;
mod limits;
mod nat;
mod paper;

use hf_testkit::model::bits::MODELS;

#[test]
fn every_kind_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(MODELS);
}

#[test]
fn values_from_other_programs() {
    assert_eq!(hf_testkit::vectors::check(MODELS), 64);
}
