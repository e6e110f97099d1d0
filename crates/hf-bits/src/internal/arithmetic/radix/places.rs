//! The entry points of mixed-radix conversion, between a number and its digits.
//!
//! A *place* is the position of a digit, and place 0 is the least significant. Callers pass radices
//! and digits as functions of the place. Numbers of up to 128 bits are converted one digit at a
//! time. For a big integer, neighbouring places are packed greedily into *leaves*, digits whose
//! radix still fits a `u64`, and the module `tree` converts those by divide and conquer.

use super::{Leaf, threads, tree};
use crate::internal::memory;
use crate::internal::size::Rough;
use crate::{Error, Fault, Limit, Limits, Natural, Result};
use alloc::vec::Vec;

/// Whether `N` has at most 128 bits. Plain arithmetic is then faster than a tree, and allocates
/// nothing.
const fn is_narrow<N: Natural>() -> bool {
    matches!(N::MAX_BITS, Some(..=128))
}

/// Checks that each digit is below its radix.
#[inline]
pub fn check_digits(digits_and_radices: impl Iterator<Item = (u64, u64)>) -> Result<()> {
    match digits_and_radices.enumerate().find(|(_, (digit, radix))| digit >= radix) {
        Some((position, (element, bound))) => Err(Fault::TooLarge { element, bound }.at(position)),
        None => Ok(()),
    }
}

/// Builds a number from its `places` digits. Each `digit(place)` must be below `radix(place)`.
pub fn compose<N: Natural>(
    places: usize,
    radix: impl Fn(usize) -> u64,
    digit: impl Fn(usize) -> u64,
    limits: &Limits,
) -> Result<N> {
    // Leading zeros are dropped, so that no intermediate result is larger than the answer.
    let places = (0..places).rfind(|&place| digit(place) != 0).map_or(0, |top| top + 1);
    if is_narrow::<N>() {
        return (0..places).rev().try_fold(N::default(), |number, place| {
            number.try_mul(&radix(place).into())?.try_add(&digit(place).into())
        });
    }
    let (mut leaves, mut size) = (Vec::new(), Rough::ONE);
    let mut leaf = Leaf { radix: 1, digit: 0 };
    for place in 0..places {
        if let Some(wider) = leaf.radix.checked_mul(radix(place)) {
            leaf = Leaf { radix: wider, digit: leaf.digit + digit(place) * leaf.radix };
        } else {
            size = size.times(Rough::new(leaf.radix, 0));
            limits.check_bits::<N>(size.bits())?;
            memory::push(&mut leaves, leaf)?;
            leaf = Leaf { radix: radix(place), digit: digit(place) };
        }
    }
    if leaves.is_empty() {
        return Ok(leaf.digit.into());
    }
    memory::push(&mut leaves, leaf)?;
    threads::run(leaves.len(), || tree::compose(&leaves))
}

/// The product of `factor(0)` to `factor(count − 1)`. No factor may be zero.
pub fn product<N: Natural>(
    count: usize,
    factor: impl Fn(usize) -> u64,
    limits: &Limits,
) -> Result<N> {
    if is_narrow::<N>() {
        return (0..count).try_fold(N::from(1), |product, i| product.try_mul(&factor(i).into()));
    }
    let (leaves, size) = pack(count, factor, limits.get(Limit::Bits))?;
    limits.check_bits::<N>(size)?;
    threads::run(leaves.len(), || tree::product(&leaves))
}

/// Packs radices into leaves, until all are packed or their product has over `enough_bits` bits.
/// Returns the leaves and a lower bound on the bit length of that product.
fn pack(places: usize, radix: impl Fn(usize) -> u64, enough_bits: u64) -> Result<(Vec<Leaf>, u64)> {
    let (mut leaves, mut size, mut place) = (Vec::new(), Rough::ONE, 0);
    while place < places && size.bits() <= enough_bits {
        let mut packed = 1u64;
        while place < places
            && let Some(wider) = packed.checked_mul(radix(place))
        {
            packed = wider;
            place += 1;
        }
        size = size.times(Rough::new(packed, 0));
        memory::push(&mut leaves, Leaf { radix: packed, digit: 0 })?;
    }
    Ok((leaves, size.bits()))
}

/// Splits `number` into digits, and calls `store(place, digit)` from place 0 up to the highest
/// digit that is not zero. Returns the number of digits stored.
///
/// No radix may be zero. The cost depends on the size of `number`, and not on `places`.
///
/// Fails with `OutOfRange` if the number needs more than `places` digits.
pub fn decompose<N: Natural>(
    number: &N,
    places: usize,
    radix: impl Fn(usize) -> u64,
    mut store: impl FnMut(usize, u64),
) -> Result<usize> {
    if let Some(word) = number.to_word() {
        return peel(word, 0, places, radix, store);
    }
    if is_narrow::<N>() {
        return peel(number.clone(), 0, places, radix, store);
    }
    let (mut leaves, size) = pack(places, &radix, number.bit_length())?;
    if number.bit_length() > size + 1 {
        return Err(Error::OutOfRange);
    }
    threads::run(leaves.len(), || tree::decompose(number, &mut leaves))?;

    let top = leaves.iter().rposition(|leaf| leaf.digit != 0).unwrap_or(0);
    let mut place = 0;
    for leaf in &leaves[..top] {
        // Repeating the greedy packing of `pack` shows which places belong to this leaf.
        let (mut rest, mut packed) = (leaf.digit, 1u64);
        while let Some(wider) = packed.checked_mul(radix(place)) {
            store(place, rest % radix(place));
            rest /= radix(place);
            packed = wider;
            place += 1;
        }
    }
    peel(leaves[top].digit, place, places, radix, store)
}

/// Divides digits off `rest` one at a time, starting at `place`, and returns the place after the
/// last digit.
#[inline]
fn peel<N: Natural>(
    mut rest: N,
    mut place: usize,
    places: usize,
    radix: impl Fn(usize) -> u64,
    mut store: impl FnMut(usize, u64),
) -> Result<usize> {
    while rest != N::default() {
        if place == places {
            return Err(Error::OutOfRange);
        }
        let (quotient, digit) = rest.try_div_rem(&radix(place).into())?;
        store(place, digit.low_word());
        rest = quotient;
        place += 1;
    }
    Ok(place)
}

/// Replaces the content of `digits` with all the digits of `number`, for an infinite sequence of
/// radices. Zero gets the single digit 0.
pub fn list_digits<N: Natural, D: Clone>(
    number: &N,
    radix: impl Fn(usize) -> u64,
    digits: &mut Vec<D>,
    convert: impl Fn(u64) -> D,
    limits: &Limits,
) -> Result<()> {
    let allowed = limits.get(Limit::Elements);
    digits.clear();
    let mut room = Ok(());
    let store = |_, digit| {
        if room.is_ok() {
            room = memory::push(digits, convert(digit));
        }
    };
    match decompose(number, crate::internal::cast::index(allowed), radix, store) {
        Err(Error::OutOfRange) => limits.check(Limit::Elements, allowed.saturating_add(1))?,
        other => other.map(drop)?,
    }
    room?;
    memory::resize(digits, digits.len().max(1), convert(0))?;
    limits.check(Limit::Elements, digits.len() as u64)
}
