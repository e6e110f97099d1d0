//! Finds the shape of a case of numbers or of strings.
//!
//! The case is split on the atoms of its filter until what is left can be numbered directly. Bounds
//! are split first, with the lower side first, so that the pieces are in ascending order.

use super::formulas::{FALSE, Formula, Language, TRUE, Term};
use super::joint::Joint;
use super::{Cases, Shape, TextShape, Value};
use crate::keywords::Type;
use crate::lengths::Range;
use crate::mode::Mode;
use crate::numbers::{Arithmetic, Decimals, Interval, Multiples};
use crate::patterns::Wildcards;
use alloc::{sync::Arc, vec::Vec};
use hf_bits::Result;
use hf_bits::internal::json::{Decimal, at};

/// Returns `10^exponent`.
pub(super) fn power_of_ten(exponent: i64) -> Decimal {
    Decimal::new(false, "1", exponent)
}

/// Returns the interval of the numbers that have at most this many digits before the point.
pub(super) fn below_power_of_ten(exponent: u64) -> Interval {
    let end = |is_negative| Some((Decimal::new(is_negative, "1", exponent.cast_signed()), true));
    Interval { low: end(true), high: end(false) }
}

impl<'a> Cases<'a> {
    /// Returns the shape of a case of the type `one`, which is `Integer` or `Number`.
    ///
    /// The values are the multiples of a step, which is the least common multiple of every
    /// `multipleOf`, and of 1 for integers. Without a step, they are arbitrary decimals.
    pub(super) fn numbers(
        &mut self,
        value: &Value,
        joint: &Joint<'a>,
        one: Type,
    ) -> Result<Shape<'a>> {
        let filter = self.restricted(value.filter, one)?;
        let (units, open) = self.units_and_open_atoms(filter);
        let mut interval =
            if one == Type::Integer { joint.bounds_of_formats() } else { Interval::default() };
        joint.rules.iter().for_each(|rule| interval.narrow(&rule.interval));
        let mut steps = Vec::from_iter((one == Type::Integer).then(Decimal::one));
        steps.extend(joint.rules.iter().filter_map(|rule| rule.step.clone()));
        let most_digits = joint.rules.iter().filter_map(|rule| rule.most_digits).min();
        let (most_digits, mut excluded) =
            (most_digits.filter(|_| steps.is_empty() && self.mode == Mode::Extended), Vec::new());
        for unit in units {
            match (&*self.formulas.term(unit), unit.is_negated()) {
                (Term::Above(low, is_out), false) => {
                    interval.narrow(&Interval { low: Some((low.clone(), *is_out)), high: None });
                }
                (Term::Above(high, is_in), true) => {
                    interval.narrow(&Interval { low: None, high: Some((high.clone(), !is_in)) });
                }
                (Term::MultipleOf(step), false) => steps.push(step.clone()),
                (Term::MultipleOf(step), true) => excluded.push(step.clone()),
                _ => {}
            }
        }
        if filter == FALSE || interval.is_empty() {
            return Ok(Shape::NEVER);
        } else if let Some(atom) = self.middle_bound(&open).or(open.first().copied()) {
            return self.split(value, one, filter, atom);
        }
        if let Some(step) = self.common_step(steps)? {
            if let Some(most) = most_digits {
                interval.narrow(&below_power_of_ten(most.saturating_sub(step.places())));
            }
            let is_plain = joint.rules.iter().any(|rule| rule.has_plain_integers);
            let mut multiples = Multiples::new(step, interval, &excluded, self.pointer)?;
            if let (Some(all), Type::Integer, Mode::Extended) = (&mut multiples, one, self.mode) {
                all.look_past(&joint.bounds_of_formats())?;
            }
            return Ok(multiples
                .map_or(Shape::NEVER, |all| Shape::Multiples(Arc::new(all), excluded, is_plain)));
        }
        // A decimal with more places than any excluded number is a multiple of none of them. The
        // other decimals are the multiples of a power of ten.
        let places = excluded.iter().map(Decimal::places).max();
        if let Some(unit) =
            places.map(|it| power_of_ten(-it.cast_signed())).filter(|it| !excluded.contains(it))
        {
            let atom = self.formulas.of(Term::MultipleOf(unit));
            return self.split(value, one, filter, atom);
        }
        let decimals =
            Decimals::new(interval, places.map_or(0, |it| it + 1), most_digits.unwrap_or(u64::MAX));
        let is_empty = decimals.count()?.is_some_and(|count| count == 0);
        Ok(if is_empty { Shape::NEVER } else { Shape::Decimals(Arc::new(decimals)) })
    }

    fn common_step(&self, steps: Vec<Decimal>) -> Result<Option<Decimal>> {
        const FINE: &str =
            "the least common multiple of the `multipleOf` values has too many digits";

        steps.into_iter().try_fold(None, |all: Option<Decimal>, step| {
            let both = all.map_or(Ok(step.clone()), |all| all.lcm(&step))?;
            if both.length() <= 1 << 13 { Ok(Some(both)) } else { Err(at(self.pointer, FINE)) }
        })
    }

    pub(super) fn text(&mut self, value: &Value, joint: &Joint<'a>) -> Result<Shape<'a>> {
        let filter = self.restricted(value.filter, Type::String)?;
        let (mut lengths, mut rest) = (joint.lengths(|rule| rule.characters), Vec::new());
        for operand in self.formulas.conjuncts(filter) {
            match *self.formulas.term(operand) {
                Term::AtLeast(bound) => lengths = lengths.cut(bound, !operand.is_negated()),
                _ => rest.push(operand),
            }
        }
        let rest = self.formulas.all(rest);
        if rest == FALSE || lengths.is_empty() {
            return Ok(Shape::NEVER);
        } else if let Some(atom) = self.middle_bound(&self.formulas.atoms(rest)) {
            return self.split(value, Type::String, filter, atom);
        }
        let patterns = joint.rules.iter().filter_map(|rule| rule.pattern);
        let mut own: Vec<Formula> =
            patterns.map(|it| self.matches(Language::Pattern(it, Wildcards::Printable))).collect();
        let (patterns, mut format) = (self.formulas.all(own.clone()), None);
        for rule in &joint.rules {
            if self.mode == Mode::Basic && rule.format.is_none() {
                continue;
            }
            for &one in &rule.formats {
                if self.mode == Mode::Basic && patterns != TRUE {
                    self.note_ignored_format(&rule.pointer, "a `pattern`");
                } else {
                    own.push(self.matches(Language::Listed(one)));
                    lengths.most = lengths.most.min(one.longest());
                }
            }
            format = format.or(rule.format.filter(|_| patterns == TRUE));
        }
        let has_alphabet = self.alphabet.is_some() && own.is_empty() && !value.has_any_alphabet;
        let language = self.formulas.all(own.into_iter().chain([rest]));
        let is_one_pattern =
            rest == TRUE && language == patterns && self.formulas.conjuncts(language).len() == 1;
        Ok(Shape::Text(TextShape { lengths, language, has_alphabet, is_one_pattern, format }))
    }

    /// Returns the formula for the characters of a string, including the caller's alphabet.
    pub(crate) fn whole_language(&mut self, text: &TextShape<'a>) -> Formula {
        let alphabet = if text.has_alphabet { self.matches(Language::Alphabet) } else { TRUE };
        self.formulas.all([alphabet, text.language])
    }
}
