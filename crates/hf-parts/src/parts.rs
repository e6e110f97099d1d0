//! Checks of lists that have to add up.

use hf_bits::internal::check_length;
use hf_bits::{Fault, Limit, Limits, Result};

/// A wrong sum is reported where it is first too large, or else at the last element.
pub(crate) fn check_sum(list: &[usize], sum: usize) -> Result<()> {
    let (expected, found) = (sum as u128, list.iter().map(|&element| element as u128).sum());
    if found == expected {
        return Ok(());
    }
    let mut left = Some(sum);
    let too_large = list.iter().position(|&element| {
        left = left.and_then(|left| left.checked_sub(element));
        left.is_none()
    });
    let fault = Fault::Sum { expected, found };
    Err(too_large.or(list.len().checked_sub(1)).map_or_else(|| fault.into(), |i| fault.at(i)))
}

/// Checks for positive parts that add up to `n`, and for their number if that is fixed.
pub(crate) fn check_parts(
    parts: &[usize],
    n: usize,
    k: Option<usize>,
    limits: &Limits,
) -> Result<()> {
    limits.check(Limit::Elements, parts.len() as u64)?;
    check_length(parts.len(), k.unwrap_or(parts.len()), limits)?;
    match parts.iter().position(|&part| part == 0) {
        Some(position) => Err(Fault::Other("a part cannot be zero").at(position)),
        None => check_sum(parts, n),
    }
}

/// Whether there is no way to split `n` into `k` parts, if that number is fixed.
pub(crate) fn is_impossible(n: usize, k: Option<usize>) -> bool {
    k.is_some_and(|k| k > n || (k == 0 && n > 0))
}
