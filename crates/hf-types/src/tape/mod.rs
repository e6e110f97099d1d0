//! A value with no type. A `Writer` takes one apart, into the parts of its grammar. A `Reader` puts one
//! together from a tape, parents before their children: an enum has the index of its variant, a list or a
//! map its length, and a leaf its plain rank: one word, or for a long leaf a number of limbs and the limbs.
//!
//! Only writing and reading recurse as deep as a value is. To keep their frames small, a failure is
//! `None`, and the error stays behind.

mod reader;
mod writer;

pub use reader::Reader;
pub use writer::{Parts, Writer};

use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Result};

/// Takes the entries of a map off a stack of ranks, where each key lies on its value, and sorts them.
pub(crate) fn take_entries<R: Ord>(stack: &mut Vec<R>, length: usize) -> Result<Vec<(R, R)>> {
    let mut entries = Vec::new();
    memory::reserve_exact(&mut entries, length)?;
    entries.extend((0..length).map_while(|_| stack.pop().zip(stack.pop())));
    entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    if entries.is_sorted_by(|a, b| a.0 < b.0) {
        Ok(entries)
    } else {
        Err(Fault::Other("two keys of a set or a map have the same rank").into())
    }
}

/// What a step gives, and where the error goes if it fails.
#[inline]
fn noting<T>(error: &mut Option<Error>, outcome: Result<T>) -> Option<T> {
    outcome.map_err(|found| *error = Some(found)).ok()
}
