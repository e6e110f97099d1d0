//! Numbers the multiples of a step within an interval, such as the integers from 1 to 10.
//!
//! Under `not`, the multiples of some other numbers can be excluded. Each remaining multiple has an
//! *index*, which counts them in ascending order, with 0 for the first that is not negative. If
//! nothing is excluded, the index of `k · step` is `k`. Otherwise it is found by
//! inclusion–exclusion.

use super::{Arithmetic, Interval, excluded_multiple, magnitude, signed, unzigzag, zigzag};
use alloc::{string::String, vec, vec::Vec};
use core::fmt::Write;
use hf_bits::internal::json::{Decimal, about, at};
use hf_bits::{Limits, Nat, Natural, Result};
use num_bigint::BigInt;
use num_integer::Integer;

/// The most numbers whose multiples can be excluded. Each doubles the terms of the sum.
const MOST_EXCLUDED: usize = 8;

pub(crate) struct Multiples {
    pub(crate) step: Decimal,
    /// The step with its decimal point removed, so 25 for 0.25.
    units: BigInt,
    /// The terms of the inclusion–exclusion after the first. Each is a divisor of `k`, and whether
    /// its multiples are added back.
    terms: Vec<(BigInt, bool)>,
    /// The index of the least value, or `None` if there is no lower bound.
    first: Option<BigInt>,
    /// The index of the greatest value, or `None` if there is no upper bound.
    last: Option<BigInt>,
    pub(crate) interval: Interval,
}

impl Multiples {
    /// Returns the multiples of `step` in `interval` that are multiples of none of `excluded`, or
    /// `None` if there is no such number. `pointer` is the place to report in an error.
    pub(crate) fn new(
        step: Decimal,
        interval: Interval,
        excluded: &[Decimal],
        pointer: &str,
    ) -> Result<Option<Self>> {
        let (limits, mut terms) = (&Limits::DEFAULT, vec![(BigInt::from(1), true)]);
        for (place, other) in excluded.iter().enumerate() {
            let divisor = step.lcm(other)?.steps(&step, limits)?.0;
            if divisor == terms[0].0 {
                return Ok(None);
            } else if place == MOST_EXCLUDED {
                return Err(at(pointer, "a number can fail at most 8 values of `multipleOf`"));
            }
            terms.extend(Vec::from_iter(terms.iter().map(|(it, adds)| (it.lcm(&divisor), !adds))));
        }
        let (units, terms) = (step.units(step.places(), limits)?, terms.split_off(1));
        let mut all = Self { step, units, terms, first: None, last: None, interval };
        if let Some((low, is_out)) = &all.interval.low {
            let (steps, is_exact) = low.steps(&all.step, limits)?;
            all.first = Some(all.index(&(steps + u8::from(*is_out || !is_exact))));
        }
        if let Some((high, is_out)) = &all.interval.high {
            let (steps, is_exact) = high.steps(&all.step, limits)?;
            all.last = Some(all.index(&(steps + u8::from(!(*is_out && is_exact)))) - 1u8);
        }
        let is_empty = all.first.as_ref().zip(all.last.as_ref()).is_some_and(|(a, b)| a > b);
        Ok((!is_empty).then_some(all))
    }

    /// Returns the number of values, or `None` if there are infinitely many.
    pub(crate) fn count(&self) -> Option<Nat> {
        Some(magnitude(&(self.last.as_ref()? - self.first.as_ref()?)) + 1)
    }

    /// Returns the index of the first value from `k · step` up.
    fn index(&self, k: &BigInt) -> BigInt {
        self.terms.iter().fold(k.clone(), |sum, (divisor, adds)| {
            if *adds { sum + k.div_ceil(divisor) } else { sum - k.div_ceil(divisor) }
        })
    }

    /// Returns the `k` of the value that has this index.
    fn multiplier(&self, index: BigInt) -> BigInt {
        let Some((period, _)) = self.terms.last() else { return index };
        // The values repeat with the period, which gives an estimate. Each term of the sum is
        // rounded by less than 1, so a binary search near the estimate finds the answer.
        let (each, slack) = (self.index(period), self.terms.len() + 2);
        let estimate = |index: BigInt| (index * period).div_floor(&each);
        let (mut low, mut high) = (estimate(&index - slack), estimate(&index + slack) + 1u8);
        while &high - &low > BigInt::from(1) {
            let middle: BigInt = (&low + &high) >> 1;
            let is_low = self.index(&middle) <= index;
            *(if is_low { &mut low } else { &mut high }) = middle;
        }
        low
    }

    /// Returns the distance of `number` from the least value, or else from the greatest. With no
    /// bound, it returns the zigzag encoding of the index.
    pub(crate) fn rank(&self, number: &Decimal, limits: &Limits) -> Result<Nat> {
        if !self.interval.contains(number) {
            return Err(at("", "the number is outside its bounds"));
        }
        let found =
            (number.places() <= self.step.places()).then(|| number.steps(&self.step, limits));
        let Some((k, true)) = found.transpose()? else {
            if self.step == Decimal::one() {
                return Err(at("", "expected an integer"));
            }
            let mut step = String::new();
            self.step.write(&mut step);
            return Err(about("", "the number is not a multiple of the `multipleOf` step", step));
        };
        if self.terms.iter().any(|(divisor, _)| k.is_multiple_of(divisor)) {
            return Err(at("", excluded_multiple(number)));
        }
        let (index, origin) = (self.index(&k), self.first.as_ref().or(self.last.as_ref()));
        Ok(origin.map_or_else(|| zigzag(&index), |origin| magnitude(&(&index - origin))))
    }

    /// Appends the number whose rank has these limbs (64-bit digits) to `text`.
    pub(crate) fn write(&self, rank: &[u64], text: &mut String) -> Result<()> {
        // A fast path for an integer that has a lower bound and fits in an `i64`.
        let in_a_word = || {
            let (&[rank], 0, []) = (rank, self.step.places(), &self.terms[..]) else { return None };
            let first = i64::try_from(self.first.as_ref()?).ok()?;
            first.checked_add_unsigned(rank)?.checked_mul(i64::try_from(&self.units).ok()?)
        };
        if let Some(integer) = in_a_word() {
            _ = write!(text, "{integer}");
            return Ok(());
        }
        let rank = Nat::from_limbs(rank)?;
        let index = match (&self.first, &self.last) {
            (Some(first), _) => first + signed(&rank)?,
            (None, Some(last)) => last - signed(&rank)?,
            (None, None) => unzigzag(&rank)?,
        };
        Decimal::of_units(&(self.multiplier(index) * &self.units), self.step.places()).write(text);
        Ok(())
    }
}
