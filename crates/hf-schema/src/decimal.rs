//! Arithmetic on the numbers of JSON.

use alloc::string::ToString;
use core::cmp::Ordering;
use hf_bits::internal::json::Decimal;
use hf_bits::internal::limbs;
use hf_bits::{Limit, Limits, Nat, Natural, Result};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

pub(crate) fn signed(natural: &Nat) -> Result<BigInt> {
    natural.with_limbs(BigUint::from_limbs).map(BigInt::from)
}

pub(crate) fn magnitude(integer: &BigInt) -> Nat {
    integer.magnitude().clone().into()
}

/// What a schema has to compute with its numbers.
pub(crate) trait Arithmetic: Sized {
    /// So many units of `10^-places`.
    fn of_units(units: &BigInt, places: u64) -> Self;
    /// The inverse of `of_units`, for at least its own places.
    fn units(&self, places: u64, limits: &Limits) -> Result<BigInt>;
    /// The quotient rounded down, and whether that is exact. `step` is positive.
    fn steps(&self, step: &Self, limits: &Limits) -> Result<(BigInt, bool)>;
    /// The least positive number that is a multiple of both.
    fn lcm(&self, other: &Self) -> Result<Self>;
}

impl Arithmetic for Decimal {
    fn of_units(units: &BigInt, places: u64) -> Self {
        Self::new(units.sign() == Sign::Minus, &magnitude(units).to_string(), -places.cast_signed())
    }

    fn units(&self, places: u64, limits: &Limits) -> Result<BigInt> {
        let (is_negative, digits, exponent) = self.parts();
        if digits.is_empty() {
            return Ok(BigInt::ZERO);
        }
        let zeros = places.saturating_add_signed(exponent);
        let bits = (digits.len() as u64).saturating_add(zeros).saturating_mul(3);
        // What a schema itself can say is not held to a low limit.
        if bits > 1 << 16 {
            limits.check(Limit::Bits, bits)?;
        }
        let units = signed(&(digits.parse::<Nat>()? * limbs::power(&Nat::from(10u64), zeros)?))?;
        Ok(if is_negative { -units } else { units })
    }

    fn steps(&self, step: &Self, limits: &Limits) -> Result<(BigInt, bool)> {
        let places = self.places().max(step.places());
        let (steps, rest) = self.units(places, limits)?.div_mod_floor(&step.units(places, limits)?);
        Ok((steps, rest == BigInt::ZERO))
    }

    fn lcm(&self, other: &Self) -> Result<Self> {
        let (places, limits) = (self.places().max(other.places()), &Limits::DEFAULT);
        Ok(Self::of_units(&self.units(places, limits)?.lcm(&other.units(places, limits)?), places))
    }
}

/// The numbers between two bounds, each with whether it is left out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interval {
    pub(crate) low: Option<(Decimal, bool)>,
    pub(crate) high: Option<(Decimal, bool)>,
}

impl Interval {
    pub(crate) fn narrow(&mut self, other: &Self) {
        self.low = self.low.take().max(other.low.clone());
        let highs = self.high.take().into_iter().chain(other.high.clone());
        self.high = highs.min_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
    }

    pub(crate) fn is_empty(&self) -> bool {
        let ends = self.low.as_ref().zip(self.high.as_ref());
        ends.is_some_and(|(low, high)| low.0 > high.0 || low.0 == high.0 && (low.1 || high.1))
    }

    pub(crate) fn contains(&self, number: &Decimal) -> bool {
        let is_within = |end: Option<&(Decimal, bool)>, side| {
            end.is_none_or(|(end, is_out)| number.cmp(end) == side || number == end && !is_out)
        };
        is_within(self.low.as_ref(), Ordering::Greater)
            && is_within(self.high.as_ref(), Ordering::Less)
    }
}
