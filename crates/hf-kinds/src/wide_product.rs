//! `product` with bounds of any size: a tuple of ranges, of a length that is known at run time.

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
}

/// `number` times the bound of `range`, which need not fit if `number` is zero.
fn scaled<N: Natural>(number: N, range: &Naturals, limits: &Limits) -> Result<N> {
    if number == N::default() {
        return Ok(number);
    }
    let product = number.try_mul(&range.count_within(limits)?)?;
    limits.check(Limit::Bits, product.bit_length()).map(|()| product)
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
        let mut places = digits.iter().zip(&self.0);
        places.try_fold(N::default(), |rank, (digit, range)| {
            scaled(rank, range, limits)?.try_add(digit)
        })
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
        let mut rest = rank.clone();
        for (digit, range) in digits.iter_mut().zip(&self.0).rev() {
            (rest, *digit) = match range.count_within(&limits.with(Limit::Bits, rest.bit_length()))
            {
                Ok(bound) => rest.try_div_rem(&bound)?,
                Err(Error::Overflow | Error::OverLimit(_)) => (N::default(), rest),
                Err(error) => return Err(error),
            };
        }
        if rest == N::default() { Ok(()) } else { Err(Error::OutOfRange) }
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        let start = N::from((!self.is_empty()).into());
        self.0.iter().try_fold(start, |count, range| scaled(count, range, limits))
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
