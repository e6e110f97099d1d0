//! Validates a JSON document and records its tape, which is the first step of ranking.
//!
//! A tape is the flat list of `u64` tokens that encodes a value. The recorder follows the schema's
//! domains (the sets of values allowed at each place in a document), and `printer` is its inverse.
//! Below, a *leaf* is a big integer, written as its number of limbs (64-bit digits) and then the
//! limbs. The tokens for each domain are:
//! - constants: the index of the value, or nothing for a `const` or null;
//! - a union: the index of the alternative, and then the value;
//! - a number: a leaf with its rank, except in `Recorder::decimal`;
//! - a string: a leaf with its rank if there is a pattern, or else its length and its characters;
//! - an array: the items of its tuple, then the number of later items and those items, and then the
//!   index and the items of its ending. With `uniqueItems`, its Lehmer code stands for the items;
//! - an object: for each part, each declared property after a presence flag if it is not required,
//!   and then for each map its number of properties and their keys and values.
//!
//! An error starts with an empty JSON pointer, and each enclosing array or object prepends its
//! part.

use super::{blame, check_depth, rank_of_tape};
use crate::cases::{Presence, Repeats};
use crate::distinct::Taken;
use crate::domains::{Array, Domain, DomainId, Map, Members, Object};
use crate::model::Model;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::ToString, vec::Vec};
use hf_bits::internal::json::{Json, about, at, inside};
use hf_bits::internal::{Code, with_code};
use hf_bits::{Error, Limits, Nat, Natural, Result};
use hf_grammar::Lengths;

/// Returns the tape of `value`, or an error that says why `value` is not in `domain`.
pub(crate) fn record(
    model: &Model,
    domain: DomainId,
    value: &Json,
    limits: &Limits,
) -> Result<Vec<u64>> {
    let mut recorder =
        Recorder { model, limits, tape: Vec::new(), chosen: BTreeMap::new(), recorded: 0 };
    recorder.value(domain, value, 1).map(|()| recorder.tape)
}

pub(super) struct Recorder<'a> {
    pub(super) model: &'a Model,
    pub(super) limits: &'a Limits,
    pub(super) tape: Vec<u64>,
    /// Memoizes which alternative of a union matched an array or object, or why none did. Without
    /// it, trying the alternatives of nested unions in turn would take exponential time.
    chosen: BTreeMap<(DomainId, *const Json), Result<usize>>,
    /// How many properties of the innermost object its parts have recorded so far.
    recorded: usize,
}

/// Returns an error about the current value.
pub(super) fn wrong(reason: &'static str) -> Error {
    at("", reason)
}

