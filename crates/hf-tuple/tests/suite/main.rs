//! The test suite of `hf-tuple`. The tests in this file compare every kind with the naive model in
//! `hf-testkit`, and with stored values from other programs.

mod errors;
mod hilbert;
mod limits;
mod paper;
mod products;

use hf_testkit::model::tuple::MODELS;

#[test]
fn every_kind_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(MODELS);
}

#[test]
fn values_from_other_programs() {
    assert_eq!(hf_testkit::vectors::check(MODELS), 387);
}
