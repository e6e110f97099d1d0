//! Ranks the keys of a map as a subset, by the combinatorial number system (colex order).
//!
//! A subset has `length` elements out of `0..things`. The rank of the ascending elements
//! `c₁, c₂, …` is `C(c₁, 1) + C(c₂, 2) + …`. Elements that fit a `usize` are handled by
//! `hf_perm::Colex`. This module adds the terms of larger elements, since `things` can be a big
//! integer.

use alloc::vec::Vec;
use hf_bits::internal::binomials::{Descent, binomial};
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Nat, Natural, Ranking, Result};
use hf_perm::Colex;

/// Converts `number` to a `usize`, if it is small enough for `Colex`.
fn as_index(number: &Nat) -> Option<usize> {
    usize::try_from(number.to_word()?).ok().filter(|&index| index < usize::MAX)
}

/// Counts `length · bits` steps against the limit on tables, where `bits` is the length of the
/// rank. An element that is too large for `Colex` needs binomials that are computed from scratch.
fn check_wide(length: usize, bits: u64, limits: &Limits) -> Result<()> {
    limits.check(Limit::Table, (length as u64).saturating_mul(bits))
}

/// Returns the number of subsets, `C(things, length)`.
pub(crate) fn count(things: &Nat, length: usize, limits: &Limits) -> Result<Nat> {
    if let Some(things) = as_index(things) {
        return Colex::of(things, length).count_within(limits);
    }
    let bits_of_each = things.bit_length().saturating_sub((length as u64).bit_length() + 1).max(1);
    limits.check(Limit::Bits, bits_of_each.saturating_mul(length as u64))?;
    binomial(things, length)
}

/// Returns the rank of a subset. The `elements` must be in ascending order.
pub(crate) fn rank(elements: &[Nat], limits: &Limits) -> Result<Nat> {
    let narrow = Vec::from_iter(elements.iter().map_while(as_index));
    let things = narrow.last().map_or(0, |largest| largest + 1);
    let mut rank: Nat = Colex::of(things, narrow.len()).rank_within(&narrow, limits)?;
    for (place, element) in elements.iter().enumerate().skip(narrow.len()).rev() {
        rank += count(element, place + 1, limits)?;
        if place > narrow.len() {
            check_wide(elements.len(), rank.bit_length(), limits)?;
        }
    }
    Ok(rank)
}

/// Returns the elements of a subset in ascending order. `rank` must be below the count.
pub(crate) fn unrank(things: &Nat, length: usize, rank: Nat, limits: &Limits) -> Result<Vec<Nat>> {
    let (mut elements, mut things, mut rank) = (memory::zeroed(length)?, things.clone(), rank);
    let (bits, mut left) = (rank.bit_length(), length);
    if as_index(&things).is_none() {
        let mut descent = Descent::new(&rank, length)?;
        while left > 0 && as_index(&things).is_none() {
            things = descent.next_element()?;
            if left < length && as_index(&things).is_none() {
                check_wide(length, bits, limits)?;
            }
            left -= 1;
            elements[left] = things.clone();
        }
        rank = descent.rest()?;
    }
    let mut narrow = Vec::new();
    let things = things.to_word().map_or(usize::MAX, index);
    Colex::of(things, left).unrank_within(&rank, &mut narrow, limits)?;
    elements.iter_mut().zip(narrow).for_each(|(wide, element)| *wide = Nat::from(element as u64));
    Ok(elements)
}
