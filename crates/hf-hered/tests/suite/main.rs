//! The integration tests of `hf-hered`, with one module for each topic.

mod giants;
mod limits;
mod memory;
mod paper;
mod propositions;
mod serde_data;
mod set_theory;
mod trees;

use hf_testkit::model::hered::MODELS;

#[test]
fn every_kind_agrees_with_the_model() {
    hf_testkit::verify::assert_agrees_with(MODELS);
}

#[test]
fn values_from_other_programs() {
    assert_eq!(hf_testkit::vectors::check(MODELS), 540);
}
