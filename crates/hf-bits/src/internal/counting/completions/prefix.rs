//! The counting rule of a family, and the loops that rank and unrank by it.

use super::Count;
use crate::internal::cast::{index, low};
use crate::{Error, Result};

/// The counting rule of a family: the start of a value, and how it can go on.
pub trait Prefix {
    /// Whether it is a whole value. Then nothing follows it.
    fn is_whole(&self) -> bool;

    /// The elements that may come next, in the order of the family.
    fn choices(&self) -> impl Iterator<Item = Choices<'_>>;

    /// Goes on with one of those, which has some completion.
    fn push(&mut self, element: usize);
}

/// Neighbouring elements that have equally many completions.
#[derive(Clone, Copy, Debug)]
pub struct Choices<'a> {
    /// The least of them.
    pub first: usize,
    /// How many they are.
    pub length: usize,
    /// Those of each one, as limbs.
    pub completions: &'a [u64],
}

impl<'a> Choices<'a> {
    /// An element that has no such neighbour.
    #[inline]
    pub fn one(element: usize, completions: &'a [u64]) -> Self {
        Self { first: element, length: 1, completions }
    }
}

/// How many values start with `prefix`.
pub fn count(prefix: &impl Prefix) -> Count {
    if prefix.is_whole() {
        return Count::new(&[1]);
    }
    let mut count = Count::default();
    prefix.choices().for_each(|choices| count.add(choices.completions, choices.length as u64));
    count
}

/// The rank among those of the one that goes on with `elements`, which are valid.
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

/// The inverse, which gives `emit` each element.
#[inline]
pub fn unrank(
    mut prefix: impl Prefix,
    mut rank: Count,
    mut emit: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    /// No rank below this passes a count that was cut down to it.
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

/// Goes on with the next element of the value at `rank`, which becomes its rank from there.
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

/// The same in two words, which `shorten` makes of each count.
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
