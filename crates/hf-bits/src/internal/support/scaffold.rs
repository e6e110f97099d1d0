//! The steps that kinds of lists share, so that the file of a kind is mostly its mathematics.
//!
//! A kind with formulas gives two ways: one in a word, which may decline, and one for any size, which
//! also names the fault of an invalid value. A kind with a counting rule gives its empty [`Prefix`], or
//! `None` if it has no values.

use super::checks::check_length;
use super::memory;
use crate::internal::completions::{self, Count, Prefix};
use crate::{Error, Limits, Natural, Result};
use alloc::vec::Vec;

/// The rank of a list that has to have `length` elements.
#[inline]
pub fn rank_list<N: Natural>(
    (list, length): (&[usize], usize),
    limits: &Limits,
    in_word: impl FnOnce() -> Option<u64>,
    any_size: impl FnOnce() -> Result<N>,
) -> Result<N> {
    check_length(list.len(), length, limits)?;
    match in_word() {
        Some(rank) => Ok(rank.into()),
        None => any_size(),
    }
}

/// Unranks into a list of `length` elements. The length is `None` if the kind has no values.
#[inline]
pub fn unrank_list<N: Natural>(
    rank: &N,
    (list, length): (&mut Vec<usize>, Option<usize>),
    limits: &Limits,
    in_word: impl FnOnce(u64, &mut [usize]) -> Option<()>,
    any_size: impl FnOnce(&mut [usize]) -> Result<()>,
) -> Result<()> {
    let Some(length) = length else { return Err(Error::OutOfRange) };
    memory::fit(list, length, limits)?;
    let done = rank.to_word().and_then(|rank| in_word(rank, list));
    done.map_or_else(|| any_size(list), Ok)
}

/// The rank of a list that is known to be valid.
#[inline]
pub fn rank_by_rule<N: Natural>(start: Option<impl Prefix>, list: &[usize]) -> Result<N> {
    completions::rank(start.ok_or(Error::OutOfRange)?, list.iter().copied()).to_natural()
}

/// Unranks into a list that has at least `length` elements, and may grow as far as the limits allow.
#[inline]
pub fn unrank_by_rule(
    start: Option<impl Prefix>,
    rank: &impl Natural,
    (list, length): (&mut Vec<usize>, usize),
    limits: &Limits,
) -> Result<()> {
    let start = start.ok_or(Error::OutOfRange)?;
    memory::make_room(list, length as u64, limits)?;
    list.clear();
    completions::unrank(start, Count::of(rank), |element| {
        memory::make_room(list, list.len() as u64 + 1, limits).map(|()| list.push(element))
    })
}

/// How many values there are.
pub fn count_by_rule<N: Natural>(start: Option<impl Prefix>) -> Result<N> {
    start.map_or(Ok(N::default()), |start| completions::count(&start).to_natural())
}
