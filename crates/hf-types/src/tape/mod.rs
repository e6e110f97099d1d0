//! A value with no type. A `Writer` takes one apart, into the parts of its grammar. A `Reader` puts one
//! together from a tape, parents before their children: an enum has the index of its variant, a list its
//! length, and a leaf its plain rank: one word, or for a long leaf a number of limbs and the limbs.
//!
//! Only writing and reading recurse as deep as a value is. To keep their frames small, a failure is
//! `None`, and the error stays behind.

mod reader;
mod writer;

pub use reader::Reader;
pub use writer::{Parts, Writer};

use hf_bits::{Error, Result};

/// What a step gives, and where the error goes if it fails.
#[inline]
fn noting<T>(error: &mut Option<Error>, outcome: Result<T>) -> Option<T> {
    outcome.map_err(|found| *error = Some(found)).ok()
}
