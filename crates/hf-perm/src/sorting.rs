//! Sorts and validates the elements of a selection, for the types that accept them in any order
//! (`Combinations`, `Colex` and `MultiCombinations`).

use hf_bits::internal::{memory, radix};
use hf_bits::{Fault, Result};

/// Fails if `sorted` has a repeated element. `elements` is the same list in the user's order, and
/// the error gives the last position of the repeated element in that list.
pub(crate) fn check_distinct(sorted: &[usize], elements: &[usize]) -> Result<()> {
    let Some(&[element, _]) = sorted.windows(2).find(|pair| pair[0] == pair[1]) else {
        return Ok(());
    };
    let position = elements.iter().rposition(|&other| other == element).unwrap_or(0);
    Err(Fault::Repeated { element: element as u64 }.at(position))
}

/// Checks that `elements` are in `0..n`, and calls `work` with them in ascending order. They are
/// copied only if they are not sorted already.
pub(crate) fn with_sorted<R>(
    elements: &[usize],
    n: usize,
    work: impl FnOnce(&[usize]) -> Result<R>,
) -> Result<R> {
    radix::check_digits(elements.iter().map(|&element| (element as u64, n as u64)))?;
    if elements.is_sorted() {
        return work(elements);
    }
    memory::with_scratch(elements.len(), |sorted| {
        sorted.copy_from_slice(elements);
        sorted.sort_unstable();
        work(sorted)
    })
}
