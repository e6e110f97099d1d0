//! `product` with bounds of any size: a tuple of ranges, of a length that is known at run time.

use crate::parameters::Widest;
use crate::wide_radix::{Radices, converted};
use alloc::vec::Vec;
use hf_bits::internal::{check_length, memory};
use hf_bits::{Error, Limit, Limits, Natural, Naturals, Ranking, Result};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct WideProduct(Vec<Naturals>);

impl WideProduct {
    pub(crate) fn of(bounds: &[impl Natural]) -> Self {
        Self(bounds.iter().map(Naturals::below).collect())
    }

    fn is_empty(&self) -> bool {
        self.0.iter().any(|range| range.count() == Ok(0u64))
    }

    /// For a product that is not empty. Each bound is in memory already, so no limit applies to it.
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
            // The largest number of a type need not be the last of the range.
            if core::mem::take(digit).try_add(&1.into()).is_err() {
                break;
            }
        }
        false
    }
}
