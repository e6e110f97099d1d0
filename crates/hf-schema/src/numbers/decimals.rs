//! Numbers the decimals within an interval, by their size and then in ascending order.
//!
//! The *size* of a decimal is the number of digits in its shortest spelling with no exponent. So
//! the decimals from 0 to 1 start with 0, 1, 0.1, 0.2, …, 0.9, 0.01. The digits before the point
//! are its *whole digits*, of which there is at least one, and those after it are its *places*.
//!
//! Everything follows from one count, which has a closed form: the positive decimals up to some
//! number that have at most `d` digits. Those with `w` whole digits are the multiples of
//! `10^(w − d)` in one decade, so there are `9 · 10^(d − 1)` for each `w` from 2 up.

use super::{Arithmetic, Interval, excluded_multiple, magnitude, signed};
use alloc::{boxed::Box, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::json::{Decimal, at};
use hf_bits::internal::limbs;
use hf_bits::{Limit, Limits, Nat, Natural, Result};
use hf_grammar::Grading;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use once_cell::race::OnceBox;

/// The counts below this size are computed once and kept, because most ranks need only those.
const KEPT_SIZES: u64 = 33;

#[derive(Debug)]
pub(crate) struct Decimals {
    pub(crate) interval: Interval,
    /// The fewest places that a value has. It is 1 if integers are excluded.
    pub(crate) least_places: u64,
    /// The greatest size of a value, or `u64::MAX`.
    pub(crate) most_digits: u64,
    kept: OnceBox<Vec<Nat>>,
}

/// A point between decimals: just above the number if the flag is set, and otherwise just below it.
type Cut<'a> = (&'a Decimal, bool);

fn ten_to(exponent: u64) -> Result<BigInt> {
    match u32::try_from(exponent).ok().and_then(|small| 10u128.checked_pow(small)) {
        Some(power) => Ok(power.into()),
        None => signed(&limbs::power(&Nat::from(10u64), exponent)?),
    }
}

fn whole_digits(number: &Decimal) -> u64 {
    let (_, digits, exponent) = number.parts();
    (digits.len() as u64).saturating_add_signed(exponent).max(1)
}

fn size(number: &Decimal) -> u64 {
    whole_digits(number) + number.places()
}

/// Counts the positive multiples of `10^-places` below a cut, ignoring the sign of its number.
fn multiples_below((number, is_above): Cut<'_>, places: u64) -> Result<BigInt> {
    let (_, digits, exponent) = number.parts();
    let shift = exponent + places.cast_signed();
    let kept = &digits[..digits.len().saturating_sub(index(shift.min(0).unsigned_abs()))];
    let whole = if kept.is_empty() { BigInt::ZERO } else { signed(&kept.parse()?)? };
    Ok(whole * ten_to(shift.max(0).cast_unsigned())? - u8::from(shift >= 0 && !is_above))
}

impl Decimals {
    pub(crate) fn new(interval: Interval, least_places: u64, most_digits: u64) -> Self {
        // A single number has no larger size than its own.
        let only = interval.low.as_ref().filter(|_| interval.low == interval.high);
        let most_digits = only.map_or(most_digits, |(only, _)| size(only).min(most_digits));
        Self { interval, least_places, most_digits, kept: OnceBox::new() }
    }

    /// Returns whether nothing restricts the decimals.
    pub(crate) fn is_everything(&self) -> bool {
        (&self.interval, self.least_places, self.most_digits) == (&Interval::default(), 0, u64::MAX)
    }

    /// Returns the number of values, or `None` if there are infinitely many.
    pub(crate) fn count(&self) -> Result<Option<Nat>> {
        (self.most_digits < u64::MAX).then(|| self.up_to(self.most_digits)).transpose()
    }

    /// Counts the positive decimals of at most `digits` digits that have enough places. With a cut,
    /// whose number must not be 0, it counts only those below the cut's absolute value.
    fn positive(&self, digits: u64, cut: Option<Cut<'_>>) -> Result<BigInt> {
        let most_whole = digits.saturating_sub(self.least_places);
        if most_whole == 0 {
            return Ok(BigInt::ZERO);
        }
        let (cut, unit) =
            (cut.filter(|cut| whole_digits(cut.0) <= most_whole), ten_to(digits - 1)?);
        let whole = cut.map_or(most_whole, |cut| whole_digits(cut.0));
        // The first decade has 10 · `unit` − 1 decimals. A later one starts at its multiple `unit`.
        let last =
            cut.map_or_else(|| Ok(&unit * 10u8 - 1u8), |it| multiples_below(it, digits - whole))?;
        let all = last + unit * 9u8 * (whole - 1);
        let Some(places) = self.least_places.checked_sub(1) else { return Ok(all) };
        let too_short = match cut {
            Some(cut) => multiples_below(cut, places)?,
            None => ten_to(most_whole + places)? - 1u8,
        };
        Ok(all - too_short)
    }

