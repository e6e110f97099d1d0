//! Mixed-radix conversion by divide and conquer, for radices that may be wider than 64 bits.
//! `wide_product.rs` and `wide_selection.rs` use it.
//!
//! The first digit is the most significant. The positions are split into a high and a low half, and
//! `number = high * weight + low`, where the *weight* is the product of the radices of the low
//! half. All arithmetic is in `Widest`, the largest number type of this build.

use crate::parameters::Widest;
use core::ops::Range;
use hf_bits::{Error, Natural, Result};

/// A mixed-radix system, given by a function from a position to its radix. No radix may be zero.
pub(crate) struct Radices<F>(pub(crate) F);

/// Converts between number types, and fails if the number does not fit `B`.
pub(crate) fn converted<A: Natural, B: Natural>(number: &A) -> Result<B> {
    number.with_limbs(B::from_limbs)
}

fn halves(positions: &Range<usize>) -> (Range<usize>, Range<usize>) {
    let middle = positions.start.midpoint(positions.end);
    (positions.start..middle, middle..positions.end)
}

impl<F: Fn(usize) -> Result<Widest>> Radices<F> {
    /// Returns an exponent `b` such that the product of the radices at `positions` is at least
    /// `2^b`, without computing that product.
    pub(crate) fn least_bits(&self, mut positions: Range<usize>) -> Result<u64> {
        positions.try_fold(0, |bits, position| Ok(bits + self.0(position)?.bit_length() - 1))
    }

    /// Multiplies the radices at `positions` with a product tree.
    pub(crate) fn product(&self, positions: Range<usize>) -> Result<Widest> {
        let (high, low) = halves(&positions);
        match positions.len() {
            0 => Ok(1u64.into()),
            1 => self.0(positions.start),
            _ => self.product(high)?.try_mul(&self.product(low)?),
        }
    }

    /// Returns the number formed by the digits at `positions`.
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

    /// Writes the digits of `number` at `positions`. This is the inverse of `join`.
    ///
    /// Those digits must be zero on entry, because zero digits are not written. Returns
    /// `Error::OutOfRange` if `number` is not below the product of the radices.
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
        // Do not compute a weight that is known to exceed the number, because it may be far larger.
        // The high digits are all zero in that case.
        let may_reach = self.least_bits(low.clone())? < number.bit_length();
        let (above, below) = match may_reach.then(|| self.product(low.clone())) {
            None | Some(Err(Error::Overflow)) => (Widest::default(), number),
            Some(weight) => number.try_div_rem(&weight?)?,
        };
        self.split(above, digits, high)?;
        self.split(below, digits, low)
    }
}
