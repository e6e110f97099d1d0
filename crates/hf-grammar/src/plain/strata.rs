//! A bijection between maps and lists of entries, for maps with a very large finite key type.
//!
//! The plain order ranks such a map as a list. But the keys of a list may repeat or be out of
//! order, so each of those lists needs a map of its own too.
//!
//! A list whose keys strictly ascend normally stands for the map with the same entries. Any other
//! list is *spread*. Each key is split into `d ≥ 2` digits in base `w`, lowest first, and the digit
//! at position `p` among all the digits becomes the key `p · w + digit`. Each such range of `w`
//! keys is a *stratum*. Every digit lands in a stratum of its own, so the resulting keys ascend.
//! The first digit of each key keeps the entry's value, and the others get the value with rank 0.
//!
//! For example, with 100 possible keys, the list of keys `[30, 7]` has `d = 2` and `w = 25`. Its
//! digits are 5, 1, 7, 0, so it stands for the map with the keys 5, 26, 57, 75.
//!
//! The ascending list `[5, 26, 57, 75]` has thereby lost its map. So it is spread in turn, and so
//! on, as the guests move in Hilbert's hotel. Spreading at least doubles the number of entries, so
//! the chain back to the first list is short, and no map has a longer rank than the list of its
//! entries.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// The rank of a key and the rank of its value.
pub(super) type Entry = (Number, Number);

/// The most digits that a key is split into. It is enough for 2^26 keys of 32 bits, and larger keys
/// need fewer digits.
const MOST_DIGITS: usize = 32;

/// The bijection for one map type.
pub(super) struct Strata<'a> {
    /// The number of possible keys.
    pub(super) keys: &'a Number,
    /// The minimum length of the type. Shorter lists take no part in the bijection.
    pub(super) least: u64,
}

impl Strata<'_> {
    /// Returns the list that stands for `map`, whose entries must be sorted by key.
    pub(super) fn list_of(&self, map: Vec<Entry>) -> Result<Vec<Entry>> {
        Ok(match self.gathered(&map)? {
            Some(list) if self.is_moved(&list)? => list,
            _ => map,
        })
    }

    /// The inverse of `list_of`. If the list has to be spread, `foresee` is first called with the
    /// number of entries that will be built, so that the caller can refuse them.
    pub(super) fn map_of(
        &self,
        list: Vec<Entry>,
        foresee: impl FnOnce(u64) -> Result<()>,
    ) -> Result<Vec<Entry>> {
        if !self.is_moved(&list)? {
            return Ok(list);
        }
        let digits = self.digits(list.len())?.ok_or(Error::OutOfRange)?;
        let (length, mut map) = (list.len() * digits, Vec::new());
        foresee(length as u64)?;
        memory::reserve_exact(&mut map, length)?;
        let width = self.width(length);
        for (mut key, mut value) in list {
            for _ in 0..digits {
                let digit;
                (key, digit) = key.over(&width)?;
                map.push((width.clone().times_word(map.len() as u64).plus(&digit), value.take()));
            }
        }
        Ok(map)
    }

    /// Returns whether `list` has to be spread. That is so if its keys do not ascend, or if it is
    /// the result of spreading a list that has to be spread.
    fn is_moved(&self, list: &[Entry]) -> Result<bool> {
        if !list.is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(true);
        }
        self.gathered(list)?.map_or(Ok(false), |shorter| self.is_moved(&shorter))
    }

    /// Returns `w`, the number of keys in each stratum if the keys are divided into `strata`.
    fn width(&self, strata: usize) -> Number {
        self.keys.clone().over_word(strata as u64).0
    }

    /// Returns `d` for a list of `length` entries: the fewest digits that can represent every key.
    fn digits(&self, length: usize) -> Result<Option<usize>> {
        for digits in 2..=MOST_DIGITS {
            let width = self.width(length.saturating_mul(digits));
            if !width.is_zero() && width.pow(digits as u64)? >= *self.keys {
                return Ok(Some(digits));
            }
        }
        Ok(None)
    }

    /// Undoes one spreading: returns the list that spreads to `map`, if there is such a list.
    fn gathered(&self, map: &[Entry]) -> Result<Option<Vec<Entry>>> {
        if map.len() < 2 || Number::Word(map.len() as u64) > *self.keys {
            return Ok(None);
        }
        let (width, mut digits) = (self.width(map.len()), Vec::new());
        for (stratum, (key, _)) in (0..).zip(map) {
            match key.clone().over(&width)? {
                (found, digit) if found == Number::Word(stratum) => {
                    memory::push(&mut digits, digit)
                }
                _ => return Ok(None),
            }?;
        }
        let spreads = |each: &usize| {
            let length = map.len() / each;
            map.len().is_multiple_of(*each)
                && length as u64 >= self.least
                && self.digits(length) == Ok(Some(*each))
        };
        let Some(each) = (2..=MOST_DIGITS).find(spreads) else { return Ok(None) };
        let mut list = Vec::new();
        for (digits, entries) in digits.chunks(each).zip(map.chunks(each)) {
            let key = digits.iter().try_rfold(Number::ZERO, |key, digit| {
                key.times(&width).map(|key| key.plus(digit))
            })?;
            if key >= *self.keys || entries[1..].iter().any(|(_, value)| !value.is_zero()) {
                return Ok(None);
            }
            memory::push(&mut list, (key, entries[0].1.clone()))?;
        }
        Ok(Some(list))
    }
}
