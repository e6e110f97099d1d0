//! Helpers shared by the kinds whose values are lists with a given sum, such as partitions and
//! compositions.
//!
//! A `Prefix` is the start of such a list. It knows which elements may come next, and how many
//! *completions* (ways to finish the list) each of those choices has.

use alloc::vec::Vec;
use hf_bits::internal::completions::Prefix;
use hf_bits::{Fault, Result};

/// Checks that `list` adds up to `sum`. The error points to the first element that takes the
/// running total past `sum`, or to the last element if the total is too small.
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

/// Whether `n` cannot be split into `k` non-empty parts. Always `false` if `k` is `None`, which
/// allows any number of parts.
pub(crate) fn is_impossible(n: usize, k: Option<usize>) -> bool {
    k.is_some_and(|k| k > n || (k == 0 && n > 0))
}

/// Returns the first choice for the next element that has at least one completion.
pub(crate) fn first_choice(prefix: &impl Prefix) -> Option<usize> {
    prefix.choices().find(|choice| !choice.completions.is_empty()).map(|choice| choice.first)
}

/// Truncates `parts` to its first `kept` elements, appends `part`, and finishes the list with the
/// first possible choice at each position. `prefix` must be the state after the kept elements.
///
/// Returns `false` if the list would outgrow its capacity. The caller then has to unrank instead,
/// because only unranking can check the limit on elements.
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
