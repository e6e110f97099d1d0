//! Small helpers that kinds (implementations of `Ranking`) share to check and normalise their
//! arguments.

use crate::{Fault, Limit, Limits, Result};
use core::ops::{Bound, RangeBounds};

/// Checks that the `expected` length of a list is within the limit on elements, and that the length
/// `found` equals it.
#[inline]
pub fn check_length(found: usize, expected: usize, limits: &Limits) -> Result<()> {
    limits.check(Limit::Elements, expected as u64)?;
    same_length(found, expected)
}

/// Checks only that `found` equals `expected`, for a length that is known to be within the limit.
#[inline]
pub fn same_length(found: usize, expected: usize) -> Result<()> {
    if found == expected { Ok(()) } else { Err(Fault::Length { expected, found }.into()) }
}

/// Returns the least and the greatest `usize` in a range. For an empty range, the first result is
/// above the second.
///
/// An unbounded range and a range that ends at `usize::MAX` give the same result. If the difference
/// matters, as for the lengths of an infinite kind, the caller must inspect the end bound too.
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

/// Calls `work(list)`. For lengths 2 to 8, the length is a constant in the inlined call, so that
/// the compiler can unroll the loops of `work`.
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

/// Combines the `limits` of a composite kind with the limits of one of its parts, `own`.
///
/// For each limit, a value that differs from the default wins. If both differ, the lower wins.
pub fn limits_of_part(limits: &Limits, own: &Limits) -> Limits {
    limits.over(own)
}
