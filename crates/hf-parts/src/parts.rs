//! Lists that have to add up.

use alloc::vec::Vec;
use hf_bits::internal::completions::Prefix;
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

/// The first choice that leads to a value, if there is one.
pub(crate) fn first_choice(prefix: &impl Prefix) -> Option<usize> {
    prefix.choices().find(|choice| !choice.completions.is_empty()).map(|choice| choice.first)
}

/// Keeps the `kept` parts that led to `prefix`, and goes on with `part` and the first choices after it.
/// `false` if the list has no room for them, because only unranking can check the limit on elements.
pub(crate) fn finish_from(
    mut prefix: impl Prefix,
    parts: &mut Vec<usize>,
    kept: usize,
    part: usize,
) -> bool {
    parts.truncate(kept);
    let mut next = Some(part);
    while let Some(part) = next.filter(|_| parts.len() < parts.capacity()) {
        parts.push(part);
        prefix.push(part);
        next = first_choice(&prefix);
    }
    next.is_none()
}
