//! Validates a JSON document and records its tape, which is the first step of ranking.
//!
//! A tape is the flat list of `u64` tokens that encodes a value. The recorder follows the schema's
//! domains (the sets of values allowed at each place in a document), and `printer` is its inverse.
//! Below, a *leaf* is a big integer, written as its number of limbs (64-bit digits) and then the
//! limbs. The tokens for each domain are:
//! - constants: the index of the value, or nothing for a `const` or null;
//! - a union: the index of the alternative, and then the value;
//! - a number: see `Recorder::steps` and `Recorder::decimal`;
//! - a string: a leaf with its rank if there is a pattern, or else its length and its characters;
//! - an array: the items of its tuple, then the number of later items and those items. An array
//!   with `uniqueItems` is a single leaf instead;
//! - an object: each declared property, after a presence flag if it is optional, and then the
//!   number of other properties and their keys and values.
//!
//! An error starts with an empty JSON pointer, and each enclosing array or object prepends its
//! part.

use super::{check_depth, rank_of_tape};
use crate::decimal::{Arithmetic, magnitude};
use crate::domains::{Array, Constants, Domain, DomainId, Object, Repeats, Steps};
use crate::keywords::Type;
use crate::model::{Apart, Model};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, string::ToString, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::json::{Decimal, Json, Members, about, at, child, inside};
use hf_bits::internal::{Code, with_code};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::{Lengths, character_place};
use hf_perm::KPermutations;
use hf_strings::Strings;
use num_bigint::{BigInt, Sign};

/// Returns the tape of `value`, or an error that says why `value` is not in `domain`.
pub(crate) fn record(
    model: &Model,
    domain: DomainId,
    value: &Json,
    limits: &Limits,
) -> Result<Vec<u64>> {
    let mut recorder = Recorder { model, limits, tape: Vec::new(), chosen: BTreeMap::new() };
    recorder.value(domain, value, 1).map(|()| recorder.tape)
}

struct Recorder<'a> {
    model: &'a Model,
    limits: &'a Limits,
    tape: Vec<u64>,
    /// Memoizes which alternative of a union matched an array or object, or why none did. Without
    /// it, trying the alternatives of nested unions in turn would take exponential time.
    chosen: BTreeMap<(DomainId, *const Json), Result<usize>>,
}

/// Returns an error about the current value.
fn wrong(reason: &'static str) -> Error {
    at("", reason)
}

