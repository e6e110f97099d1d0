//! Numbers the lists of distinct items, for `uniqueItems`. An item is given by its rank.
//!
//! The *Lehmer code* of such a list lowers each item by the number of earlier items that are
//! smaller. So `[5, 2, 7]` has the code `[5, 2, 5]`. If there are infinitely many possible items,
//! every list of numbers is a code. If there are `n`, the code at index `i` is below `n − i`.

use alloc::vec::Vec;
use hf_bits::{Error, Fault, Limit, Limits, Nat, Natural, Result};
use hf_grammar::Lengths;

/// Some ranks that other ranks have to skip, in ascending order.
#[derive(Default)]
pub(crate) struct Taken(Vec<Nat>);

impl FromIterator<Nat> for Taken {
    fn from_iter<I: IntoIterator<Item = Nat>>(ranks: I) -> Self {
        let mut ranks = Vec::from_iter(ranks);
        ranks.sort_unstable();
        Self(ranks)
    }
}

/// Checks work of this many operations on words against the limit on tables. A limit below the
/// default does not apply, because no table is built.
fn check_work(operations: u64, limits: &Limits) -> Result<()> {
    let steps = operations / 64;
    Limits::DEFAULT.check(Limit::Table, steps).or_else(|_| limits.check(Limit::Table, steps))
}

impl Taken {
    pub(crate) fn len(&self) -> u64 {
        self.0.len() as u64
    }

    /// Returns the number of free ranks below `rank`, which must be free itself.
    pub(crate) fn lowered(&self, rank: &Nat) -> Result<Nat> {
        let below = self.0.binary_search(rank).err();
        rank - below
            .ok_or(Fault::Other("two items differ only in the order of a set within them"))?
            as u64
    }

    /// The inverse of `lowered`.
    pub(crate) fn raised(&self, code: Nat) -> Nat {
        // The taken rank at index `i` has `rank − i` free ranks below it.
        let (mut low, mut high) = (0, self.0.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.0[middle] <= &code + middle as u64 { low = middle + 1 } else { high = middle }
        }
        code + low as u64
    }

    pub(crate) fn take(&mut self, rank: Nat, limits: &Limits) -> Result<()> {
        check_work(self.len().saturating_pow(2), limits)?;
        self.0.insert(self.0.partition_point(|taken| *taken < rank), rank);
        Ok(())
    }
}

/// The Lehmer codes for finitely many possible items, by length and then in lexicographic order.
pub(crate) struct Arrangements {
    /// The number of possible items.
    pub(crate) items: Nat,
    /// The allowed lengths, of which none is above `items`.
    pub(crate) lengths: Lengths,
}

impl Arrangements {
    /// For the lengths `start..end`, returns by what factor the number of codes grows over them,
    /// and how many codes they have for each code of the length `start`. This is binary splitting.
    fn growth(&self, start: u64, end: u64) -> Result<(Nat, Nat)> {
        if end - start <= 1 {
            return Ok(if end == start {
                (1u64.into(), 0u64.into())
            } else {
                ((&self.items - start)?, 1u64.into())
            });
        }
        let (first, second) =
            (self.growth(start, start.midpoint(end))?, self.growth(start.midpoint(end), end)?);
        Ok((first.0.try_mul(&second.0)?, first.0.try_mul(&second.1)? + first.1))
    }

    /// Counts the codes of an allowed length below `end`.
    pub(crate) fn shorter(&self, end: u64) -> Result<Nat> {
        let least = self.lengths.least.min(end);
        self.growth(0, least)?.0.try_mul(&self.growth(least, end)?.1)
    }

    pub(crate) fn rank(&self, code: &[Nat], limits: &Limits) -> Result<Nat> {
        let mut rank = Nat::default();
        for (at, digit) in (0..).zip(code) {
            rank = rank.try_mul(&(&self.items - at)?)? + digit;
            self.check(at, &rank, limits)?;
        }
        Ok(rank + self.shorter(code.len() as u64)?)
    }

    pub(crate) fn unrank(&self, mut rank: Nat, limits: &Limits) -> Result<Vec<Nat>> {
        let (mut length, mut count) = (0, Nat::from(1u64));
        while length < self.lengths.least || rank >= count {
            if length == self.lengths.most {
                return Err(Error::OutOfRange);
            } else if length >= self.lengths.least {
                rank = rank.try_sub(&count)?;
            }
            count = count.try_mul(&(&self.items - length)?)?;
            length += 1;
            self.check(length, &count, limits)?;
        }
        let mut code = Vec::new();
        for at in (0..length).rev() {
            let digit;
            (rank, digit) = rank.try_div_rem(&(&self.items - at)?)?;
            code.push(digit);
        }
        code.reverse();
        Ok(code)
    }

    /// Checks the work of `length` passes over `number`.
    fn check(&self, length: u64, number: &Nat, limits: &Limits) -> Result<()> {
        limits.check(Limit::Elements, length)?;
        let each = self.items.bit_length().div_ceil(64).min(64) * 2;
        check_work(length.saturating_mul(number.bit_length() / 64).saturating_mul(each), limits)
    }
}
