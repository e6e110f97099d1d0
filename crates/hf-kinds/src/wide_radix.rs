//! Mixed radix where a radix may be larger than a word, by divide and conquer. The first digit is the
//! most significant.

use crate::parameters::Widest;
use core::ops::Range;
use hf_bits::{Error, Natural, Result};

/// Gives the radix of each position. None is zero.
pub(crate) struct Radices<F>(pub(crate) F);

pub(crate) fn converted<A: Natural, B: Natural>(number: &A) -> Result<B> {
    number.with_limbs(B::from_limbs)
}

fn halves(positions: &Range<usize>) -> (Range<usize>, Range<usize>) {
    let middle = positions.start.midpoint(positions.end);
    (positions.start..middle, middle..positions.end)
}

impl<F: Fn(usize) -> Result<Widest>> Radices<F> {
    /// The product of these radices is at least 2 to this power.
    pub(crate) fn least_bits(&self, mut positions: Range<usize>) -> Result<u64> {
        positions.try_fold(0, |bits, position| Ok(bits + self.0(position)?.bit_length() - 1))
    }

    pub(crate) fn product(&self, positions: Range<usize>) -> Result<Widest> {
        let (high, low) = halves(&positions);
        match positions.len() {
            0 => Ok(1u64.into()),
            1 => self.0(positions.start),
            _ => self.product(high)?.try_mul(&self.product(low)?),
        }
    }

    /// The number that the digits at these positions make.
    pub(crate) fn join(&self, digits: &[Widest], positions: Range<usize>) -> Result<Widest> {
        if positions.len() <= 1 {
            return Ok(digits[positions].first().map_or_else(Widest::default, Clone::clone));
        }
        let (high, low) = halves(&positions);
        let (high, rest) = (self.join(digits, high)?, self.join(digits, low.clone())?);
        if high == Widest::default() {
            Ok(rest)
        } else {
            high.try_mul(&self.product(low)?)?.try_add(&rest)
        }
    }

    /// The inverse, into digits that are zeros.
    pub(crate) fn split(
        &self,
        number: Widest,
        digits: &mut [Widest],
        positions: Range<usize>,
    ) -> Result<()> {
        if number == Widest::default() {
            return Ok(());
        }
        if positions.len() <= 1 {
            if number >= self.product(positions.clone())? {
                return Err(Error::OutOfRange);
            }
            digits[positions.start] = number;
            return Ok(());
        }
        let (high, low) = halves(&positions);
        // A weight that is above the number is not worked out, since it may be far longer.
        let may_reach = self.least_bits(low.clone())? < number.bit_length();
        let (above, below) = match may_reach.then(|| self.product(low.clone())) {
            None | Some(Err(Error::Overflow)) => (Widest::default(), number),
            Some(weight) => number.try_div_rem(&weight?)?,
        };
        self.split(above, digits, high)?;
        self.split(below, digits, low)
    }
}
