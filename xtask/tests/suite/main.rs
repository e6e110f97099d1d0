//! The tests of the libraries. They are together because most need the model or several crates.

mod allocation;
mod enumeration;
mod errors;
mod items;
mod limits;
mod nat;
mod paper;
mod propositions;
mod serde_data;
mod set_theory;
mod trees;
mod vectors;

use hf_bits::{Error, Fault, Limit, Limits, Nat, Result};
use std::fmt::Debug;

const DEFAULT: &Limits = &Limits::DEFAULT;

fn nat(text: &str) -> Nat {
    text.parse().unwrap()
}

fn power_of_two(exponent: u64) -> Nat {
    (Nat::from(1u64) << exponent).unwrap()
}

/// What is wrong, and where.
#[track_caller]
fn fault(outcome: Result<impl Debug>) -> (Fault, Option<usize>) {
    match outcome {
        Err(Error::Invalid(why)) => (why.fault(), why.position()),
        other => panic!("expected an invalid value, got {other:?}"),
    }
}

/// The limit that was in the way, if one was.
fn limit<T>(outcome: Result<T>) -> Option<Limit> {
    outcome.err().and_then(|error| {
        if let Error::OverLimit(over) = error { Some(over.limit()) } else { None }
    })
}

#[test]
fn every_kind_agrees_with_the_model() {
    let report = xtask::verify::run(xtask::verify::Effort::Quick);
    assert!(report.mismatches().is_empty() && report.checks() > 100_000, "{report}");
}
