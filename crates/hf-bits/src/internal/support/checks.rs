//! What a kind does with its arguments before the mathematics.

use crate::{Fault, Limit, Limits, Result};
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

/// The limits for a part that has `own`, within a whole that has `limits`.
pub fn limits_of_part(limits: &Limits, own: &Limits) -> Limits {
    limits.over(own)
}
