//! Chooses how the plain order numbers each list or map type, and counts its values.
//!
//! This runs once, when a grammar is built. The ranking itself is in `plain::lists` and
//! `plain::maps`. A set is a map whose value type has exactly one value.
//!
//! Throughout, `keys`, `values` and `base` are counts: the number of possible keys, of possible
//! values for one key, and of possible elements of a list. A count of `None` means infinitely many.

use super::{Lengths, Node};
use crate::number::Number;
use crate::subsets;
use hf_bits::internal::cast::index;
use hf_bits::internal::size::{Rough, too_many_steps};
use hf_bits::{Limit, Limits, Result};

/// With at least this many possible keys, the number of maps is too long to write down. Such a map
/// type is treated as infinite, unless it has a maximum length.
const WIDE: Number = Number::Word(1 << 32);

/// The method by which the plain order numbers a list or a map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Way {
    /// As a list of elements. A map with at least `WIDE` possible keys and no maximum length is
    /// also ranked this way, as the list of its entries.
    #[default]
    Listed,
    /// For a map with infinitely many possible keys: as the list of its entries, with each key
    /// replaced by its gap from the previous key.
    Gaps,
    /// For a map with finite keys and values, and no restriction on its length: as a number with
    /// one digit for each possible key.
    Digits,
    /// For any other map: by the number of entries, then by the set of keys, then by the values.
    Counted,
}

/// What the plain order precomputes for a list or a map.
#[derive(Debug, Default)]
pub(crate) struct Collection {
    pub(crate) way: Way,
    /// The allowed lengths, narrowed to those for which there are enough keys and values.
    pub(crate) lengths: Lengths,
    /// The number of possible elements or entries, if the collection is ranked as a list.
    pub(crate) base: Option<Number>,
    /// If `base` is finite, the number of lists that are shorter than the minimum length.
    pub(crate) too_short: Number,
}

impl Collection {
    /// Analyses a list or a map. `counts` holds the count of each part of the grammar. Any other
    /// node gets the default.
    pub(super) fn new(node: &Node, counts: &[Option<Number>], limits: &Limits) -> Result<Self> {
        match *node {
            Node::List(element, lengths) => Self::list(counts[element].as_ref(), lengths, limits),
            Node::Map(entry, lengths) => {
                Self::map(entry.map(|part| counts[part].as_ref()), lengths, limits)
            }
            _ => Ok(Self::default()),
        }
    }

    fn list(base: Option<&Number>, lengths: Lengths, limits: &Limits) -> Result<Self> {
        let lengths = if base.is_some_and(Number::is_zero) { lengths.up_to(0) } else { lengths };
        let too_short = match base {
            Some(base) if lengths.contains(lengths.least) => shorter(base, lengths.least, limits)?,
            _ => Number::ZERO,
        };
        Ok(Self { way: Way::Listed, lengths, base: base.cloned(), too_short })
    }

    fn map(
        [keys, values]: [Option<&Number>; 2],
        lengths: Lengths,
        limits: &Limits,
    ) -> Result<Self> {
        let is_empty = keys.into_iter().chain(values).any(Number::is_zero);
        let lengths = if is_empty { lengths.up_to(0) } else { lengths };
        let (way, lengths) = match keys {
            None => (Way::Gaps, lengths),
            Some(keys)
                if *keys >= WIDE.max(Number::Word(lengths.least)) && !lengths.is_bounded() =>
            {
                let base = values.map(|values| Number::product([keys, values].into_iter(), limits));
                return Self::list(base.transpose()?.as_ref(), lengths, limits);
            }
            Some(&Number::Word(keys)) if lengths.least == 0 && lengths.most >= keys => {
                (if values.is_some() { Way::Digits } else { Way::Counted }, lengths.up_to(keys))
            }
            Some(&Number::Word(keys)) => (Way::Counted, lengths.up_to(keys)),
            Some(_) => (Way::Counted, lengths),
        };
        Ok(Self { way, lengths, ..Self::default() })
    }

