//! Makes every list of entries with wide keys stand for one map, and every map for one list.
//!
//! A list whose keys ascend is that map. Any other is *spread*: each key is cut in digits, and each digit
//! becomes a key in a stratum of its own, so that these ascend. The list that this gives has lost its map,
//! and is spread in turn, and so on, as the guests move in Hilbert's hotel. Spreading at least doubles the
//! entries, so the way back is short, and no map has a longer rank than the list of its entries.

use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// The ranks of a key and its value.
pub(super) type Entry = (Number, Number);

/// So many are enough for 2^26 keys of 32 bits, and wider keys take fewer.
const MOST_DIGITS: usize = 32;

pub(super) struct Strata<'a> {
    pub(super) keys: &'a Number,
    /// A shorter list is none of this type's.
    pub(super) least: u64,
}

impl Strata<'_> {
    pub(super) fn list_of(&self, map: Vec<Entry>) -> Result<Vec<Entry>> {
        Ok(match self.gathered(&map)? {
            Some(list) if self.is_moved(&list)? => list,
            _ => map,
        })
    }

    /// The inverse. `foresee` is told how many entries are about to be made.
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

    fn is_moved(&self, list: &[Entry]) -> Result<bool> {
        if !list.is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(true);
        }
        self.gathered(list)?.map_or(Ok(false), |shorter| self.is_moved(&shorter))
    }

    fn width(&self, strata: usize) -> Number {
        self.keys.clone().over_word(strata as u64).0
    }

    /// The fewest digits that hold a key, when so many are spread.
    fn digits(&self, length: usize) -> Result<Option<usize>> {
        for digits in 2..=MOST_DIGITS {
            let width = self.width(length.saturating_mul(digits));
            if !width.is_zero() && width.pow(digits as u64)? >= *self.keys {
                return Ok(Some(digits));
            }
        }
        Ok(None)
    }

    /// The list that spreads to `map`, if one does.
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
