//! The [`Prefix`] trait, by which a kind states its counting rule, and the loops that count, rank
//! and unrank with that rule.
//!
//! A *completion* of a prefix is a whole value that starts with it. Ranking adds up the completions
//! of every choice that precedes the actual element at each position, and unranking subtracts them.
//! Counts are passed as limbs (64-bit digits, least significant first).

use super::Count;
use crate::internal::cast::{index, low};
use crate::{Error, Result};

/// The first elements of a value, with the rule for how they can be continued.
pub trait Prefix {
    /// Whether the prefix is a whole value. No element can follow a whole value.
    fn is_whole(&self) -> bool;

    /// The elements that may come next, in rank order.
    fn choices(&self) -> impl Iterator<Item = Choices<'_>>;

    /// Appends `element`, which must be among the choices and have at least one completion.
    fn push(&mut self, element: usize);
}

/// A range of consecutive candidates for the next element that all have the same number of
/// completions.
#[derive(Clone, Copy, Debug)]
pub struct Choices<'a> {
    /// The least element of the range.
    pub first: usize,
    /// The number of elements in the range.
    pub length: usize,
    /// The number of completions of each element, as limbs.
    pub completions: &'a [u64],
}

impl<'a> Choices<'a> {
    /// A range of a single element.
    #[inline]
    pub fn one(element: usize, completions: &'a [u64]) -> Self {
        Self { first: element, length: 1, completions }
    }
}

/// The number of values that start with `prefix`.
pub fn count(prefix: &impl Prefix) -> Count {
    if prefix.is_whole() {
        return Count::new(&[1]);
    }
    let mut count = Count::default();
    prefix.choices().for_each(|choices| count.add(choices.completions, choices.length as u64));
    count
}

/// Returns the rank of `prefix` followed by `elements`, among the values that start with `prefix`.
/// The elements must be valid.
#[inline]
pub fn rank(mut prefix: impl Prefix, elements: impl Iterator<Item = usize>) -> Count {
    let mut rank = Count::default();
    for element in elements {
        for Choices { first, length, completions } in prefix.choices() {
            let earlier = element.wrapping_sub(first).min(length);
            rank.add(completions, earlier as u64);
            if earlier < length {
                break;
            }
        }
        prefix.push(element);
    }
    rank
}

/// The inverse of [`rank`]. It calls `emit` with each element in turn.
#[inline]
pub fn unrank(
    mut prefix: impl Prefix,
    mut rank: Count,
    mut emit: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    /// Numbers that do not fit a `u128` saturate to this value. Once the rank is below it, `u128`
    /// arithmetic is exact, because the rank is less than every saturated count.
    const LONG: u128 = u128::MAX;
    let in_words = |limbs: &[u64]| match *limbs {
        [] => 0,
        [low] => low.into(),
        [low, high] => u128::from(high) << 64 | u128::from(low),
        _ => LONG,
    };

    while in_words(rank.limbs()) == LONG && !prefix.is_whole() {
        emit(step(&mut prefix, &mut rank).ok_or(Error::OutOfRange)?)?;
    }
    let mut rank = in_words(rank.limbs());
    while !prefix.is_whole() {
        emit(step_in_words(&mut prefix, &mut rank, in_words).ok_or(Error::OutOfRange)?)?;
    }
    if rank == 0 { Ok(()) } else { Err(Error::OutOfRange) }
}

/// Unranks one element: appends it to `prefix`, returns it, and reduces `rank` to the rank among
/// the completions of the longer prefix. Returns `None` if `rank` is out of range.
#[inline]
pub fn step(prefix: &mut impl Prefix, rank: &mut Count) -> Option<usize> {
    let mut chosen = None;
    for Choices { first, length, completions } in prefix.choices() {
        let earlier = rank.take_multiples(completions, length);
        if earlier < length {
            chosen = Some(first + earlier);
            break;
        }
    }
    chosen.inspect(|&element| prefix.push(element))
}

/// Like [`step`], in `u128` arithmetic. `shorten` converts each count from limbs to a `u128`.
#[inline]
pub fn step_in_words(
    prefix: &mut impl Prefix,
    rank: &mut u128,
    shorten: impl Fn(&[u64]) -> u128,
) -> Option<usize> {
    let chosen = prefix.choices().find_map(|Choices { first, length, completions }| {
        let each = shorten(completions);
        if let Some(later) = rank.checked_sub(each.saturating_mul(length as u128)) {
            *rank = later;
            return None;
        }
        let earlier = if length == 1 { 0 } else { *rank / each };
        *rank -= earlier * each;
        Some(first + index(low(earlier)))
    });
    chosen.inspect(|&element| prefix.push(element))
}
