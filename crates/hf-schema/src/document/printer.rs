//! Prints a tape as one line of compact JSON, which is the last step of unranking.
//!
//! A tape is the flat list of `u64` tokens that encodes a value. The printer reads it from the
//! front, guided by the schema's domains (the sets of values allowed at each place in a document).
//! It is the inverse of `recorder`, whose header describes the tokens.

use super::check_depth;
use crate::decimal::{Arithmetic, signed};
use crate::domains::{Array, Domain, DomainId, Object, Steps};
use crate::model::{Apart, Model};
use alloc::{collections::BTreeMap, string::String, vec::Vec};
use core::fmt::Write;
use hf_bits::internal::cast::index;
use hf_bits::internal::json::{Decimal, close, write_string};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::{Numbering, character_at};
use hf_perm::KPermutations;
use num_bigint::BigInt;

/// The length in bytes up to which a document is printed without being measured first.
const SHORT_BYTES: usize = 1 << 24;

/// Prints a document into an empty `text`.
///
/// A short tape can stand for a huge text, because a constant, a property name or the lower bound
/// of a range may be long and may occur very often. So once the text exceeds `SHORT_BYTES`, the
/// rest is only measured. If the total is within [`Limit::LineBytes`], a second pass prints it.
pub(crate) fn print(model: &Model, tape: &[u64], text: &mut String, limits: &Limits) -> Result<()> {
    let mut measure = Measure { from: SHORT_BYTES, dropped: 0 };
    Printer::new(model, limits, tape, text, &mut measure).value(0, 1)?;
    if text.len() <= SHORT_BYTES && measure.dropped == 0 {
        return Ok(());
    }
    let bytes = measure.dropped + text.len() as u64;
    limits.check(Limit::LineBytes, bytes)?;
    if measure.dropped == 0 {
        return Ok(());
    }
    text.clear();
    text.try_reserve_exact(index(bytes)).map_err(|_| Error::OutOfMemory)?;
    let never = &mut Measure { from: usize::MAX, dropped: 0 };
    Printer::new(model, limits, tape, text, never).value(0, 1)
}

/// The state of measuring a long document.
struct Measure {
    /// Once the text has more bytes than this, each further value is counted and dropped.
    from: usize,
    /// The bytes that have been dropped.
    dropped: u64,
}

struct Printer<'a> {
    model: &'a Model,
    limits: &'a Limits,
    /// The tokens that have not been read yet.
    tape: &'a [u64],
    text: &'a mut String,
    measure: &'a mut Measure,
    /// For each domain, the tokens and the printed length of the last value that was measured. A
    /// long list with a small rank repeats one value, and this cache saves printing it again each
    /// time.
    measured: BTreeMap<DomainId, (&'a [u64], u64)>,
}

/// Maps 0, 1, 2, 3, 4, … to 0, -1, 1, -2, 2, … (zigzag decoding).
fn unzigzag(rank: &Nat) -> Result<BigInt> {
    let half = signed(&rank.shift_right(1))?;
    Ok(if rank.low_word().is_multiple_of(2) { half } else { -half - 1u8 })
}

impl<'a> Printer<'a> {
    fn new(
        model: &'a Model,
        limits: &'a Limits,
        tape: &'a [u64],
        text: &'a mut String,
        measure: &'a mut Measure,
    ) -> Self {
        Self { model, limits, tape, text, measure, measured: BTreeMap::new() }
    }

    /// Reads one token.
    fn word(&mut self) -> Result<usize> {
        self.tape.split_off_first().map(|word| index(*word)).ok_or(Error::OutOfRange)
    }

