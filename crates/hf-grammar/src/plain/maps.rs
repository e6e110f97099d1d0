//! Converts between the rank of a map and the ranks of its keys and values, in the plain order.
//!
//! A set is a map whose value type has exactly one value. The grammar has chosen one of four
//! methods (`Way`) for each map type. With `n` possible keys, `v` possible values and `k` entries,
//! they are:
//!
//! - `Digits`: the rank is a number in base `v + 1` with one digit for each possible key. For a
//!   set, that is a bit mask.
//! - `Counted`: the keys are ranked as a `k`-subset of `n`, by the combinatorial number system. If
//!   `v` is finite, maps are ordered by `k`, then by the keys, then by the values. Otherwise `k` is
//!   encoded in the low bits of the rank, as the length of a list is.
//! - `Gaps`, if `n` is infinite: the map is ranked as the list of its entries, with each key
//!   replaced by its gap from the previous key. The keys 2, 3, 7 become 2, 0, 3.
//! - `Listed`, if `n` is finite but at least 2^32: the map is ranked as a list of entries. The
//!   module `strata` makes that a bijection, although the keys of a list may be in any order.

use super::strata::{Entry, Strata};
use super::{digits, lists, tuples};
use crate::budget::{LongRanks, check_held_bits};
use crate::grammar::{Collection, Grammar, Maps, Part, Way, power};
use crate::number::Number;
use crate::subsets;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{limbs, memory, radix};
use hf_bits::{Limits, Nat, Result};

/// Ranks and unranks the values of one map type.
pub(super) struct Map<'a> {
    layout: &'a Collection,
    /// The number of possible keys, or `None` if there are infinitely many.
    keys: Option<&'a Number>,
    /// The number of possible values for one key, or `None` if there are infinitely many.
    values: Option<&'a Number>,
    limits: &'a Limits,
}

impl<'a> Map<'a> {
    pub(super) fn of(grammar: &'a Grammar, part: &'a Part, limits: &'a Limits) -> Self {
        let count = |child: usize| grammar.count(part.node.children()[child]);
        Self { layout: &part.layout.collection, keys: count(0), values: count(1), limits }
    }

    /// Returns the rank of a map. The `entries` must be sorted by key.
    pub(super) fn rank(&self, mut entries: Vec<Entry>) -> Result<Number> {
        match (self.layout.way, self.keys, self.values) {
            _ if entries.is_empty() => Ok(Number::ZERO),
            (Way::Digits, _, Some(values)) => self.rank_digits(entries, values),
            (Way::Listed, Some(keys), _) => self.rank_list(self.strata(keys).list_of(entries)?),
            (_, Some(keys), _) => self.rank_counted(entries, keys),
            (_, None, _) => {
                for later in (1..entries.len()).rev() {
                    let gap = entries[later].0.take().minus(&entries[later - 1].0);
                    entries[later].0 = gap.minus(&Number::ONE);
                }
                self.rank_list(entries)
            }
        }
    }

    /// Returns the entries of the map that has this rank, sorted by key.
    ///
    /// Before the entries are built, `foresee` is called with a lower bound on their number, so
    /// that the caller can refuse a map that is too large.
    ///
    /// `gained_bits` accumulates the bits that the keys have beyond those in the rank, so that they
    /// can be limited too. Keys can be much longer than the rank, because one long gap makes all
    /// later keys long, and because `strata` turns short keys into long ones.
    pub(super) fn unrank(
        &self,
        rank: Number,
        foresee: &dyn Fn(u64) -> Result<()>,
        gained_bits: &mut u64,
    ) -> Result<Vec<Entry>> {
        match (self.layout.way, self.keys, self.values) {
            _ if rank.is_zero() && self.layout.lengths.least == 0 => Ok(Vec::new()),
            (Way::Digits, _, Some(values)) => Self::unrank_digits(rank, values, foresee),
            (Way::Listed, Some(keys), _) => {
                // If the values are finite, each entry already takes a whole key's bits in the
                // rank, so nothing is gained.
                let each = self.values.map_or(keys.bit_length().saturating_sub(64), |_| 0);
                self.strata(keys).map_of(self.unrank_list(rank, foresee)?, |length| {
                    foresee(length)?;
                    self.gain(gained_bits, length.saturating_mul(each))
                })
            }
            (_, Some(keys), _) => self.unrank_counted(rank, keys, foresee),
            (_, None, _) => {
                let mut entries = self.unrank_list(rank, foresee)?;
                for later in 1..entries.len() {
                    let gap = entries[later].0.take();
                    let gap_bits = gap.bit_length().max(64);
                    entries[later].0 = gap.plus(&entries[later - 1].0).plus(&Number::ONE);
                    self.gain(gained_bits, entries[later].0.bit_length().saturating_sub(gap_bits))?;
                }
                Ok(entries)
            }
        }
    }

    fn gain(&self, gained_bits: &mut u64, bits: u64) -> Result<()> {
        *gained_bits = gained_bits.saturating_add(bits);
        check_held_bits(*gained_bits, self.limits)
    }

