//! From a value to its plain rank.

use super::maps::Map;
use super::{digits, lists, reversed, tuples};
use crate::budget::LongRanks;
use crate::grammar::{Grammar, Id, Node, Part};
use crate::number::Number;
use crate::tape::{Parts, take_entries};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Limits, Result};

pub(crate) fn rank(grammar: &Grammar, parts: &Parts<'_>, limits: &Limits) -> Result<Number> {
    let mut ranks = Ranks { grammar, stack: Vec::new(), limits };
    let mut long = LongRanks::default();
    for &(part, word) in parts.values.iter().rev() {
        let rank = match part.node {
            Node::Leaf(ref leaf) => parts.leaf(leaf, word),
            Node::Product(_) => ranks.product(part)?,
            Node::Array(element, length) => ranks.array(element, length)?,
            Node::Reversed(_) => reversed(part, ranks.product(part)?),
            Node::List(..) => {
                lists::join(&part.layout.collection, &mut ranks.stack, index(word), limits)?
            }
            Node::Map(..) => ranks.map(part, index(word))?,
            Node::Enum(ref variants) => {
                let variant = index(word);
                part.layout
                    .round_robin
                    .rank(variant, ranks.product(&grammar.parts[variants[variant]])?)
            }
        };
        if matches!(rank, Number::Limbs(_)) {
            long.add(ranks.stack.len(), rank.bit_length(), limits)?;
        }
        memory::push(&mut ranks.stack, rank)?;
    }
    Ok(ranks.stack.pop().unwrap_or(Number::ZERO))
}

/// The ranks of the values whose parents are still to come, with the first child on top.
struct Ranks<'a> {
    grammar: &'a Grammar,
    stack: Vec<Number>,
    limits: &'a Limits,
}

impl Ranks<'_> {
    /// `tuple(the infinite fields) · F + f`, where the finite ones are `f` out of `F` in mixed radix.
    #[inline(always)]
    fn product(&mut self, product: &Part) -> Result<Number> {
        match product.node.children().len() {
            0 => Ok(Number::ZERO),
            length if length == 1 || length == product.layout.infinite => {
                tuples::join(&mut self.stack, length, self.limits)
            }
            _ => self.mixed(product),
        }
    }

    fn mixed(&mut self, product: &Part) -> Result<Number> {
        let (fields, layout) = (product.node.children(), &product.layout);
        let (start, mut finite) = (self.stack.len() - fields.len(), Number::ZERO);
        for (&field, rank) in fields.iter().zip(self.stack[start..].iter().rev()) {
            if let Some(count) = self.grammar.count(field) {
                finite = finite.times(count)?.plus(rank);
            }
        }
        let infinite = (start..)
            .zip(fields.iter().rev())
            .filter(|(_, field)| self.grammar.count(**field).is_none());
        (start..).zip(infinite).for_each(|(kept, (place, _))| self.stack.swap(kept, place));
        self.stack.truncate(start + layout.infinite);
        let Some(count) = &layout.finite else { return Ok(finite) };
        Ok(tuples::join(&mut self.stack, layout.infinite, self.limits)?.times(count)?.plus(&finite))
    }

    fn array(&mut self, element: Id, length: usize) -> Result<Number> {
        match self.grammar.count(element) {
            _ if length == 0 => Ok(Number::ZERO),
            None => tuples::join(&mut self.stack, length, self.limits),
            Some(base) => self.digits(self.stack.len() - length, base),
        }
    }

    #[inline(never)]
    fn map(&mut self, map: &Part, length: usize) -> Result<Number> {
        Map::of(self.grammar, map, self.limits).rank(take_entries(&mut self.stack, length)?)
    }

    fn digits(&mut self, start: usize, base: &Number) -> Result<Number> {
        let rank = digits::compose(&self.stack[start..], base, self.limits);
        self.stack.truncate(start);
        rank
    }
}