    /// Reads a length, and then that many tokens.
    fn words(&mut self) -> Result<&'a [u64]> {
        let length = self.word()?;
        self.tape.split_off(..length).ok_or(Error::OutOfRange)
    }

    /// Reads a big integer, stored as its number of limbs (64-bit digits) and then the limbs.
    fn leaf(&mut self) -> Result<Nat> {
        Nat::from_limbs(self.words()?)
    }

    /// Reads one value of the domain `id`, and prints or measures it.
    #[inline]
    fn value(&mut self, id: DomainId, depth: usize) -> Result<()> {
        if self.text.len() > self.measure.from {
            self.measure_value(id, depth)
        } else {
            self.print_value(id, depth)
        }
    }

    /// Measures one value without keeping its text. One placeholder byte stays in the text, so that
    /// the commas around the value are handled as usual.
    #[cold]
    fn measure_value(&mut self, id: DomainId, depth: usize) -> Result<()> {
        let (tape, length, dropped) = (self.tape, self.text.len(), self.measure.dropped);
        let bytes = match self.measured.get(&id) {
            Some(&(same, bytes)) if tape.starts_with(same) => {
                self.tape = &tape[same.len()..];
                bytes
            }
            _ => {
                self.print_value(id, depth)?;
                let bytes = self.measure.dropped - dropped + (self.text.len() - length) as u64;
                self.measured.insert(id, (&tape[..tape.len() - self.tape.len()], bytes));
                bytes
            }
        };
        self.text.truncate(length);
        self.text.push('0');
        self.measure.dropped = dropped + bytes - 1;
        self.limits.check(Limit::LineBytes, self.measure.dropped + self.text.len() as u64)
    }

    fn print_value(&mut self, id: DomainId, depth: usize) -> Result<()> {
        check_depth(depth)?;
        match &self.model.domains[id] {
            Domain::Constants(all) => {
                let place = if all.is_unit { 0 } else { self.word()? };
                self.text.push_str(&all.texts[place]);
                Ok(())
            }
            Domain::Choice(all) => self.word().and_then(|place| self.value(all[place], depth + 1)),
            Domain::Steps(steps) => self.steps(steps),
            Domain::Decimals(_) => self.decimal(),
            Domain::Text(_, pattern) => self.string(pattern.as_ref()),
            Domain::Array(array) => self.array(id, array, depth + 1),
            Domain::Object(object) => self.object(id, object, depth + 1),
        }
    }

    /// Prints a multiple of a step. The tape has its distance in steps from the lower bound, or
    /// else from the upper bound. With no bound, the tape has the zigzag encoding of the
    /// multiplier.
    fn steps(&mut self, steps: &Steps) -> Result<()> {
        let rank = self.words()?;
        // A fast path for an integer that has a lower bound and fits in an `i64`.
        let in_a_word = || {
            let (&[rank], 0) = (rank, steps.step.places()) else { return None };
            let first = i64::try_from(steps.first.as_ref()?).ok()?;
            first.checked_add_unsigned(rank)?.checked_mul(i64::try_from(&steps.units).ok()?)
        };
        if let Some(integer) = in_a_word() {
            _ = write!(self.text, "{integer}");
            return Ok(());
        }
        let rank = Nat::from_limbs(rank)?;
        let taken = match (&steps.first, &steps.last) {
            (Some(first), _) => first + signed(&rank)?,
            (None, Some(last)) => last - signed(&rank)?,
            (None, None) => unzigzag(&rank)?,
        };
        Decimal::of_units(&(taken * &steps.units), steps.step.places()).write(self.text);
        Ok(())
    }

    /// Prints an arbitrary decimal. The tape has its floor, a flag for a fraction, the fraction's
    /// digits except the last, and then the last digit minus 1.
    fn decimal(&mut self) -> Result<()> {
        let (mut units, mut places) = (unzigzag(&self.leaf()?)?, 0);
        if self.word()? == 1 {
            let digits = self.words()?.iter().copied().chain([self.word()? as u64 + 1]);
            let digits = String::from_iter(
                digits.filter_map(|digit| char::from_digit(digit.try_into().ok()?, 10)),
            );
            places = digits.len() as u64;
            units = units * Decimal::one().units(places, self.limits)? + signed(&digits.parse()?)?;
        }
        Decimal::of_units(&units, places).write(self.text);
        Ok(())
    }

    fn string(&mut self, pattern: Option<&hf_strings::Strings>) -> Result<()> {
        if let Some(pattern) = pattern {
            let mut string = String::new();
            pattern.unrank_within(&self.leaf()?, &mut string, self.limits)?;
            write_string(string.chars(), self.text);
        } else {
            let characters = self.words()?.iter().filter_map(|&place| character_at(place));
            write_string(characters, self.text);
        }
        Ok(())
    }

    /// Prints the item or key that has `rank` in its separate grammar, `apart.grammar`.
    fn value_apart(
        &mut self,
        domain: DomainId,
        apart: &Apart,
        rank: &Nat,
        depth: usize,
    ) -> Result<()> {
        let tape = Numbering::PLAIN.unrank(&apart.grammar, rank, self.limits)?;
        Printer::new(self.model, self.limits, &tape, self.text, self.measure).value(domain, depth)
    }

    fn array(&mut self, id: DomainId, array: &Array, depth: usize) -> Result<()> {
        self.text.push('[');
        for &item in &array.first {
            self.value(item, depth)?;
            self.text.push(',');
        }
        match (array.later, self.model.apart.get(&id)) {
            (Some((item, lengths)), Some(apart)) => {
                self.arrangement(item, apart, index(lengths.least), depth)?;
            }
            (Some((item, _)), None) => {
                for _ in 0..self.word()? {
                    self.value(item, depth)?;
                    self.text.push(',');
                }
            }
            (None, _) => {}
        }
        close(self.text, ']');
        Ok(())
    }

    /// Prints the items of an array with `uniqueItems`. The tape has one rank for all of them,
    /// which orders such arrays by length and then as k-permutations of the possible items. `least`
    /// is the minimum length.
    fn arrangement(
        &mut self,
        item: DomainId,
        apart: &Apart,
        least: usize,
        depth: usize,
    ) -> Result<()> {
        let (rank, mut items) = (self.leaf()?, Vec::new());
        let longer = apart.marks.partition_point(|shorter| *shorter <= rank) - 1;
        let arrays = KPermutations::of(apart.count, least + longer);
        arrays.unrank_within(&rank.try_sub(&apart.marks[longer])?, &mut items, self.limits)?;
        for rank in items {
            self.value_apart(item, apart, &Nat::from(rank as u64), depth)?;
            self.text.push(',');
        }
        Ok(())
    }

    fn object(&mut self, id: DomainId, object: &Object, depth: usize) -> Result<()> {
        self.text.push('{');
        for property in &object.properties {
            if property.is_required || self.word()? == 1 {
                self.text.push_str(&property.label);
                self.value(property.domain, depth)?;
                self.text.push(',');
            }
        }
        if let Some(([keys, values], _)) = object.others {
            for _ in 0..self.word()? {
                self.key(id, keys, depth)?;
                self.text.push(':');
                self.value(values, depth)?;
                self.text.push(',');
            }
        }
        close(self.text, '}');
        Ok(())
    }

    /// Prints the key of an undeclared property. If the object has declared properties too, the
    /// rank on the tape skips their names, so the skipped ranks are added back.
    fn key(&mut self, object: DomainId, keys: DomainId, depth: usize) -> Result<()> {
        let Some(apart) = self.model.apart.get(&object) else { return self.value(keys, depth) };
        let past_names = |rank: Nat, name: &Nat| if *name <= rank { rank + 1 } else { rank };
        let rank = apart.marks.iter().fold(self.leaf()?, past_names);
        self.value_apart(keys, apart, &rank, depth)
    }
}