fn check_length(lengths: Lengths, length: usize, [short, long]: [&'static str; 2]) -> Result<()> {
    match length as u64 {
        length if length < lengths.least => Err(wrong(short)),
        length if length > lengths.most => Err(wrong(long)),
        _ => Ok(()),
    }
}

/// Maps 0, -1, 1, -2, 2, … to 0, 1, 2, 3, 4, … (zigzag encoding).
fn zigzag(integer: &BigInt) -> Nat {
    magnitude(&(integer * 2u8 + u8::from(integer.sign() == Sign::Minus)))
}

impl Recorder<'_> {
    fn leaf(&mut self, rank: &Nat) {
        rank.with_limbs(|limbs| {
            self.tape.push(limbs.len() as u64);
            self.tape.extend(limbs);
        });
    }

    fn value(&mut self, id: DomainId, value: &Json, depth: usize) -> Result<()> {
        check_depth(depth)?;
        match (&self.model.domains[id], value) {
            (Domain::Constants(all), _) => self.constant(all, value),
            (Domain::Choice(all), _) => self.choice(id, all, value, depth + 1),
            (Domain::Steps(steps), Json::Number(number)) => self.steps(steps, number),
            (Domain::Decimals(_), Json::Number(number)) => self.decimal(number),
            (Domain::Text(lengths, pattern), Json::String(text)) => {
                self.text(*lengths, pattern.as_ref(), text)
            }
            (Domain::Array(array), Json::Array(items)) => self.array(id, array, items, depth + 1),
            (Domain::Object(object), Json::Object(members)) => {
                self.object(id, object, members, depth + 1)
            }
            (Domain::Steps(_) | Domain::Decimals(_), _) => Err(wrong("expected a number")),
            (Domain::Text(..), _) => Err(wrong("expected a string")),
            (Domain::Array(_), _) => Err(wrong("expected an array")),
            (Domain::Object(_), _) => {
                Err(with_code(wrong("expected an object"), Code::ExpectedObject))
            }
        }
    }

    fn constant(&mut self, all: &Constants, value: &Json) -> Result<()> {
        // `Json::key` serializes the whole value, and nested unions would repeat that at every
        // level. So skip it for an array or object unless some constant has the same type.
        let is_large = matches!(value, Json::Array(_) | Json::Object(_));
        let may_be = !is_large || all.values.iter().any(|it| Type::of(it) == Type::of(value));
        let place = may_be.then(|| all.places.get(&value.key())).flatten().ok_or_else(|| {
            let may_be_listed =
                !is_large || all.forbidden.values().any(|it| *it == Type::of(value));
            let reason = if !(may_be_listed && all.forbidden.contains_key(&value.key())) {
                all.refusal
            } else if all.is_const {
                "the value is the `const`, but another keyword of the schema forbids it"
            } else {
                "the value is in the `enum`, but another keyword of the schema forbids it"
            };
            match value {
                // Quote a short string, so that a stray space or an invisible character shows.
                Json::String(text) if text.len() <= 60 => about("", reason, format!("{text:?}")),
                _ => wrong(reason),
            }
        })?;
        self.tape.extend((!all.is_unit).then_some(*place as u64));
        Ok(())
    }

    /// Records `value` as the first of the alternatives `all` that accepts it.
    fn choice(&mut self, id: DomainId, all: &[DomainId], value: &Json, depth: usize) -> Result<()> {
        let (start, key) = (self.tape.len(), (id, core::ptr::from_ref(value)));
        let known = self.chosen.get(&key).cloned().transpose()?;
        let (mut outcome, mut failures) = (None, Vec::new());
        for place in known.map_or(0..all.len(), |place| place..place + 1) {
            self.tape.truncate(start);
            self.tape.push(place as u64);
            match self.value(all[place], value, depth) {
                Err(error @ Error::Invalid(_)) => failures.push((all[place], error)),
                other => {
                    outcome = Some(other.map(|()| place)?);
                    break;
                }
            }
        }
        let outcome = outcome.ok_or_else(|| self.likeliest(failures, value));
        if matches!(value, Json::Array(_) | Json::Object(_)) {
            self.chosen.insert(key, outcome.clone());
        }
        outcome.map(drop)
    }

    /// Picks the error to report when every alternative of a union has failed.
    ///
    /// If exactly one alternative has the value's type and matches its tags, that alternative's
    /// error is the most useful. A tag is a required property with a single allowed value, such as
    /// `"kind": "cat"`. Otherwise the error is a general one.
    fn likeliest(&self, mut failures: Vec<(DomainId, Error)>, value: &Json) -> Error {
        let domains = &self.model.domains;
        if failures.is_empty() {
            return wrong("the schema allows no value here");
        }
        let has_tags = |object: &Object| {
            object.properties.iter().filter(|it| it.is_required).all(|it| {
                match (&domains[it.domain], value.get(&it.name)) {
                    (Domain::Constants(tag), found) if tag.values.len() == 1 => {
                        found.is_some_and(|it| tag.places.contains_key(&it.key()))
                    }
                    _ => true,
                }
            })
        };
        let is_like = |one: Type| one.common(Type::of(value)).is_some();
        failures.retain(|(domain, _)| match &domains[*domain] {
            Domain::Constants(all) => all.values.iter().map(Type::of).any(is_like),
            Domain::Object(object) => is_like(Type::Object) && has_tags(object),
            other => other.only_type().is_none_or(is_like),
        });
        let only = failures.pop().filter(|_| failures.is_empty());
        only.map_or_else(|| wrong("the value is none of the alternatives"), |(_, error)| error)
    }

    /// Records a multiple of a step as a leaf: its distance in steps from the lower bound, or else
    /// from the upper bound. With no bound, the leaf is the zigzag encoding of `number / step`.
    fn steps(&mut self, steps: &Steps, number: &Decimal) -> Result<()> {
        if !steps.interval.contains(number) {
            return Err(wrong("the number is outside its bounds"));
        }
        let found = (number.places() <= steps.step.places())
            .then(|| number.steps(&steps.step, self.limits));
        let Some((taken, true)) = found.transpose()? else {
            if steps.step == Decimal::one() {
                return Err(wrong("expected an integer"));
            }
            let mut step = String::new();
            steps.step.write(&mut step);
            return Err(about("", "the number is not a multiple of the `multipleOf` step", step));
        };
        let origin = steps.first.as_ref().or(steps.last.as_ref());
        self.leaf(&origin.map_or_else(|| zigzag(&taken), |origin| magnitude(&(&taken - origin))));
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

    fn text(&mut self, lengths: Lengths, pattern: Option<&Strings>, text: &str) -> Result<()> {
        const UNMATCHED: &str = "the string does not match the `pattern`";
        const NOT_PRINTABLE: &str =
            "the string does not match the `pattern`, whose wildcards match only printable ASCII";

        let length = text.chars().count();
        check_length(
            lengths,
            length,
            ["the string is shorter than `minLength`", "the string is longer than `maxLength`"],
        )?;
        match pattern.map(|pattern| pattern.rank_within(text, self.limits)) {
            Some(Err(Error::Invalid(_))) => {
                let is_printable = text.chars().all(|it| matches!(it, ' '..='~'));
                return Err(wrong(if is_printable { UNMATCHED } else { NOT_PRINTABLE }));
            }
            Some(rank) => self.leaf(&rank?),
            None => {
                self.tape.push(length as u64);
                self.tape.extend(text.chars().map(character_place));
            }
        }
        Ok(())
    }

    fn array(&mut self, id: DomainId, array: &Array, items: &[Json], depth: usize) -> Result<()> {
        check_length(
            array.lengths(),
            items.len(),
            ["the array has too few items", "the array has too many items"],
        )?;
        let (apart, mut ranks, mut seen) = (self.model.apart.get(&id), Vec::new(), BTreeSet::new());
        for (place, item) in items.iter().enumerate() {
            let Some(domain) = array.item(place) else { break };
            if place == array.first.len() && apart.is_none() {
                self.tape.push((items.len() - place) as u64);
            }
            let start = self.tape.len();
            let within = |error| inside(error, &place.to_string());
            self.value(domain, item, depth).map_err(within)?;
            if array.repeats != Repeats::Allowed && !seen.insert(item.key()) {
                return Err(within(wrong("the item is repeated")));
            }
            if let Some(apart) = apart {
                ranks.push(index(self.take_rank(apart, start)?.low_word()));
            }
        }
        match apart {
            Some(apart) => self.arrangement(apart, &ranks, index(array.lengths().least))?,
            None if array.later.is_some() && items.len() == array.first.len() => self.tape.push(0),
            None => {}
        }
        Ok(())
    }

    /// Records an array with `uniqueItems` as one leaf, given the `ranks` of its items. Such arrays
    /// are ordered by length, from the minimum length `least`, and then as k-permutations.
    fn arrangement(&mut self, items: &Apart, ranks: &[usize], least: usize) -> Result<()> {
        let rank =
            KPermutations::of(items.count, ranks.len()).rank_within::<Nat>(ranks, self.limits);
        let rank = rank.map_err(|error| {
            if let Error::Invalid(_) = error {
                wrong("two items differ only in the order of a set within them")
            } else {
                error
            }
        })?;
        self.leaf(&(rank + &items.marks[ranks.len() - least]));
        Ok(())
    }

    /// Removes the value that was recorded from index `start` of the tape, and returns its rank in
    /// the separate grammar `apart.grammar`.
    fn take_rank(&mut self, apart: &Apart, start: usize) -> Result<Nat> {
        rank_of_tape(&apart.grammar, &self.tape.split_off(start), self.limits)
    }

    fn object(
        &mut self,
        id: DomainId,
        object: &Object,
        members: &Members,
        depth: usize,
    ) -> Result<()> {
        for property in &object.properties {
            let value = members.get(&property.name);
            self.tape.extend((!property.is_required).then_some(u64::from(value.is_some())));
            match value {
                Some(value) => {
                    self.value(property.domain, value, depth)
                        .map_err(|error| inside(error, &property.name))?;
                }
                None if property.is_required => {
                    return Err(about(
                        "",
                        "a required property is missing",
                        format!("{:?}", property.name),
                    ));
                }
                None => {}
            }
        }
        self.others(id, object, members, depth)
    }

    /// Records the properties that the schema does not declare.
    fn others(
        &mut self,
        id: DomainId,
        object: &Object,
        members: &Members,
        depth: usize,
    ) -> Result<()> {
        const UNKNOWN: &str =
            "the schema has no such property, and no `additionalProperties` that allows it";
        const NO_ROOM: &str = "`maxProperties` leaves no room for this property";

        let others = Vec::from_iter(
            members.all.iter().filter(|(name, _)| !object.places.contains_key(name)),
        );
        let Some(([keys, values], lengths)) = object.others else {
            let reason = if object.is_closed { UNKNOWN } else { NO_ROOM };
            return others.first().map_or(Ok(()), |(name, _)| Err(at(&child("", name), reason)));
        };
        check_length(
            lengths,
            others.len(),
            ["the object has too few properties", "the object has too many properties"],
        )?;
        self.tape.push(others.len() as u64);
        for (name, value) in others {
            self.key(id, keys, name, depth)
                .and_then(|()| self.value(values, value, depth))
                .map_err(|error| inside(error, name))?;
        }
        Ok(())
    }

    /// Records the key of an undeclared property. If the object has declared properties too, the
    /// key becomes a leaf with its rank among the keys that are not declared names.
    fn key(&mut self, object: DomainId, keys: DomainId, name: &str, depth: usize) -> Result<()> {
        let start = self.tape.len();
        self.value(keys, &Json::String(name.into()), depth).map_err(|error| match error {
            Error::Invalid(why) => {
                about("", "the key is not one of the `propertyNames`", why.fault().to_string())
            }
            other => other,
        })?;
        if let Some(apart) = self.model.apart.get(&object) {
            let rank = self.take_rank(apart, start)?;
            self.leaf(&(&rank - apart.marks.partition_point(|name| *name < rank) as u64)?);
        }
        Ok(())
    }
}