/// Returns `length` if `lengths` allows it, and otherwise the first or the second error.
pub(super) fn check_length(
    lengths: Lengths,
    length: usize,
    [short, long]: [&'static str; 2],
) -> Result<usize> {
    match length as u64 {
        length if length < lengths.least => Err(wrong(short)),
        length if length > lengths.most => Err(wrong(long)),
        _ => Ok(length),
    }
}

/// Turns an error that says that a value is invalid into `Ok(Err(_))`, so that the caller can try
/// something else. Any other error ends the recording.
fn tried<T>(outcome: Result<T>) -> Result<Result<T>> {
    match outcome {
        Err(Error::Invalid(_)) | Ok(_) => Ok(outcome),
        Err(other) => Err(other),
    }
}

fn members(object: &Json) -> impl Iterator<Item = (&str, &Json)> {
    let all = if let Json::Object(members) = object { &members.all[..] } else { &[] };
    all.iter().map(|(name, value)| (name.as_str(), value))
}

impl Recorder<'_> {
    pub(super) fn leaf(&mut self, rank: &Nat) {
        rank.with_limbs(|limbs| {
            self.tape.push(limbs.len() as u64);
            self.tape.extend(limbs);
        });
    }

    fn value(&mut self, id: DomainId, value: &Json, depth: usize) -> Result<()> {
        let domain = &self.model.domains[id];
        // The parts of an object are not a level, although they have the depth of its properties.
        if !matches!(domain, Domain::Parts(_) | Domain::Members(_)) {
            check_depth(depth)?;
        }
        match (domain, value) {
            (Domain::Constants(all), _) => self.constant(all, value),
            (Domain::Choice(all) | Domain::Split(all), _) => self.choice(id, all, value, depth + 1),
            (Domain::Array(array), Json::Array(items)) => {
                self.items(id, array, (items, 0), depth + 1)
            }
            (Domain::Array(_), _) => Err(wrong("expected an array")),
            (Domain::Object(object), Json::Object(_)) => self.object(object, value, depth + 1),
            (Domain::Object(_), _) => {
                Err(with_code(wrong("expected an object"), Code::ExpectedObject))
            }
            (Domain::Parts(all), _) => {
                all.iter().try_for_each(|&part| self.value(part, value, depth))
            }
            (Domain::Members(members), _) => self.members(members, value, depth),
            (other, _) => self.scalar(other, value),
        }
    }

    /// Records `value` as the first of the alternatives `all` that accepts it.
    fn choice(&mut self, id: DomainId, all: &[DomainId], value: &Json, depth: usize) -> Result<()> {
        let (start, recorded, key) =
            (self.tape.len(), self.recorded, (id, core::ptr::from_ref(value)));
        let known = self.chosen.get(&key).cloned().transpose()?;
        let (mut outcome, mut failures) = (None, Vec::new());
        for place in known.map_or(0..all.len(), |place| place..place + 1) {
            self.tape.truncate(start);
            self.tape.push(place as u64);
            self.recorded = recorded;
            if let Err(error) = tried(self.value(all[place], value, depth))? {
                failures.push((all[place], error));
            } else {
                outcome = Some(place);
                break;
            }
        }
        let outcome =
            outcome.ok_or_else(|| blame::likeliest(&self.model.domains, id, failures, value));
        if matches!(value, Json::Array(_) | Json::Object(_)) {
            self.chosen.insert(key, outcome.clone());
        }
        outcome.map(drop)
    }

    /// Returns the rank of `value` in the separate grammar of `domain`, and records nothing.
    fn rank_apart(&mut self, domain: DomainId, value: &Json, depth: usize) -> Result<Nat> {
        let start = self.tape.len();
        self.value(domain, value, depth)?;
        rank_of_tape(&self.model.apart[&domain], &self.tape.split_off(start), self.limits)
    }

    /// Records `value` if it is in `domain`, and returns whether it is.
    fn is_recorded(&mut self, domain: DomainId, value: &Json, depth: usize) -> Result<bool> {
        let start = self.tape.len();
        let outcome = tried(self.value(domain, value, depth))?;
        Ok(outcome.inspect_err(|_| self.tape.truncate(start)).is_ok())
    }

    /// Records the items from the index `start` on as the array `id`.
    fn items(
        &mut self,
        id: DomainId,
        array: &Array,
        (items, start): (&[Json], usize),
        depth: usize,
    ) -> Result<()> {
        let Lengths { least, most } = array.later.map_or(Lengths { least: 0, most: 0 }, |it| it.1);
        let later = start + array.first.len();
        let lengths = Lengths {
            least: least.saturating_add(later as u64),
            most: most.saturating_add(later as u64),
        };
        check_length(
            lengths,
            items.len(),
            ["the array has too few items", "the array has too many items"],
        )?;
        for (at, &domain) in (start..).zip(&array.first) {
            self.value(domain, &items[at], depth)
                .map_err(|error| inside(error, &at.to_string()))?;
        }
        match array.later {
            None => Ok(()),
            Some((item, _)) if !array.endings.is_empty() => {
                self.until_ending(item, &array.endings, (items, later), depth)
            }
            Some((item, _)) if array.repeats != Repeats::Allowed => {
                self.distinct_items(id, item, array.repeats, items, depth)
            }
            Some((item, _)) => {
                self.tape.push((items.len() - later) as u64);
                (later..items.len()).try_for_each(|at| {
                    self.value(item, &items[at], depth)
                        .map_err(|error| inside(error, &at.to_string()))
                })
            }
        }
    }

    /// Records items as long as they are in `item`, and then the rest as one of the `endings`.
    #[inline(never)]
    fn until_ending(
        &mut self,
        item: DomainId,
        endings: &[DomainId],
        (items, mut at): (&[Json], usize),
        depth: usize,
    ) -> Result<()> {
        let (count, model) = (self.tape.len(), self.model);
        self.tape.push(0);
        while at < items.len() && self.is_recorded(item, &items[at], depth)? {
            (self.tape[count], at) = (self.tape[count] + 1, at + 1);
        }
        let next = items
            .get(at)
            .ok_or_else(|| wrong("no item is of the kind that the schema needs one of"))?;
        let start = self.tape.len();
        for (place, &id) in (0..).zip(endings) {
            if let Domain::Array(ending) = &model.domains[id]
                && self.is_recorded(ending.first[0], next, depth)?
            {
                self.tape.truncate(start);
                self.tape.push(place);
                return self.items(id, ending, (items, at), depth);
            }
        }
        self.value(item, next, depth).map_err(|error| inside(error, &at.to_string()))
    }

    /// Records the items of a set, or of an array with `uniqueItems`. Neither has a tuple.
    #[inline(never)]
    fn distinct_items(
        &mut self,
        id: DomainId,
        item: DomainId,
        repeats: Repeats,
        items: &[Json],
        depth: usize,
    ) -> Result<()> {
        let (mut seen, mut taken, mut code) = (BTreeSet::new(), Taken::default(), Vec::new());
        let arrangements = self.model.arrangements.get(&id);
        self.tape.extend(arrangements.is_none().then_some(items.len() as u64));
        for (at, value) in items.iter().enumerate() {
            let within = |error| inside(error, &at.to_string());
            let rank = if repeats == Repeats::Set {
                self.value(item, value, depth).map(|()| None)
            } else {
                self.rank_apart(item, value, depth).map(Some)
            };
            let rank = rank.map_err(within)?;
            if !seen.insert(value.key()) {
                return Err(within(wrong("the item is repeated")));
            } else if let Some(rank) = rank {
                code.push(taken.lowered(&rank)?);
                taken.take(rank, self.limits)?;
            }
        }
        match arrangements {
            Some(all) => self.leaf(&all.rank(&code, self.limits)?),
            None => code.iter().for_each(|digit| self.leaf(digit)),
        }
        Ok(())
    }

    fn object(&mut self, object: &Object, value: &Json, depth: usize) -> Result<()> {
        let outer = core::mem::take(&mut self.recorded);
        let outcome = self.value(object.body, value, depth);
        if core::mem::replace(&mut self.recorded, outer) == value.parts() {
            outcome
        } else {
            outcome.and_then(|()| self.unknown_key(object, value, depth))
        }
    }

    /// Returns the error for an object that has a property which none of its parts has recorded.
    #[inline(never)]
    fn unknown_key(&mut self, object: &Object, value: &Json, depth: usize) -> Result<()> {
        const UNKNOWN: &str =
            "the schema has no such property, and no `additionalProperties` that allows it";

        'names: for (name, _) in members(value).filter(|(name, _)| !object.declared.contains(*name))
        {
            let mut error = wrong(UNKNOWN);
            for &keys in &object.keys {
                match tried(self.value(keys, &Json::String(name.into()), depth))? {
                    Ok(()) => continue 'names,
                    Err(Error::Invalid(why)) if object.keys.len() == 1 => {
                        error = about(
                            "",
                            "the schema does not allow this key",
                            why.fault().to_string(),
                        );
                    }
                    Err(_) => {}
                }
            }
            return Err(inside(error, name));
        }
        Err(wrong(UNKNOWN))
    }

    fn members(&mut self, members: &Members, object: &Json, depth: usize) -> Result<()> {
        for property in &members.properties {
            let value = object.get(&property.name);
            self.tape.extend(
                (property.presence != Presence::Required).then_some(u64::from(value.is_some())),
            );
            self.recorded += usize::from(value.is_some());
            match value {
                Some(value) => self
                    .value(property.domain, value, depth)
                    .map_err(|error| inside(error, &property.name))?,
                None if property.presence == Presence::Optional => {}
                None => {
                    return Err(about(
                        "",
                        "a required property is missing",
                        format!("{:?}", property.name),
                    ));
                }
            }
        }
        if let Some(name) = members.absent.iter().find(|name| object.get(name).is_some()) {
            return Err(inside(
                wrong("only a branch of the schema that does not apply has this property"),
                name,
            ));
        }
        if members.maps.is_empty() { Ok(()) } else { self.maps(&members.maps, object, depth) }
    }

    /// Records the properties of `object` whose names are keys of the `maps`.
    #[inline(never)]
    fn maps(&mut self, maps: &[Map], object: &Json, depth: usize) -> Result<()> {
        const NO_ROOM: &str = "`maxProperties` leaves no room for this property";

        // The keys of the earlier maps that share their keys with the current one.
        let mut shared = Vec::new();
        for map in maps {
            let (start, mut count, taken) =
                (self.tape.len(), 0, Taken::from_iter(shared.iter().cloned()));
            self.tape.push(0);
            for (name, value) in members(object) {
                let entry = self.tape.len();
                let Some(rank) = self.key(map.keys, name, &taken, depth)? else { continue };
                let outcome = if map.count.most == 0 {
                    Err(wrong(NO_ROOM))
                } else {
                    tried(self.value(map.values, value, depth))?
                };
                match outcome {
                    Err(_) if map.shares_keys => self.tape.truncate(entry),
                    Err(error) => return Err(inside(error, name)),
                    Ok(()) => {
                        shared.extend(map.shares_keys.then_some(rank));
                        count += 1;
                    }
                }
            }
            let reasons =
                ["the object has too few properties", "the object has too many properties"];
            self.tape[start] = check_length(map.count, count, reasons)? as u64;
            self.recorded += count;
            shared.retain(|_| map.shares_keys);
        }
        Ok(())
    }

    /// Records `name` if it is in the domain `keys` and is not `taken`. It then returns its rank
    /// among the undeclared names, or 0 if `keys` is not a domain of `OtherKeys`.
    fn key(
        &mut self,
        keys: DomainId,
        name: &str,
        taken: &Taken,
        depth: usize,
    ) -> Result<Option<Nat>> {
        let text = || Json::String(name.into());
        let all = match &self.model.domains[keys] {
            Domain::OtherKeys(_, declared) if declared.contains(name) => return Ok(None),
            Domain::OtherKeys(all, _) => *all,
            _ => return Ok(self.is_recorded(keys, &text(), depth)?.then(Nat::default)),
        };
        let start = self.tape.len();
        let rank = tried(self.rank_apart(all, &text(), depth))?;
        self.tape.truncate(start);
        let Ok(rank) = rank.and_then(|rank| self.model.declared[&keys].lowered(&rank)) else {
            return Ok(None);
        };
        Ok(taken.lowered(&rank).ok().map(|code| self.leaf(&code)).and(Some(rank)))
    }
}
