//! The part of the recorder that validates constants, numbers and strings, and records their tokens.

use super::recorder::{Recorder, check_length, wrong};
use crate::domains::{Constants, Domain, Source, Text};
use crate::keywords::Type;
use crate::numbers::{Arithmetic, magnitude, zigzag};
use alloc::{format, string::ToString};
use hf_bits::internal::json::{Decimal, Json, about};
use hf_bits::{Error, Limit, Ranking, Result};
use hf_grammar::{Lengths, character_place};

fn check_characters(lengths: Lengths, text: &str) -> Result<usize> {
    let reasons =
        ["the string is shorter than `minLength`", "the string is longer than `maxLength`"];
    check_length(lengths, text.chars().count(), reasons)
}

impl Recorder<'_> {
    /// Records a value of a domain of numbers or of strings. It is kept out of the frames of the
    /// recursion.
    #[inline(never)]
    pub(super) fn scalar(&mut self, domain: &Domain, value: &Json) -> Result<()> {
        match (domain, value) {
            (Domain::Multiples(_, true), Json::Number(number)) if number.float_sign().is_some() => {
                Err(wrong("expected an integer, which in draft 4 has no point and no exponent"))
            }
            (Domain::Multiples(all, _), Json::Number(number)) => {
                all.rank(number, self.limits).map(|it| self.leaf(&it))
            }
            (Domain::Decimals(all), Json::Number(number)) => {
                all.rank(number, self.limits).map(|it| self.leaf(&it))
            }
            (Domain::Numbers, Json::Number(number)) => self.decimal(number),
            (&Domain::Characters(lengths, has_alphabet), Json::String(text)) => {
                self.characters(lengths, has_alphabet, text)
            }
            (Domain::Text(all), Json::String(text)) => self.text(all, text),
            _ if domain.only_type() == Some(Type::Number) => Err(wrong("expected a number")),
            _ => Err(wrong("expected a string")),
        }
    }

    pub(super) fn constant(&mut self, all: &Constants, value: &Json) -> Result<()> {
        // `Json::key` serializes the whole value, and nested unions would repeat that at every
        // level. So skip it for an array or object unless some constant has the same type.
        let is_large = matches!(value, Json::Array(_) | Json::Object(_));
        let may_be = !is_large || all.values.iter().any(|it| Type::of(it) == Type::of(value));
        let place = may_be.then(|| all.places.get(&value.key())).flatten().ok_or_else(|| {
            let may_be_listed =
                !is_large || all.forbidden.0.values().any(|it| *it == Type::of(value));
            let is_forbidden = may_be_listed && all.forbidden.0.contains_key(&value.key());
            let reason = if is_forbidden { all.forbidden.1 } else { all.refusal };
            match value {
                // Quote a short string, so that a stray space or an invisible character shows.
                Json::String(text) if text.len() <= 60 => about("", reason, format!("{text:?}")),
                _ => wrong(reason),
            }
        })?;
        self.tape.extend((!all.is_unit).then_some(*place as u64));
        Ok(())
    }

    /// Records an arbitrary decimal: a leaf with the zigzag encoding of its floor, and a flag for a
    /// fraction. A fraction follows as its number of digits minus 1, and then its digits, with the
    /// last digit reduced by 1.
    fn decimal(&mut self, number: &Decimal) -> Result<()> {
        let places = number.places();
        self.limits.check(Limit::Elements, places)?;
        let (units, one) =
            (number.units(places, self.limits)?, Decimal::one().units(places, self.limits)?);
        let (whole, rest) = num_integer::Integer::div_mod_floor(&units, &one);
        self.leaf(&zigzag(&whole));
        self.tape.push((places > 0).into());
        if places > 0 {
            // Adding `one` puts a 1 in front, which preserves the leading zeros and is skipped
            // below. Subtracting 1 maps the last digit, which is never 0, to the range 0 to 8.
            let digits = magnitude(&(rest + one - 1u8)).to_string();
            self.tape.push(places - 1);
            self.tape.extend(digits.bytes().skip(1).map(|digit| u64::from(digit - b'0')));
        }
        Ok(())
    }

    fn characters(&mut self, lengths: Lengths, has_alphabet: bool, text: &str) -> Result<()> {
        self.tape.push(check_characters(lengths, text)? as u64);
        let Some(alphabet) = self.model.alphabet.as_ref().filter(|_| has_alphabet) else {
            self.tape.extend(text.chars().map(character_place));
            return Ok(());
        };
        for character in text.chars() {
            let foreign = || {
                about(
                    "",
                    "the string has a character that is not in the alphabet",
                    format!("{character:?}"),
                )
            };
            self.tape.push(alphabet.place(character).ok_or_else(foreign)?);
        }
        Ok(())
    }

    fn text(&mut self, all: &Text, text: &str) -> Result<()> {
        const UNMATCHED: &str = "the string does not match the `pattern`";
        const NOT_PRINTABLE: &str =
            "the string does not match the `pattern`, whose wildcards match only printable ASCII";

        check_characters(all.lengths, text)?;
        match (all.strings.rank_within(text, self.limits), &all.source) {
            (Err(Error::Invalid(_)), Source::Pattern) => {
                Err(wrong(if text.chars().all(|it| matches!(it, ' '..='~')) {
                    UNMATCHED
                } else {
                    NOT_PRINTABLE
                }))
            }
            (Err(Error::Invalid(_)), Source::Format(name)) => Err(about(
                "",
                "the string is not among the listed values of its `format`",
                name.clone(),
            )),
            (Err(Error::Invalid(_)), Source::Several) => {
                Err(wrong("the string does not meet all the conditions on its characters"))
            }
            (rank, _) => rank.map(|rank| self.leaf(&rank)),
        }
    }
}