    /// Counts the values of a collection whose keys and values are finite. For a list, `values` is
    /// the number of possible elements, and `keys` is unused.
    pub(super) fn count(
        &self,
        keys: &Number,
        values: &Number,
        limits: &Limits,
    ) -> Result<Option<Number>> {
        let Lengths { least, most } = self.lengths;
        let all_maps = || power(&values.clone().plus(&Number::ONE), most, limits);
        Ok(Some(match self.way {
            _ if least > most => Number::ZERO,
            _ if most == 0 => Number::ONE,
            _ if !self.lengths.is_bounded() => return Ok(None),
            Way::Listed | Way::Gaps => shorter(values, most + 1, limits)?.minus(&self.too_short),
            Way::Digits => all_maps()?,
            Way::Counted if *keys == Number::Word(most) && least < most - least => {
                all_maps()?.minus(&Maps::from(0, keys, values, limits)?.until(least)?.before)
            }
            Way::Counted => Maps::from(least, keys, values, limits)?.until(most + 1)?.before,
        }))
    }
}

/// Returns `base^exponent`, after checking its length against the limit on bits.
pub(crate) fn power(base: &Number, exponent: u64, limits: &Limits) -> Result<Number> {
    limits.check(Limit::Bits, Rough::of(&base.to_nat()?).pow(exponent).bits())?;
    base.pow(exponent)
}

/// Returns the number of lists that are shorter than `length`, which is the geometric sum
/// `1 + base + … + base^(length − 1)`.
fn shorter(base: &Number, length: u64, limits: &Limits) -> Result<Number> {
    if length == 0 || *base == Number::ONE {
        return Ok(Number::Word(length));
    }
    let all = power(base, length, limits)?.minus(&Number::ONE);
    Ok(all.over(&base.clone().minus(&Number::ONE))?.0)
}

/// Counts the maps with finite keys and values, for one number of entries after another.
///
/// There are `C(keys, k) · values^k` maps with `k` entries, and each such count is computed from
/// the previous one.
pub(crate) struct Maps<'a> {
    /// The current number of entries, `k`.
    pub(crate) entries: u64,
    /// The number of maps with exactly `k` entries.
    pub(crate) count: Number,
    /// The sum of `count` over the numbers of entries that have been passed.
    pub(crate) before: Number,
    keys: &'a Number,
    values: &'a Number,
    /// The work done so far, which counts against the limit on tables.
    steps: u64,
    limits: &'a Limits,
}

impl<'a> Maps<'a> {
    /// Starts at the maps with this number of `entries`.
    pub(crate) fn from(
        entries: u64,
        keys: &'a Number,
        values: &'a Number,
        limits: &'a Limits,
    ) -> Result<Self> {
        let choices = Number::from(&subsets::count(&keys.to_nat()?, index(entries), limits)?);
        let count = choices.times(&power(values, entries, limits)?)?;
        Ok(Self { entries, count, before: Number::ZERO, keys, values, steps: 0, limits })
    }

    /// Moves on to the maps with one more entry. The current `entries` must be at most `keys`.
    pub(crate) fn advance(&mut self) -> Result<()> {
        self.steps += self.count.limbs().len() as u64;
        if self.limits.check(Limit::Table, self.steps).is_err() {
            return Err(too_many_steps(self.limits, None));
        }
        self.before = self.before.take().plus(&self.count);
        self.limits.check(Limit::Bits, self.before.bit_length())?;
        let free = self.keys.clone().minus(&Number::Word(self.entries));
        self.entries += 1;
        self.count = self.count.take().times(&free.times(self.values)?)?.over_word(self.entries).0;
        Ok(())
    }

    /// Advances until the current number of entries is `entries`.
    pub(crate) fn until(mut self, entries: u64) -> Result<Self> {
        while self.entries < entries {
            self.advance()?;
        }
        Ok(self)
    }
}
