//! What lists and maps have in common: how many values their lengths allow.

use super::{Lengths, Node};
use crate::number::Number;
use crate::subsets;
use hf_bits::internal::cast::index;
use hf_bits::internal::size::{Rough, too_many_steps};
use hf_bits::{Limit, Limits, Result};

/// The maps from so many keys are more than can be written, so they pass for endlessly many.
const WIDE: Number = Number::Word(1 << 32);

/// How the plain order numbers a list or a map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Way {
    /// As a list: of its elements, or of the entries of a map with wide keys.
    #[default]
    Listed,
    /// As a list of entries, with the gaps between endlessly many keys.
    Gaps,
    /// A digit for each key.
    Digits,
    /// By the number of entries, then by the keys, then by the values.
    Counted,
}

/// What the plain order works out ahead for a list or a map. A count of `None` is infinite.
#[derive(Debug, Default)]
pub(crate) struct Collection {
    pub(crate) way: Way,
    /// Those that there are enough keys and values for.
    pub(crate) lengths: Lengths,
    /// The count of one element or entry.
    pub(crate) base: Option<Number>,
    /// With a finite `base`, how many lists are too short.
    pub(crate) too_short: Number,
}

impl Collection {
    /// Any other node has the default.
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

    /// For one whose children are finite. A list has only `values`.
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

pub(crate) fn power(base: &Number, exponent: u64, limits: &Limits) -> Result<Number> {
    limits.check(Limit::Bits, Rough::of(&base.to_nat()?).pow(exponent).bits())?;
    base.pow(exponent)
}

/// How many lists are shorter than `length`.
fn shorter(base: &Number, length: u64, limits: &Limits) -> Result<Number> {
    if length == 0 || *base == Number::ONE {
        return Ok(Number::Word(length));
    }
    let all = power(base, length, limits)?.minus(&Number::ONE);
    Ok(all.over(&base.clone().minus(&Number::ONE))?.0)
}

/// Counts the finite maps, one number of entries after the other.
pub(crate) struct Maps<'a> {
    pub(crate) entries: u64,
    /// Those with so many entries.
    pub(crate) count: Number,
    /// Those that have been passed.
    pub(crate) before: Number,
    keys: &'a Number,
    values: &'a Number,
    steps: u64,
    limits: &'a Limits,
}

impl<'a> Maps<'a> {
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

    /// There is a map with this many entries.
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

    pub(crate) fn until(mut self, entries: u64) -> Result<Self> {
        while self.entries < entries {
            self.advance()?;
        }
        Ok(self)
    }
}
