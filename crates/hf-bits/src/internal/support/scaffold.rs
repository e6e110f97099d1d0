//! The steps that are shared by kinds whose values are lists, so that the file of each kind holds
//! little but its mathematics.
//!
//! A kind that ranks by formulas passes two closures to [`rank_list`] and [`unrank_list`].
//! `in_word` works in a `u64`, and may decline by returning `None`. `any_size` then handles ranks
//! of any size, and also produces the error for an invalid value.
//!
//! A kind that ranks by counting the completions of each prefix calls the `_by_rule` functions.
//! Their argument `start` is the kind's empty [`Prefix`], or `None` if the kind has no values.

use super::checks::check_length;
use super::memory;
use crate::internal::completions::{self, Count, Prefix};
use crate::{Error, Limits, Natural, Result};
use alloc::vec::Vec;

/// Checks that `list` has `length` elements, and ranks it.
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

/// Ranks a list that the caller has validated.
#[inline]
pub fn rank_by_rule<N: Natural>(start: Option<impl Prefix>, list: &[usize]) -> Result<N> {
    completions::rank(start.ok_or(Error::OutOfRange)?, list.iter().copied()).to_natural()
}

/// Unranks into `list`. Room for `length` elements, the least that a value has, is reserved first,
/// and the list may then grow as far as the limits allow.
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

/// The number of values of the kind.
pub fn count_by_rule<N: Natural>(start: Option<impl Prefix>) -> Result<N> {
    start.map_or(Ok(N::default()), |start| completions::count(&start).to_natural())
}
