//! A selection in ascending order, with the faults that sorting brings to light.

use hf_bits::internal::{memory, radix};
use hf_bits::{Fault, Result};

/// Finds a repeat in `sorted`, and reports it at its last position in `elements`.
pub(crate) fn check_distinct(sorted: &[usize], elements: &[usize]) -> Result<()> {
    let Some(&[element, _]) = sorted.windows(2).find(|pair| pair[0] == pair[1]) else {
        return Ok(());
    };
    let position = elements.iter().rposition(|&other| other == element).unwrap_or(0);
    Err(Fault::Repeated { element: element as u64 }.at(position))
}

/// Checks that `elements` are in `0..n`, and lends them to `work` in ascending order.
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
