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
    origin: Origin,
    /// Whether every value has the size 0. Otherwise its size is the bit length of its rank.
    pub(crate) is_flat: bool,
}

/// The value that has the rank 0.
#[derive(Clone, Copy)]
enum Origin {
    First,
    Last,
    /// The rank is the zigzag encoding of the index: 0, −1, 1, −2, 2, ….
    Zero,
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
        let (origin, is_flat) = (Origin::Zero, false);
        let mut all =
            Self { step, units, terms, first: None, last: None, interval, origin, is_flat };
        [all.first, all.last] = all.ends(&all.interval)?;
        all.start_at_a_bound(all.first.is_some(), all.last.is_some());
        let is_empty = all.first.as_ref().zip(all.last.as_ref()).is_some_and(|(a, b)| a > b);
        Ok((!is_empty).then_some(all))
    }

    /// Returns the indexes of the least and the greatest value in `interval`.
    fn ends(&self, interval: &Interval) -> Result<[Option<BigInt>; 2]> {
        let (limits, [mut first, mut last]) = (&Limits::DEFAULT, [None, None]);
        if let Some((low, is_out)) = &interval.low {
            let (steps, is_exact) = low.steps(&self.step, limits)?;
            first = Some(self.index(&(steps + u8::from(*is_out || !is_exact))));
        }
        if let Some((high, is_out)) = &interval.high {
            let (steps, is_exact) = high.steps(&self.step, limits)?;
            last = Some(self.index(&(steps + u8::from(!(*is_out && is_exact)))) - 1u8);
        }
        Ok([first, last])
    }

    fn start_at_a_bound(&mut self, has_low: bool, has_high: bool) {
        self.is_flat = has_low && has_high;
        self.origin = match (has_low, has_high) {
            (true, _) => Origin::First,
            (false, true) => Origin::Last,
            (false, false) => Origin::Zero,
        };
    }

    /// Orders and sizes the values as if they were not limited by `format`, which is the range of an
    /// integer format. The first values of `int64` are then 0 and −1, and not −2^63. The 0 of an
    /// unsigned format still counts as a bound, and any other bound that equals the format's does not.
    pub(crate) fn look_past(&mut self, format: &Interval) -> Result<()> {
        let ([Some(bottom), Some(top)], Some(first), Some(last)) =
            (self.ends(format)?, &self.first, &self.last)
        else {
            return Ok(());
        };
        let (has_low, has_high) = (*first > bottom || bottom >= BigInt::ZERO, *last < top);
        // Zigzag ranks would have a gap unless there are about as many values on each side of 0.
        let is_balanced = matches!(i8::try_from(first + last), Ok(-1 | 0));
        self.start_at_a_bound(has_low || !(has_high || is_balanced), has_high);
        Ok(())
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

    /// Returns the distance of `number` from the origin, or else the zigzag encoding of its index.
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
        let index = self.index(&k);
        Ok(match (self.origin, &self.first, &self.last) {
            (Origin::First, Some(end), _) | (Origin::Last, _, Some(end)) => {
                magnitude(&(index - end))
            }
            _ => zigzag(&index),
        })
    }

    /// Appends the number whose rank has these limbs (64-bit digits) to `text`.
    pub(crate) fn write(&self, rank: &[u64], text: &mut String) -> Result<()> {
        // A fast path for an integer that counts from a lower bound and fits in an `i64`.
        let in_a_word = || {
            let (&[rank], 0, [], Origin::First) =
                (rank, self.step.places(), &self.terms[..], self.origin)
            else {
                return None;
            };
            let first = i64::try_from(self.first.as_ref()?).ok()?;
            first.checked_add_unsigned(rank)?.checked_mul(i64::try_from(&self.units).ok()?)
        };
        if let Some(integer) = in_a_word() {
            _ = write!(text, "{integer}");
            return Ok(());
        }
        let rank = Nat::from_limbs(rank)?;
        let index = match (self.origin, &self.first, &self.last) {
            (Origin::First, Some(first), _) => first + signed(&rank)?,
            (Origin::Last, _, Some(last)) => last - signed(&rank)?,
            _ => unzigzag(&rank)?,
        };
        Decimal::of_units(&(self.multiplier(index) * &self.units), self.step.places()).write(text);
        Ok(())
    }
}
