//! Ranking by counting the completions of a prefix.
//!
//! The values before a list are those that share a start with it, and then go on with an earlier
//! element. So its rank adds up, at each position, the completions of each earlier choice there.

mod count;

pub use count::Count;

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
    while !prefix.is_whole() {
        emit(step(&mut prefix, &mut rank).ok_or(Error::OutOfRange)?)?;
    }
    if rank.limbs().is_empty() { Ok(()) } else { Err(Error::OutOfRange) }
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
