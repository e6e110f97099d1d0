//! The numbers of JSON, exactly.

use alloc::string::{String, ToString};
use core::cmp::Ordering;
use core::iter::repeat_n;
use hf_bits::internal::cast::index;
use hf_bits::internal::limbs;
use hf_bits::{Limit, Limits, Nat, Natural, Result};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

/// `digits · 10^exponent`, where the digits have no zero at either end. Zero has none at all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decimal {
    is_negative: bool,
    digits: String,
    exponent: i64,
}

pub(crate) fn signed(natural: &Nat) -> Result<BigInt> {
    natural.with_limbs(BigUint::from_limbs).map(BigInt::from)
}

pub(crate) fn magnitude(integer: &BigInt) -> Nat {
    integer.magnitude().clone().into()
}

impl Decimal {
    pub(crate) fn new(is_negative: bool, digits: &str, exponent: i64) -> Self {
        let kept = digits.trim_end_matches('0');
        if kept.is_empty() {
            return Self::default();
        }
        let exponent = exponent + i64::try_from(digits.len() - kept.len()).unwrap_or(0);
        Self { is_negative, digits: kept.trim_start_matches('0').into(), exponent }
    }

    pub(crate) fn one() -> Self {
        Self::new(false, "1", 0)
    }

    /// So many units of `10^-places`.
    pub(crate) fn of_units(units: &BigInt, places: u64) -> Self {
        Self::new(units.sign() == Sign::Minus, &magnitude(units).to_string(), -places.cast_signed())
    }

    /// How many digits it has after the point.
    pub(crate) fn places(&self) -> u64 {
        self.exponent.min(0).unsigned_abs()
    }

    /// How many it has when it is written out.
    pub(crate) fn length(&self) -> u64 {
        self.digits.len() as u64 + self.exponent.unsigned_abs()
    }

    pub(crate) fn is_positive(&self) -> bool {
        !self.is_negative && !self.digits.is_empty()
    }

    /// The inverse of `of_units`, for at least its own places.
    pub(crate) fn units(&self, places: u64, limits: &Limits) -> Result<BigInt> {
        if self.digits.is_empty() {
            return Ok(BigInt::ZERO);
        }
        let zeros = places.saturating_add_signed(self.exponent);
        let bits = (self.digits.len() as u64).saturating_add(zeros).saturating_mul(3);
        // What a schema itself can say is not held to a low limit.
        if bits > 1 << 16 {
            limits.check(Limit::Bits, bits)?;
        }
        let units =
            signed(&(self.digits.parse::<Nat>()? * limbs::power(&Nat::from(10u64), zeros)?))?;
        Ok(if self.is_negative { -units } else { units })
    }

    /// The quotient rounded down, and whether that is exact. `step` is positive.
    pub(crate) fn steps(&self, step: &Self, limits: &Limits) -> Result<(BigInt, bool)> {
        let places = self.places().max(step.places());
        let (steps, rest) = self.units(places, limits)?.div_mod_floor(&step.units(places, limits)?);
        Ok((steps, rest == BigInt::ZERO))
    }

    /// The least positive number that is a multiple of both.
    pub(crate) fn lcm(&self, other: &Self) -> Result<Self> {
        let (places, limits) = (self.places().max(other.places()), &Limits::DEFAULT);
        Ok(Self::of_units(&self.units(places, limits)?.lcm(&other.units(places, limits)?), places))
    }

    /// With no exponent.
    pub(crate) fn write(&self, text: &mut String) {
        let (whole, part) =
            self.digits.split_at(self.digits.len().saturating_sub(index(self.places())));
        text.extend(self.is_negative.then_some('-'));
        text.push_str(if whole.is_empty() { "0" } else { whole });
        text.extend(repeat_n('0', index(self.exponent.max(0).unsigned_abs())));
        if !part.is_empty() {
            text.push('.');
            text.extend(repeat_n('0', index(self.places()) - part.len()));
            text.push_str(part);
        }
    }

    /// A short text that only equal numbers have.
    pub(crate) fn write_key(&self, text: &mut String) {
        text.extend(self.is_negative.then_some('-'));
        text.extend([&self.digits, "e", &self.exponent.to_string()]);
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let sign = |it: &Self| i8::from(it.is_positive()) - i8::from(it.is_negative);
        let top = |it: &Self| i128::from(it.exponent) + it.digits.len() as i128;
        let by_size = (top(self), &self.digits).cmp(&(top(other), &other.digits));
        sign(self).cmp(&sign(other)).then(if self.is_negative {
            by_size.reverse()
        } else {
            by_size
        })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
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
