//! What has to hold for one rank of one kind.

use crate::model::{Kind, Value};
use crate::subject::Subject;
use hf_bits::{Error, Result};
use num_bigint::BigUint;
use std::fmt::Debug;

/// Past this many bits the model is slow, so a rank's neighbours are left out.
const NEIGHBOURS_UP_TO_BITS: u64 = 2400;

/// A rank, and all that the model says about it.
#[derive(Debug)]
pub struct Case {
    rank: BigUint,
    value: Option<Value>,
    /// The value of the next rank, or `None` past the end. It is empty if that was left out.
    next: Vec<Option<Value>>,
    /// Values one edit away, each with its rank if it is valid.
    edited: Vec<(Value, Option<BigUint>)>,
}

impl Case {
    /// Asks the model.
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
            // The first element of a Pepis pair is an exponent, so an edit can make it astronomical.
            let edits = edits(items).into_iter().filter(|_| kind.model.name() != "pepis");
            case.edited = edits.map(|value| (value.clone(), kind.rank(&value))).collect();
        }
        case
    }

    /// Holds a subject against the model.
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

/// Reversed, shortened, lengthened, with a repeat, and with the last element raised.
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

/// The rank is exact, or an overflow exactly when it does not fit. `None` is an invalid value.
pub fn check_rank(
    subject: &dyn Subject,
    value: &Value,
    rank: Option<&BigUint>,
) -> Result<(), String> {
    let outcome = match (subject.rank(value), rank) {
        (None, _) | (Some(Err(Error::Invalid(_))), None) => Ok(()),
        // A value can be both invalid and too large for a fixed width, and either is true to say.
        (Some(Err(Error::Overflow)), None) if !subject.fits(&(BigUint::ONE << 4096u16)) => Ok(()),
        (Some(found), None) => Err(format!("rank gives {}, and it is invalid", brief(&found))),
        (Some(found), Some(rank)) => expect("rank", &found, &fitted(subject, rank)),
    };
    outcome.map_err(|mismatch| format!("for {}, {mismatch}", brief(value)))
}

/// The same for the count, where `None` is infinite.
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

fn brief(value: &impl Debug) -> String {
    let text = format!("{value:?}");
    if text.len() <= 200 { text } else { format!("{}…", &text[..text.floor_char_boundary(200)]) }
}
