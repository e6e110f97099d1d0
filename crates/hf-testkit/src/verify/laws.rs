//! The checks that compare the libraries with the naive model at a single rank, which is the number
//! of a value within its kind. `cargo xtask verify` and the fuzz targets share them.
//!
//! A [`Subject`] is the libraries' implementation of one kind in one number type. Each check
//! returns a description of the mismatch as its error.

use crate::model::{Kind, Value};
use crate::subject::Subject;
use hf_bits::{Error, Result};
use num_bigint::BigUint;
use std::fmt::Debug;

/// The next value and the edited values are checked only if the rank has at most this many bits and
/// the value at most this many elements, because the model is slow beyond that.
const NEIGHBOURS_UP_TO_BITS: u64 = 2400;

/// A rank, with the results that the model expects for it.
#[derive(Debug)]
pub struct Case {
    rank: BigUint,
    /// The value of the rank, or `None` if the rank is out of range.
    value: Option<Value>,
    /// Empty if the next value is not checked. Otherwise its one item is the value of `rank + 1`,
    /// or `None` if that rank is out of range.
    next: Vec<Option<Value>>,
    /// Slightly changed copies of the value, each with its rank, or `None` if it is invalid.
    edited: Vec<(Value, Option<BigUint>)>,
}

impl Case {
    /// Computes the expected results with the model.
    pub fn new(kind: &Kind, rank: &BigUint) -> Self {
        let mut case = Self {
            rank: rank.clone(),
            value: kind.unrank(rank),
            next: Vec::new(),
            edited: Vec::new(),
        };
        if let Some(Value::List(items)) = &case.value
            && rank.bits().max(items.len() as u64) <= NEIGHBOURS_UP_TO_BITS
        {
            case.next.push(kind.unrank(&(rank + 1u8)));
            // Pepis pairs are not edited, because their first element is an exponent, so an edit
            // can make the rank far too large to compute.
            let edits = edits(items).into_iter().filter(|_| kind.model.name() != "pepis");
            case.edited = edits.map(|value| (value.clone(), kind.rank(&value))).collect();
        }
        case
    }

    /// Checks that the subject's `unrank`, `advance` and `rank` give the expected results.
    pub fn check(&self, subject: &mut dyn Subject) -> Result<(), String> {
        if let Some(found) = subject.unrank(&self.rank) {
            expect("unrank", &found, &self.value.clone().ok_or(Error::OutOfRange))?;
            if let (Ok(_), [next]) = (found, &self.next[..])
                && let Some(advanced) = subject.advance()
            {
                expect("advance", &Some(advanced), next)?;
            }
        }
        if let Some(value) = &self.value {
            check_rank(subject, value, Some(&self.rank))?;
        }
        self.edited.iter().try_for_each(|(value, rank)| check_rank(subject, value, rank.as_ref()))
    }
}

/// Returns changed copies of a list: reversed, without its last element, with its last element
/// repeated, with its last element replaced by the first, and with its last element plus one.
fn edits(items: &[Value]) -> Vec<Value> {
    let Some((last, rest)) = items.split_last() else { return vec![Value::list([0u8])] };
    let ending_in =
        |start: &[Value], end: &Value| Value::List([start, std::slice::from_ref(end)].concat());
    let mut edits = vec![
        Value::List(items.iter().rev().cloned().collect()),
        Value::List(rest.to_vec()),
        ending_in(items, last),
        ending_in(rest, &items[0]),
    ];
    if let Value::Number(number) = last {
        edits.push(ending_in(rest, &Value::Number(number + 1u8)));
    }
    edits
}

/// Checks that the subject ranks `value` as `rank`.
///
/// If the rank does not fit the subject's number type, the subject must return [`Error::Overflow`].
/// If `rank` is `None`, the value is invalid and the subject must refuse it.
pub fn check_rank(
    subject: &dyn Subject,
    value: &Value,
    rank: Option<&BigUint>,
) -> Result<(), String> {
    let outcome = match (subject.rank(value), rank) {
        (None, _) | (Some(Err(Error::Invalid(_))), None) => Ok(()),
        // A value can be both invalid and too large for a fixed-width type, so such a type may
        // report either error.
        (Some(Err(Error::Overflow)), None) if !subject.fits(&(BigUint::ONE << 4096u16)) => Ok(()),
        (Some(found), None) => Err(format!("rank gives {}, and it is invalid", brief(&found))),
        (Some(found), Some(rank)) => expect("rank", &found, &fitted(subject, rank)),
    };
    outcome.map_err(|mismatch| format!("for {}, {mismatch}", brief(value)))
}

/// Checks that the subject returns `count`, or [`Error::Overflow`] if that does not fit its number
/// type. If `count` is `None`, the subject must return [`Error::Infinite`].
pub fn check_count(subject: &dyn Subject, count: Option<&BigUint>) -> Result<(), String> {
    expect(
        "count",
        &subject.count(),
        &count.map_or(Err(Error::Infinite), |count| fitted(subject, count)),
    )
}

fn fitted(subject: &dyn Subject, number: &BigUint) -> Result<BigUint> {
    if subject.fits(number) { Ok(number.clone()) } else { Err(Error::Overflow) }
}

/// Compares a result with the expected one. `what` names the operation in the error.
pub(super) fn expect<T: PartialEq + Debug>(
    what: &str,
    found: &T,
    expected: &T,
) -> Result<(), String> {
    if found == expected {
        Ok(())
    } else {
        Err(format!("{what} gives {}, and the model {}", brief(found), brief(expected)))
    }
}

/// Formats a value for a message, cut off after 200 bytes.
fn brief(value: &impl Debug) -> String {
    let text = format!("{value:?}");
    if text.len() <= 200 { text } else { format!("{}…", &text[..text.floor_char_boundary(200)]) }
}