    fn strata(&self, keys: &'a Number) -> Strata<'a> {
        Strata { keys, least: self.layout.lengths.least }
    }

    /// Ranks `entries` as a list, in which each entry is ranked as the tuple `(key, value)`.
    fn rank_list(&self, entries: Vec<Entry>) -> Result<Number> {
        let (length, mut stack, mut long) = (entries.len(), Vec::new(), LongRanks::default());
        memory::reserve_exact(&mut stack, length + 1)?;
        for (key, value) in entries.into_iter().rev() {
            let entry = match (self.keys, self.values) {
                (_, Some(values)) => key.times(values)?.plus(&value),
                (Some(keys), None) => value.times(keys)?.plus(&key),
                (None, None) => tuples::concat(key, value, self.limits)?,
            };
            if let Number::Limbs(_) = entry {
                long.add(stack.len(), entry.bit_length(), self.limits)?;
            }
            stack.push(entry);
        }
        lists::join(self.layout, &mut stack, length, self.limits)
    }

    fn unrank_list(&self, rank: Number, foresee: &dyn Fn(u64) -> Result<()>) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        lists::split(self.layout, rank, self.limits, foresee, &mut |rank| {
            let entry = match (self.keys, self.values) {
                (_, Some(values)) => rank.over(values),
                (Some(keys), None) => rank.over(keys).map(|(value, key)| (key, value)),
                (None, None) => tuples::unconcat(rank),
            };
            memory::push(&mut entries, entry?)
        })?;
        entries.reverse();
        Ok(entries)
    }

    /// Ranks a map by `Way::Digits`. The digit at the position of a key is 0 if the key is absent,
    /// and otherwise the rank of its value plus 1.
    fn rank_digits(&self, entries: Vec<Entry>, values: &Number) -> Result<Number> {
        let place = |entry: &Entry| entry.0.limbs()[0];
        let places = index(entries.last().map_or(0, place) + 1);
        match values.clone().plus(&Number::ONE) {
            Number::Word(2) => {
                let mut bits = memory::zeroed(places.div_ceil(64))?;
                entries.iter().for_each(|entry| limbs::or_at(&mut bits, place(entry), 1));
                Ok(Number::new(bits))
            }
            Number::Word(base) => {
                let digit = |at: usize| {
                    let found = entries.binary_search_by_key(&(at as u64), place);
                    found.map_or(0, |entry| entries[entry].1.limbs()[0] + 1)
                };
                Ok(Number::from(&radix::compose::<Nat>(places, |_| base, digit, self.limits)?))
            }
            base @ Number::Limbs(_) => {
                let mut all = memory::zeroed(places)?;
                for entry in entries {
                    let at = index(place(&entry));
                    all[at] = entry.1.plus(&Number::ONE);
                }
                digits::compose(&all, &base, self.limits)
            }
        }
    }

    fn unrank_digits(
        rank: Number,
        values: &Number,
        foresee: &dyn Fn(u64) -> Result<()>,
    ) -> Result<Vec<Entry>> {
        let (mut entries, mut place) = (Vec::new(), 0);
        if *values == Number::ONE {
            let length = limbs::count_ones(rank.limbs());
            foresee(length)?;
            memory::reserve_exact(&mut entries, index(length))?;
            let add = |key| entries.push((Number::Word(key), Number::ZERO));
            limbs::for_each_one(rank.limbs().iter().copied(), add);
            return Ok(entries);
        }
        digits::decompose(rank, &values.clone().plus(&Number::ONE), &mut |digit| {
            if !digit.is_zero() {
                foresee(entries.len() as u64 + 1)?;
                memory::push(&mut entries, (Number::Word(place), digit.minus(&Number::ONE)))?;
            }
            place += 1;
            Ok(())
        })?;
        Ok(entries)
    }

    fn rank_counted(&self, entries: Vec<Entry>, keys: &Number) -> Result<Number> {
        let (length, lengths, limits) = (entries.len(), self.layout.lengths, self.limits);
        let chosen = entries.iter().map(|(key, _)| key.to_nat()).collect::<Result<Vec<_>>>()?;
        let subset = Number::from(&subsets::rank(&chosen, limits)?);
        let mut stack = Vec::from_iter(entries.into_iter().rev().map(|(_, value)| value));
        let Some(values) = self.values else {
            let choices = Number::from(&subsets::count(&keys.to_nat()?, length, limits)?);
            let rank = tuples::join(&mut stack, length, limits)?.times(&choices)?.plus(&subset);
            return Ok(lists::with_length(lengths, length, rank));
        };
        let fewer = Maps::from(lengths.least, keys, values, limits)?.until(length as u64)?.before;
        let within = subset.times(&power(values, length as u64, limits)?)?;
        Ok(within.plus(&digits::compose(&stack, values, limits)?).plus(&fewer))
    }

    fn unrank_counted(
        &self,
        rank: Number,
        keys: &Number,
        foresee: &dyn Fn(u64) -> Result<()>,
    ) -> Result<Vec<Entry>> {
        let (lengths, limits, things) = (self.layout.lengths, self.limits, keys.to_nat()?);
        let mut stack = Vec::new();
        let mut push = |value| memory::push(&mut stack, value);
        let (length, subset) = if let Some(values) = self.values {
            let mut maps = Maps::from(lengths.least, keys, values, limits)?;
            while maps.before.clone().plus(&maps.count) <= rank {
                maps.advance()?;
            }
            foresee(maps.entries)?;
            let each = power(values, maps.entries, limits)?;
            let (subset, rest) = rank.minus(&maps.before).over(&each)?;
            digits::decompose(rest, values, &mut push)?;
            (index(maps.entries), subset)
        } else {
            let (length, rank) = lists::without_length(lengths, rank).unwrap_or_default();
            foresee(length)?;
            let choices = Number::from(&subsets::count(&things, index(length), limits)?);
            let (tuple, subset) = rank.over(&choices)?;
            tuples::split(tuple, index(length), &mut push)?;
            (index(length), subset)
        };
        memory::resize(&mut stack, length, Number::ZERO)?;
        let chosen = subsets::unrank(&things, length, subset.to_nat()?, limits)?;
        Ok(chosen.iter().map(Number::from).zip(stack.into_iter().rev()).collect())
    }
}
