//! Counts the strings of an automaton up to some length, without keeping a table.
//!
//! Let `v` hold, for each state, the number of strings of one length that lead to it from the
//! start. One more entry holds the number of shorter strings that are accepted. The vector for the
//! next length is `v · M`, where the transfer matrix `M` has the number of characters from each
//! state to each other. There are two ways to reach the length `n`: `n` such steps, or repeated
//! squaring of `M`, which is faster if there are few states and `n` is large.

use crate::automaton::{START, State};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::ops::RangeInclusive;
use hf_bits::internal::completions::Count;
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Limit, Limits, Natural, Result};

/// This many additions of a 64-bit word count as one step of `Limit::Table`, because they need no
/// new memory.
const ADDITIONS_PER_STEP: u64 = 64;

/// Multiplying two long numbers takes about as long as this many additions for each of their words.
const ADDITIONS_PER_PRODUCT: u64 = 256;

/// A sparse matrix. Each row maps a column to its nonzero entry.
type Matrix<T> = Vec<BTreeMap<usize, T>>;

/// Counts the accepted strings whose length is in `lengths`, and adds the steps to `work`.
pub(crate) fn count<N: Natural>(
    states: &[State],
    lengths: RangeInclusive<u64>,
    work: &mut u64,
) -> Result<N> {
    let total = states.len();
    let row = |state: &State| {
        let mut row = BTreeMap::from_iter(state.is_final.then_some((total, 1)));
        state.edges.iter().for_each(|it| *row.entry(it.target).or_default() += it.width() as u64);
        row
    };
    let matrix = Matrix::from_iter(states.iter().map(row).chain([[(total, 1)].into()]));

    let (start, end) = (*lengths.start(), lengths.end().saturating_add(1));
    let widest: u64 = matrix.iter().map(|row| row.values().sum()).max().unwrap_or(1);
    let words = end.saturating_mul(widest.bit_length()) / 64 + 1;
    let entries = matrix.iter().map(BTreeMap::len).sum::<usize>() as u64;
    let stepping = entries.saturating_mul(end).saturating_mul(words / 2 + 4);
    let products = (matrix.len() as u64).saturating_pow(3) / 2 + 1;
    let squaring = products.saturating_mul(ADDITIONS_PER_PRODUCT).saturating_mul(words + 16);
    if stepping <= squaring || !is_allowed(squaring) {
        return by_steps(&matrix, (start, end), work);
    }
    *work += squaring / ADDITIONS_PER_STEP;
    by_squares::<N>(&matrix, end)?.try_sub(&by_squares(&matrix, start.min(end))?)
}

fn is_allowed(additions: u64) -> bool {
    Limits::DEFAULT.check(Limit::Table, additions / ADDITIONS_PER_STEP).is_ok()
}

/// Counts the accepted strings of the lengths `start..end`, one length at a time.
fn by_steps<N: Natural>(
    matrix: &Matrix<u64>,
    (start, end): (u64, u64),
    work: &mut u64,
) -> Result<N> {
    /// Visiting an entry takes as long as this many additions, apart from its own.
    const OVERHEAD: u64 = 16;

    let total = matrix.len() - 1;
    let [mut counts, mut next] =
        [(); 2].map(|()| Vec::from_iter(matrix.iter().map(|_| Count::default())));
    counts[START].set(&[1]);
    // Only the states with a nonzero count are visited, so that a chain of states takes linear time.
    let (mut reached, mut reached_next, mut additions) = (vec![START], Vec::new(), 0);
    for length in 0..end {
        for state in reached.drain(..) {
            let row = matrix[state].iter().filter(|(to, _)| **to < total || length >= start);
            for (&target, &width) in row {
                reached_next.extend(next[target].limbs().is_empty().then_some(target));
                next[target].add(counts[state].limbs(), width);
                additions += OVERHEAD + counts[state].limbs().len() as u64;
            }
            counts[state].set(&[]);
        }
        core::mem::swap(&mut counts, &mut next);
        core::mem::swap(&mut reached, &mut reached_next);
        if reached.is_empty() || !is_allowed(additions) {
            break;
        }
    }
    *work += additions / ADDITIONS_PER_STEP;
    if !is_allowed(additions) {
        return Err(too_many_steps(&Limits::DEFAULT, None));
    }
    counts[total].to_natural()
}

/// Counts the accepted strings that are shorter than `end`, by repeated squaring.
fn by_squares<N: Natural>(matrix: &Matrix<u64>, end: u64) -> Result<N> {
    let widened =
        |row: &BTreeMap<usize, u64>| row.iter().map(|(&to, &it)| (to, N::from(it))).collect();
    let (mut power, mut vector) =
        (Matrix::from_iter(matrix.iter().map(widened)), vec![[(START, N::from(1))].into()]);
    for bit in 0..end.bit_length() {
        if bit > 0 {
            power = product(&power, &power)?;
        }
        if end >> bit & 1 == 1 {
            vector = product(&vector, &power)?;
        }
    }
    Ok(vector[0].remove(&(matrix.len() - 1)).unwrap_or_default())
}

fn product<N: Natural>(left: &Matrix<N>, right: &Matrix<N>) -> Result<Matrix<N>> {
    let row = |row: &BTreeMap<usize, N>| {
        let mut sums = BTreeMap::<usize, N>::new();
        for (&middle, first) in row {
            for (&column, second) in &right[middle] {
                let sum = sums.entry(column).or_default();
                *sum = sum.try_add(&first.try_mul(second)?)?;
            }
        }
        Ok(sums)
    };
    left.iter().map(row).collect()
}
