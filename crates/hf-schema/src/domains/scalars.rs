//! Builds the domain (the set of allowed values) of a number or a string.
//!
//! The input is a `Joint`: all the subschemas that apply to one value. Their bounds are
//! intersected. Its `Purpose` says whether the domain is to be ranked, or only has to cover what a
//! standard validator accepts (`Purpose::Valid`).

use super::formats::bounds_of_format;
use super::joint::{Joint, Purpose};
use super::{Domain, Steps, narrowest};
use crate::advice::advise_keywords;
use crate::decimal::{Arithmetic, Interval};
use hf_bits::internal::cast::index;
use hf_bits::internal::json::{Decimal, at, child};
use hf_bits::{Limit, Limits, Result};
use num_bigint::BigInt;

impl Joint<'_> {
    /// Returns the bounds that integer formats such as `uint8` imply. For `Purpose::Valid` there
    /// are no such bounds, because a validator may ignore `format`.
    pub(super) fn bounds_of_formats(&self) -> Interval {
        let rules = self.rules.iter().filter(|_| self.purpose != Purpose::Valid);
        let mut interval = Interval::default();
        rules.filter_map(|rule| bounds_of_format(rule.format?)).for_each(|it| interval.narrow(&it));
        interval
    }

    /// Returns the domain of the allowed numbers, or only of the integers if `are_integers`.
    ///
    /// The values are the multiples of a step, which is the least common multiple of every
    /// `multipleOf`, and of 1 for integers. Without a step, they are arbitrary decimals.
    pub(super) fn numbers(&self, are_integers: bool) -> Result<Domain> {
        const NO_GRID: &str =
            "a bounded number needs a step between its values; add `multipleOf`, or list an `enum`";
        const FINE: &str =
            "the least common multiple of the `multipleOf` values has too many digits";

        let (mut interval, mut step) = (Interval::default(), are_integers.then(Decimal::one));
        if are_integers {
            interval = self.bounds_of_formats();
        }
        for rule in &self.rules {
            interval.narrow(&rule.interval);
            if let Some(own) = &rule.step {
                let both = step.map_or(Ok(own.clone()), |step| step.lcm(own))?;
                step = Some(
                    Some(both)
                        .filter(|it| it.length() <= 1 << 13)
                        .ok_or_else(|| at(&rule.pointer, FINE))?,
                );
            }
        }
        let Some(step) = step else {
            let is_bounded = interval.low.is_some() || interval.high.is_some();
            return match self.purpose {
                _ if interval.is_empty() => Ok(Domain::NEVER),
                Purpose::Listed if is_bounded => Err(advise_keywords(self.pointer, NO_GRID)),
                _ => Ok(Domain::Decimals(interval)),
            };
        };
        let limits = &Limits::DEFAULT;
        let first = interval.low.as_ref().map(|(low, is_out)| {
            low.steps(&step, limits).map(|(steps, is_exact)| steps + u8::from(*is_out || !is_exact))
        });
        let last = interval.high.as_ref().map(|(high, is_out)| {
            high.steps(&step, limits).map(|(steps, is_exact)| steps - u8::from(*is_out && is_exact))
        });
        let (first, last, units) =
            (first.transpose()?, last.transpose()?, step.units(step.places(), limits)?);
        let end = |steps: &BigInt| (Decimal::of_units(&(steps * &units), step.places()), false);
        let interval = Interval { low: first.as_ref().map(end), high: last.as_ref().map(end) };
        Ok(if interval.is_empty() {
            Domain::NEVER
        } else {
            Domain::Steps(Steps { step, units, first, last, interval })
        })
    }

    /// Returns the domain of the allowed strings.
    pub(super) fn text(&self) -> Result<Domain> {
        const FORMAT: &str =
            "a `format` does not say which strings there are; add a `pattern`, or list an `enum`";
        const LONG: &str =
            "there are too many such strings to count; lower `maxLength`, or leave it out";

        let lengths = narrowest(self.rules.iter().map(|rule| rule.characters));
        let mut patterns =
            self.rules.iter().filter_map(|rule| Some((rule.pattern.as_ref()?, &rule.pointer)));
        let pattern = patterns
            .next()
            .map(|(first, _)| first.with_lengths(index(lengths.least)..=index(lengths.most)));
        let pattern = pattern.map(|it| {
            if lengths.most == u64::MAX { it.with_lengths(index(lengths.least)..) } else { it }
        });
        if self.purpose == Purpose::Valid {
            return Ok(Domain::Text(lengths, pattern));
        }
        // A string with a `format` needs a pattern. That applies even to a numeric format, because
        // some APIs write an `int64` as a string.
        let has_format = self.rules.iter().find(|rule| rule.format.is_some());
        if let Some((_, pointer)) = patterns.find(|(other, _)| {
            Some(other.pattern()) != pattern.as_ref().map(hf_strings::Strings::pattern)
        }) {
            return Err(at(
                &child(pointer, "pattern"),
                "a string can have only one `pattern`; join them",
            ));
        } else if let (Some(rule), None) = (has_format, &pattern) {
            return Err(advise_keywords(&child(&rule.pointer, "format"), FORMAT));
        } else if pattern.is_none()
            && (Limits::DEFAULT.get(Limit::Bits) / 21..u64::MAX).contains(&lengths.most)
        {
            // A character takes up to 21 bits, so the count could exceed the default limit on bits.
            return Err(at(self.pointer, LONG));
        }
        Ok(Domain::Text(lengths, pattern))
    }
}
