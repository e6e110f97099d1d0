//! Kernels and helpers for the other crates of this workspace, which pin this crate's exact
//! version. Nothing here is public API: it trusts its arguments and may change in any release.
#![allow(clippy::missing_errors_doc, clippy::missing_panics_doc, clippy::must_use_candidate)]

pub mod arch;
pub mod binomials;
pub mod cast;
pub mod completions;
pub mod interleave;
pub mod limbs;
pub mod listed;
pub mod memory;
pub mod multiply;
#[cfg(feature = "serde")]
pub mod numerals;
pub mod plan;
pub mod radix;
pub mod size;

pub use crate::natural::{division_by_zero, negative};

use crate::{Error, Fault, Limit, Limits, Natural, Result};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::ops::{Bound, RangeBounds};

/// Checks a list against the limit on elements and the length that its kind asks for.
#[inline]
pub fn check_length(found: usize, expected: usize, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, expected as u64)?;
    same_length(found, expected)
}

/// The same, for a kind whose length is known to be within the limit.
#[inline]
pub fn same_length(found: usize, expected: usize) -> Result<()> {
    if found == expected { Ok(()) } else { Err(Fault::Length { expected, found }.into()) }
}

/// The least and the most `usize` in a range. If it has none, the least is above the most.
///
/// A range with no end gives `usize::MAX`, as one that ends there does. Where those differ, as for
/// the lengths of an infinite family, the caller has to look at the end bound too.
pub fn ends(range: &impl RangeBounds<usize>) -> (usize, usize) {
    let least = match range.start_bound() {
        Bound::Included(&least) => Some(least),
        Bound::Excluded(before) => before.checked_add(1),
        Bound::Unbounded => Some(0),
    };
    let most = match range.end_bound() {
        Bound::Included(&most) => Some(most),
        Bound::Excluded(end) => end.checked_sub(1),
        Bound::Unbounded => Some(usize::MAX),
    };
    least.zip(most).unwrap_or((1, 0))
}

/// Gives `work` the list, with a length that is a constant where it is short, so that loops unroll.
#[inline(always)]
#[expect(clippy::inline_always, reason = "each arm needs its own copy of `work`")]
pub fn unrolled<T, R>(list: &[T], work: impl Fn(&[T]) -> R) -> R {
    match list.len() {
        2 => work(&list[..2]),
        3 => work(&list[..3]),
        4 => work(&list[..4]),
        5 => work(&list[..5]),
        6 => work(&list[..6]),
        7 => work(&list[..7]),
        8 => work(&list[..8]),
        _ => work(list),
    }
}

/// Adds the path to the node at fault, if the error is an invalid value.
pub fn with_path(mut error: Error, path: impl FnOnce() -> Vec<usize>) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_path(path());
    }
    error
}

/// Adds the field at fault, if the error is an invalid value.
pub fn with_field(mut error: Error, field: &'static str) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        invalid.set_field(field);
    }
    error
}

/// Adds the JSON pointer at fault and any detail, if the error is an invalid value.
pub fn with_pointer(mut error: Error, pointer: String, detail: Option<String>) -> Error {
    if let Error::Invalid(invalid) = &mut error {
        *invalid.pointer_mut() = Some((pointer, detail));
    }
    error
}

/// Puts `outer` before the error's JSON pointer, if it has one.
pub fn within_pointer(mut error: Error, outer: &str) -> Error {
    if let Error::Invalid(invalid) = &mut error
        && let Some((pointer, _)) = invalid.pointer_mut()
    {
        pointer.insert_str(0, outer);
    }
    error
}

/// The limits for a part that has `own`, within a whole that has `limits`.
pub fn limits_of_part(limits: &Limits, own: &Limits) -> Limits {
    limits.over(own)
}

/// A number for a label or a message: whole if it is short, else its ends and its length.
pub fn abbreviate<N: Natural>(n: &N) -> String {
    const WHOLE_DIGITS: usize = 24;
    const END_DIGITS: usize = 8;
    /// Past this, finding the leading decimal digits costs more than a label is worth.
    const DECIMAL_BITS: u64 = 1 << 12;

    let bits = n.bit_length();
    if bits > DECIMAL_BITS {
        let tail = n.try_div_rem(&N::from(100_000_000)).map_or(0, |(_, tail)| tail.low_word());
        return format!("…{tail:0END_DIGITS$} ({bits} bits)");
    }
    let digits = n.to_string();
    match digits.len() {
        ..=WHOLE_DIGITS => digits,
        length => {
            let (head, tail) = (&digits[..END_DIGITS], &digits[length - END_DIGITS..]);
            format!("{head}…{tail} ({length} digits)")
        }
    }
}
