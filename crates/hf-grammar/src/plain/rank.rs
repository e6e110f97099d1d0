//! Ranks a value in the plain order.
//!
//! The input, `Parts`, lists the subvalues in pre-order. Each comes with its *part*, which is its
//! type in the grammar, and a `word`: the rank of a leaf, the index of a variant, or the length of
//! a list or a map. Read backwards, the list is evaluated like a postfix expression. Each subvalue
//! pops the ranks of its children off an explicit stack, and pushes its own rank.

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

/// The ranks of the subvalues whose parents have not been reached yet. The first child of a parent
/// is on top of the stack.
struct Ranks<'a> {
    grammar: &'a Grammar,
    stack: Vec<Number>,
    limits: &'a Limits,
}

impl Ranks<'_> {
    /// Pops the fields of a product, and returns its rank `t · F + f`.
    ///
    /// `f` is the mixed-radix number whose digits are the finite fields, with the first most
    /// significant, and `F` is the product of their counts. `t` combines the ranks of the infinite
    /// fields by `tuples::join`, and is 0 if there are no such fields.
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

    /// The general case of `product`, for several fields of which at least one is finite.
    fn mixed(&mut self, product: &Part) -> Result<Number> {
        let (fields, layout) = (product.node.children(), &product.layout);
        let (start, mut finite) = (self.stack.len() - fields.len(), Number::ZERO);
        for (&field, rank) in fields.iter().zip(self.stack[start..].iter().rev()) {
            if let Some(count) = self.grammar.count(field) {
                finite = finite.times(count)?.plus(rank);
            }
        }
        // Keep only the ranks of the infinite fields on the stack, in their order.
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

    /// Pops the ranks from position `start` up, and returns the number that has them as its digits.
    fn digits(&mut self, start: usize, base: &Number) -> Result<Number> {
        let rank = digits::compose(&self.stack[start..], base, self.limits);
        self.stack.truncate(start);
        rank
    }
}
