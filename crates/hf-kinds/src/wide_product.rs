//! The kind `product:A,B,...` for the case where a bound does not fit a `usize`.
//!
//! A value is a list with one digit below each bound. Its rank is the mixed-radix number that those
//! digits form, with the first digit most significant. `wide_radix.rs` does the arithmetic.

use crate::parameters::Widest;
use crate::wide_radix::{Radices, converted};
use alloc::vec::Vec;
use hf_bits::internal::{check_length, memory};
use hf_bits::{Error, Limit, Limits, Natural, Naturals, Ranking, Result};

/// The Cartesian product of the ranges `0..A`, `0..B` and so on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct WideProduct(Vec<Naturals>);

impl WideProduct {
    pub(crate) fn of(bounds: &[impl Natural]) -> Self {
        Self(bounds.iter().map(Naturals::below).collect())
    }

    /// Whether a bound is zero, so that the product has no values.
    fn is_empty(&self) -> bool {
        self.0.iter().any(|range| range.count() == Ok(0u64))
    }

    /// Returns the bounds as radices. The product must not be empty, because a radix cannot be
    /// zero.
    ///
    /// The limit on bits is lifted here, because each bound is already in memory.
    fn radices(&self) -> Radices<impl Fn(usize) -> Result<Widest>> {
        const ANY_BITS: Limits = Limits::DEFAULT.with(Limit::Bits, u64::MAX);

        Radices(|position: usize| self.0[position].count_within(&ANY_BITS))
    }
}

impl Ranking for WideProduct {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    fn rank_within<N: Natural>(&self, digits: &[N], limits: &Limits) -> Result<N> {
        check_length(digits.len(), self.0.len(), limits)?;
        for (position, (digit, range)) in digits.iter().zip(&self.0).enumerate() {
            if let Err(Error::Invalid(why)) = range.rank_within(digit, limits) {
                return Err(why.fault().at(position));
            }
        }
        let (radices, length) = (self.radices(), digits.len());
        // Leading zeros add nothing to the rank. The radices after the first non-zero digit give a
        // lower bound on its size, which is checked before any multiplication.
        let first = digits.iter().position(|digit| *digit != N::default()).unwrap_or(length);
        limits.check_bits::<N>(radices.least_bits(first + 1..length)?)?;
        let digits: Vec<Widest> = digits.iter().map(converted).collect::<Result<_>>()?;
        converted(&radices.join(&digits, first..length)?)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        if self.is_empty() {
            return Err(Error::OutOfRange);
        }
        memory::fit(digits, self.0.len(), limits)?;
        let mut wide = memory::zeroed(self.0.len())?;
        self.radices().split(converted(rank)?, &mut wide, 0..self.0.len())?;
        digits
            .iter_mut()
            .zip(&wide)
            .try_for_each(|(digit, wide)| converted(wide).map(|it| *digit = it))
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.is_empty() {
            return Ok(N::default());
        }
        let (radices, all) = (self.radices(), 0..self.0.len());
        limits.check_bits::<N>(radices.least_bits(all.clone())?)?;
        converted(&radices.product(all)?)
    }

    fn advance<N: Natural>(&self, digits: &mut Vec<N>) -> bool {
        for (digit, range) in digits.iter_mut().zip(&self.0).rev() {
            if range.advance::<N>(digit) {
                return true;
            }
            // Reset the digit to zero and carry. But if the digit was the largest `N`, its range
            // may go on beyond that type, so carrying could skip values. In that case, give up by
            // returning `false`.
            if core::mem::take(digit).try_add(&1.into()).is_err() {
                break;
            }
        }
        false
    }
}
