//! Exact arithmetic and intervals on JSON numbers, for `minimum`, `maximum` and `multipleOf`.
//!
//! A `Decimal` is an exact decimal number, and its *places* are its digits after the point. To
//! compute with decimals, this module scales them to integers, called *units*: at 2 places, 1.5 is
//! 150 units.

use alloc::string::ToString;
use core::cmp::Ordering;
use hf_bits::internal::json::Decimal;
use hf_bits::internal::limbs;
use hf_bits::{Limit, Limits, Nat, Natural, Result};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

/// Converts a natural number to a signed integer.
pub(crate) fn signed(natural: &Nat) -> Result<BigInt> {
    natural.with_limbs(BigUint::from_limbs).map(BigInt::from)
}

/// Returns the absolute value as a natural number.
pub(crate) fn magnitude(integer: &BigInt) -> Nat {
    integer.magnitude().clone().into()
}

/// Maps 0, -1, 1, -2, 2, … to 0, 1, 2, 3, 4, … (zigzag encoding).
pub(crate) fn zigzag(integer: &BigInt) -> Nat {
    magnitude(&(integer * 2u8 + u8::from(integer.sign() == Sign::Minus)))
}

/// The inverse of `zigzag`.
pub(crate) fn unzigzag(rank: &Nat) -> Result<BigInt> {
    let half = signed(&rank.shift_right(1))?;
    Ok(if rank.low_word().is_multiple_of(2) { half } else { -half - 1u8 })
}

/// The operations on `Decimal` that schemas need.
pub(crate) trait Arithmetic: Sized {
    /// Returns `units · 10^-places`.
    fn of_units(units: &BigInt, places: u64) -> Self;
    /// Returns `self · 10^places`, the inverse of `of_units`. `places` must be at least
    /// `self.places()`, so that the result is an integer.
    fn units(&self, places: u64, limits: &Limits) -> Result<BigInt>;
    /// Returns `self / step` rounded down, and whether the division is exact. `step` must be
    /// positive.
    fn steps(&self, step: &Self, limits: &Limits) -> Result<(BigInt, bool)>;
    /// Returns the least positive number that is a multiple of both `self` and `other`.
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
        // Numbers of up to 2^16 bits skip the check, so that a low limit never rejects a number
        // that the schema itself may contain.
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

/// An interval of numbers. Each bound is a number and a flag that is `true` if the bound is
/// exclusive. `None` means that the interval is unbounded on that side.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Interval {
    pub(crate) low: Option<(Decimal, bool)>,
    pub(crate) high: Option<(Decimal, bool)>,
}

impl Interval {
    /// Replaces `self` with its intersection with `other`.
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
