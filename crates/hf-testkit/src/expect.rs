//! Small helpers that keep the assertions in the other crates' tests short.

use crate::model::{Kind, Value};
use hf_bits::{Error, Fault, Limit, Limits, Nat, Ranking, Result};
use hf_kinds::{AnyKind, AnyValue, Enumerate};
use std::borrow::Borrow;
use std::fmt::Debug;

/// The default limits.
pub const DEFAULT: &Limits = &Limits::DEFAULT;

/// Parses a number, and panics if the text is invalid.
pub fn nat(text: &str) -> Nat {
    text.parse().unwrap()
}

/// Returns `2^exponent`.
pub fn power_of_two(exponent: u64) -> Nat {
    (Nat::from(1u64) << exponent).unwrap()
}

/// Returns the cause and the position of an [`Error::Invalid`]. Panics on any other outcome.
#[track_caller]
pub fn fault(outcome: Result<impl Debug>) -> (Fault, Option<usize>) {
    match outcome {
        Err(Error::Invalid(why)) => (why.fault(), why.position()),
        other => panic!("expected an invalid value, got {other:?}"),
    }
}

/// The result that [`fault`] should return for a repeated element.
pub fn repeated(element: u64, position: usize) -> (Fault, Option<usize>) {
    (Fault::Repeated { element }, Some(position))
}

/// The result that [`fault`] should return for an element that is not below its bound.
pub fn too_large(element: u64, bound: u64, position: usize) -> (Fault, Option<usize>) {
    (Fault::TooLarge { element, bound }, Some(position))
}

/// Returns the limit that was exceeded, or `None` if the outcome is not an [`Error::OverLimit`].
pub fn limit<T>(outcome: Result<T>) -> Option<Limit> {
    outcome.err().and_then(|error| {
        if let Error::OverLimit(over) = error { Some(over.limit()) } else { None }
    })
}

/// Returns the value of [`Limit::Table`] that an error message advises, or `None` if the message
/// says that the amount is unknown. Panics unless the outcome is an error about that limit.
#[track_caller]
pub fn advised_steps<T>(outcome: Result<T>) -> Option<u64> {
    let Some(Error::OverLimit(over)) = outcome.err() else { panic!("expected a refusal") };
    let message = over.to_string();
    let (_, needs) = message.split_once("table of counts: this needs ").expect(&message);
    if needs == "more, by an unknown amount" {
        return None;
    }
    let figure = needs.strip_prefix("at most ").expect(&message).parse().ok();
    assert_eq!(figure, over.needed());
    figure
}

/// Asserts that `rank` unranks to `value`, and that `value` ranks to `rank`.
#[track_caller]
pub fn both_ways<K: Ranking<Value<u64>: PartialEq + Debug>>(
    kind: &K,
    rank: u64,
    value: &K::Value<u64>,
) {
    assert_eq!(kind.unrank(&rank).as_ref(), Ok(value));
    assert_eq!(kind.rank(value.borrow()), Ok(rank));
}

/// Asserts that stepping through the kind called `name` yields the same values as the naive model.
///
/// The values are listed twice: by calling `advance` alone on a buffer with spare capacity, and by
/// the iterator, whose buffer starts with no spare capacity.
#[track_caller]
pub fn steps_through_all(name: &str) {
    let (model, kind) = (Kind::new(name), name.parse::<AnyKind>().unwrap());
    let expected = || (0u64..).map_while(|rank| model.unrank(&rank.into()));
    let as_model = |value: &AnyValue<u64>| Value::list(value.elements().unwrap());
    let mut value = kind.unrank(&0u64).unwrap();
    if let AnyValue::Indexes(list) = &mut value {
        list.reserve(100);
    }
    let first = as_model(&value);
    let later = std::iter::from_fn(|| kind.advance(&mut value).then(|| as_model(&value)));
    assert!([first].into_iter().chain(later).eq(expected()), "{name}");
    let listed = kind.values::<u64>(..).unwrap().map(|value| as_model(&value.unwrap()));
    assert!(listed.eq(expected()), "{name}");
}
