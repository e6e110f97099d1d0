//! Checks of lists that have to add up.

use hf_bits::{Fault, Result};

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

/// Whether there is no way to split `n` into `k` parts, if that number is fixed.
pub(crate) fn is_impossible(n: usize, k: Option<usize>) -> bool {
    k.is_some_and(|k| k > n || (k == 0 && n > 0))
}
