//! Short ways to say what a test expects.

use crate::model::{Kind, Value};
use hf_bits::{Error, Fault, Limit, Limits, Nat, Ranking, Result};
use hf_kinds::{AnyKind, AnyValue, Enumerate};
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

/// The figure in a refusal by [`Limit::Table`], if its message gives one.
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

/// Checks that `advance` alone goes from the first value of the kind called `name` to its last, and that
/// iteration, which starts with no room to spare, does too.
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