    /// Counts the decimals of at most `digits` digits from 0 up to `cut`. For a cut below 0, the
    /// count is negative. Without a cut, it counts to infinity, on the side that `is_high` gives.
    fn position(&self, digits: u64, cut: Option<Cut<'_>>, is_high: bool) -> Result<BigInt> {
        let zero = u8::from(self.least_places == 0 && digits > 0);
        match cut {
            Some((number, is_above)) if *number == Decimal::default() => {
                Ok((zero * u8::from(is_above)).into())
            }
            _ if cut.map_or(is_high, |cut| cut.0.is_positive()) => {
                Ok(self.positive(digits, cut)? + zero)
            }
            _ => Ok(-self.positive(digits, cut.map(|(number, is_above)| (number, !is_above)))?),
        }
    }

    fn low(&self) -> Option<Cut<'_>> {
        self.interval.low.as_ref().map(|(low, is_out)| (low, *is_out))
    }

    /// Like `position`, for the decimals of exactly `digits` digits.
    fn position_in_size(&self, digits: u64, cut: Option<Cut<'_>>) -> Result<BigInt> {
        Ok(self.position(digits, cut, false)? - self.position(digits - 1, cut, false)?)
    }

    /// Counts the values of at most `digits` digits.
    fn up_to(&self, digits: u64) -> Result<Nat> {
        let high = self.interval.high.as_ref().map(|(high, is_out)| (high, !is_out));
        let digits = digits.min(self.most_digits);
        Ok(magnitude(
            &(self.position(digits, high, true)? - self.position(digits, self.low(), false)?),
        ))
    }

    pub(crate) fn rank(&self, number: &Decimal, limits: &Limits) -> Result<Nat> {
        let digits = size(number);
        if !self.interval.contains(number) {
            return Err(at("", "the number is outside its bounds"));
        } else if number.places() < self.least_places {
            return Err(at("", excluded_multiple(number)));
        } else if digits > self.most_digits {
            return Err(at("", "the number has more digits than `x-max-digits` allows"));
        }
        limits.check(Limit::Elements, digits)?;
        let before = self.position_in_size(digits, Some((number, false)))?;
        Ok(self.smaller(digits)?
            + magnitude(&(before - self.position_in_size(digits, self.low())?)))
    }

    pub(crate) fn unrank(&self, rank: &Nat, limits: &Limits) -> Result<Decimal> {
        // A digit holds under 6 bits of the rank, so this fails before a long search.
        limits.check(Limit::Elements, rank.bit_length() / 6)?;
        let digits = self.size_at(rank)?;
        let within = signed(&(rank - self.smaller(digits)?)?)?;
        let position = within + self.position_in_size(digits, self.low())?;
        let is_negative = position.sign() == Sign::Minus;
        let (units, places) = match (digits, is_negative) {
            (1, _) => return Ok(Decimal::of_units(&position, 0)),
            (_, true) => positive_at(digits, -position - 1u8)?,
            (_, false) => positive_at(digits, position)?,
        };
        Ok(Decimal::of_units(&if is_negative { -units } else { units }, places))
    }
}

/// Returns the positive decimal of exactly `digits` digits, 2 or more, that has this many smaller
/// ones before it. The result is its digits as an integer, and its number of places.
fn positive_at(digits: u64, position: BigInt) -> Result<(BigInt, u64)> {
    // The last place is never 0, so every tenth multiple is skipped.
    let skipping_tens = |position: BigInt| &position / 9u8 + position + 1u8;
    let start = ten_to(digits - 1)?;
    let (first, each) = (&start * 9u8, &start / 10u8 * 81u8);
    if position < first {
        return Ok((skipping_tens(position), digits - 1));
    }
    let position = position - first;
    let decades = u64::try_from(position.div_floor(&each)).unwrap_or(u64::MAX).min(digits - 2);
    let (within, places) = (position - each * decades, digits - 2 - decades);
    Ok((start + if places == 0 { within } else { skipping_tens(within) }, places))
}

impl Grading for Decimals {
    fn smaller(&self, size: u64) -> Result<Nat> {
        let compute = |size: u64| self.up_to(size.saturating_sub(1));
        let all = || (0..KEPT_SIZES).map(compute).collect::<Result<_>>().map(Box::new);
        let kept = self.kept.get_or_try_init(all)?;
        kept.get(index(size)).cloned().map_or_else(|| compute(size), Ok)
    }
}
