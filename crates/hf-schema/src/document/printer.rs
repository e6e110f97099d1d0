//! Prints a tape as one line of compact JSON, which is the last step of unranking.
//!
//! A tape is the flat list of `u64` tokens that encodes a value. The printer reads it from the
//! front, guided by the schema's domains (the sets of values allowed at each place in a document).
//! It is the inverse of `recorder`, whose header describes the tokens.

use super::check_depth;
use crate::cases::{Presence, Repeats};
use crate::distinct::Taken;
use crate::domains::{Array, Domain, DomainId, Map, Members};
use crate::model::Model;
use crate::numbers::{Arithmetic, signed, unzigzag};
use alloc::{collections::BTreeMap, string::String, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::json::{Decimal, close, write_string};
use hf_bits::{Error, Limit, Limits, Nat, Natural, Ranking, Result};
use hf_grammar::{Lengths, Numbering, character_at};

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

/// The position of each property of an object, and the offset in the text at which it starts.
type Starts = Vec<(usize, usize)>;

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
            Domain::Choice(all) | Domain::Split(all) => {
                self.word().and_then(|place| self.value(all[place], depth + 1))
            }
            Domain::Array(array) => {
                self.text.push('[');
                self.items(id, array, depth + 1).map(|()| close(self.text, ']'))
            }
            Domain::Object(object) => self.object(object.body, depth + 1),
            other => self.scalar(other),
        }
    }

    /// Prints a number or a string. It is kept out of the frames of the recursion.
    #[inline(never)]
    fn scalar(&mut self, domain: &Domain) -> Result<()> {
        match domain {
            Domain::Multiples(all, _) => all.write(self.words()?, self.text)?,
            Domain::Numbers => self.decimal()?,
            Domain::Decimals(all) => all.unrank(&self.leaf()?, self.limits)?.write(self.text),
            &Domain::Characters(lengths, has_alphabet) => {
                let (places, alphabet) =
                    (self.words()?, self.model.alphabet.as_ref().filter(|_| has_alphabet));
                check_reach(lengths, places.len())?;
                match alphabet {
                    Some(alphabet) => {
                        write_string(places.iter().filter_map(|&it| alphabet.at(it)), self.text);
                    }
                    None => {
                        write_string(places.iter().filter_map(|&it| character_at(it)), self.text);
                    }
                }
            }
            Domain::Text(text) => {
                let mut string = String::new();
                text.strings.unrank_within(&self.leaf()?, &mut string, self.limits)?;
                write_string(string.chars(), self.text);
            }
            _ => unreachable!("a part of an object is printed by `part`"),
        }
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

    /// Prints the item or key that has `rank` in the separate grammar of `domain`.
    fn value_apart(&mut self, domain: DomainId, rank: &Nat, depth: usize) -> Result<()> {
        let tape = Numbering::PLAIN.unrank(&self.model.apart[&domain], rank, self.limits)?;
        Printer::new(self.model, self.limits, &tape, self.text, self.measure).value(domain, depth)
    }

    /// Prints the items of the array `id`, each followed by a comma.
    fn items(&mut self, id: DomainId, array: &Array, depth: usize) -> Result<()> {
        for &item in &array.first {
            self.value(item, depth)?;
            self.text.push(',');
        }
        match array.later {
            Some((item, _)) if array.repeats == Repeats::Unique => {
                self.distinct_items(id, item, depth)?;
            }
            Some((item, lengths)) => {
                for _ in 0..self.word().and_then(|length| check_reach(lengths, length))? {
                    self.value(item, depth)?;
                    self.text.push(',');
                }
            }
            None => {}
        }
        if array.endings.is_empty() {
            return Ok(());
        }
        let (id, model) = (array.endings[self.word()?], self.model);
        if let Domain::Array(ending) = &model.domains[id] {
            self.items(id, ending, depth)
        } else {
            Ok(())
        }
    }

    /// Prints the items of an array with `uniqueItems`. The tape has their Lehmer code, either as a
    /// list or as its rank among the arrangements.
    #[inline(never)]
    fn distinct_items(&mut self, id: DomainId, item: DomainId, depth: usize) -> Result<()> {
        let code: Vec<Nat> = match self.model.arrangements.get(&id) {
            Some(all) => all.unrank(self.leaf()?, self.limits)?,
            None => (0..self.word()?).map(|_| self.leaf()).collect::<Result<_>>()?,
        };
        let mut taken = Taken::default();
        for digit in code {
            let rank = taken.raised(digit);
            self.value_apart(item, &rank, depth)?;
            self.text.push(',');
            taken.take(rank, self.limits)?;
        }
        Ok(())
    }

    fn object(&mut self, body: DomainId, depth: usize) -> Result<()> {
        self.text.push('{');
        if let Domain::Members(members) = &self.model.domains[body] {
            self.members(members, None, depth)?;
        } else {
            let mut starts = Starts::new();
            self.part(body, &mut starts, depth)?;
            sort_properties(self.text, &starts);
        }
        close(self.text, '}');
        Ok(())
    }

    /// Prints the properties of a part of an object, each followed by a comma.
    fn part(&mut self, id: DomainId, starts: &mut Starts, depth: usize) -> Result<()> {
        match &self.model.domains[id] {
            Domain::Choice(all) | Domain::Split(all) => {
                check_depth(depth)?;
                self.word().and_then(|place| self.part(all[place], starts, depth + 1))
            }
            Domain::Parts(all) => all.iter().try_for_each(|&part| self.part(part, starts, depth)),
            Domain::Members(members) => self.members(members, Some(starts), depth),
            _ => unreachable!("a part of an object is one of those"),
        }
    }

    fn members(
        &mut self,
        members: &Members,
        mut starts: Option<&mut Starts>,
        depth: usize,
    ) -> Result<()> {
        for property in &members.properties {
            if property.presence == Presence::Required || self.word()? == 1 {
                starts.iter_mut().for_each(|all| all.push((property.position, self.text.len())));
                self.text.push_str(&property.label);
                self.value(property.domain, depth)?;
                self.text.push(',');
            }
        }
        starts.iter_mut().for_each(|all| all.push((usize::MAX, self.text.len())));
        if members.maps.is_empty() { Ok(()) } else { self.maps(&members.maps, depth) }
    }

    #[inline(never)]
    fn maps(&mut self, maps: &[Map], depth: usize) -> Result<()> {
        // The keys of the earlier maps that share their keys with the current one.
        let mut shared = Vec::new();
        for map in maps {
            let taken = Taken::from_iter(shared.iter().cloned());
            for _ in 0..self.word().and_then(|count| check_reach(map.count, count))? {
                if let Domain::OtherKeys(keys, _) = self.model.domains[map.keys] {
                    let rank = taken.raised(self.leaf()?);
                    shared.extend(map.shares_keys.then(|| rank.clone()));
                    self.value_apart(keys, &self.model.declared[&map.keys].raised(rank), depth)?;
                } else {
                    self.value(map.keys, depth)?;
                }
                self.text.push(':');
                self.value(map.values, depth)?;
                self.text.push(',');
            }
            shared.retain(|_| map.shares_keys);
        }
        Ok(())
    }
}

/// Returns `length` if `lengths` allows it. A list that has too many values to count is treated as
/// infinite, so a rank of over 65,536 bits can be past its last value.
fn check_reach(lengths: Lengths, length: usize) -> Result<usize> {
    if length as u64 <= lengths.most { Ok(length) } else { Err(Error::OutOfRange) }
}

/// Puts the properties at the end of `text` into the order of their positions.
#[inline(never)]
fn sort_properties(text: &mut String, starts: &Starts) {
    let ends = starts.iter().skip(1).map(|(_, start)| *start).chain([text.len()]);
    let mut all = Vec::from_iter(
        starts.iter().zip(ends).map(|(&(position, start), end)| (position, start..end)),
    );
    all.retain(|(_, bytes)| !bytes.is_empty());
    if let Some(start) = all.first().map(|(_, bytes)| bytes.start)
        && !all.is_sorted_by_key(|it| it.0)
    {
        all.sort_by_key(|(position, _)| *position);
        let sorted = String::from_iter(all.into_iter().map(|(_, bytes)| &text[bytes]));
        text.replace_range(start.., &sorted);
    }
}
