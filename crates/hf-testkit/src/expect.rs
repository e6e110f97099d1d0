//! Short ways to say what a test expects.

use hf_bits::{Error, Fault, Limit, Limits, Nat, Ranking, Result};
use std::borrow::Borrow;
use std::fmt::Debug;

/// The default limits.
pub const DEFAULT: &Limits = &Limits::DEFAULT;

/// The number with this text.
pub fn nat(text: &str) -> Nat {
    text.parse().unwrap()
}

/// 2 to this power.
pub fn power_of_two(exponent: u64) -> Nat {
    (Nat::from(1u64) << exponent).unwrap()
}

/// What is wrong, and where.
#[track_caller]
pub fn fault(outcome: Result<impl Debug>) -> (Fault, Option<usize>) {
    match outcome {
        Err(Error::Invalid(why)) => (why.fault(), why.position()),
        other => panic!("expected an invalid value, got {other:?}"),
    }
}

/// What [`fault`] gives for a repeated element.
pub fn repeated(element: u64, position: usize) -> (Fault, Option<usize>) {
    (Fault::Repeated { element }, Some(position))
}

/// What [`fault`] gives for an element that is not below its bound.
pub fn too_large(element: u64, bound: u64, position: usize) -> (Fault, Option<usize>) {
    (Fault::TooLarge { element, bound }, Some(position))
}

/// The limit that was in the way, if one was.
pub fn limit<T>(outcome: Result<T>) -> Option<Limit> {
    outcome.err().and_then(|error| {
        if let Error::OverLimit(over) = error { Some(over.limit()) } else { None }
    })
}

/// Checks that the rank and the value give each other.
#[track_caller]
pub fn both_ways<K: Ranking<Value<u64>: PartialEq + Debug>>(
    kind: &K,
    rank: u64,
    value: &K::Value<u64>,
) {
    assert_eq!(kind.unrank(&rank).as_ref(), Ok(value));
    assert_eq!(kind.rank(value.borrow()), Ok(rank));
}
