//! Unranks in the plain order. This is the inverse of the module `rank`.
//!
//! The rank of a value is split into the ranks of its children, from the root down, with an
//! explicit stack. The output is a tape, the flat list of `u64` tokens that encodes the value, with
//! parents before their children. Each subvalue has a *part*, which is its type in the grammar.

use super::maps::Map;
use super::{digits, lists, reversed, tuples};
use crate::budget::Budget;
use crate::grammar::{Grammar, Id, Node, Part};
use crate::number::Number;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};

/// Returns the tape of the value that has this rank. `rank` must be below the count.
pub(crate) fn unrank(grammar: &Grammar, rank: Number, limits: &Limits) -> Result<Vec<u64>> {
    let budget = Budget::new(limits);
    let mut pending =
        Pending { grammar, stack: Vec::new(), depth: 0, gained_bits: 0, budget, limits };
    let (mut tape, mut infinite) = (Vec::new(), Vec::new());
    pending.push(grammar.root, rank)?;
    while let Some((mut part, mut depth, mut rank)) = pending.stack.pop() {
        // If a product has one field, or exactly two that are both infinite, this loop continues
        // with the first field directly and does not push it on the stack.
        loop {
            pending.depth = depth;
            let product = match part.node {
                Node::Leaf(ref leaf) => break rank.write(&mut tape, leaf.is_long)?,
                Node::Array(element, length) => break pending.array(element, length, rank)?,
                Node::List(element, _) => {
                    break memory::push(&mut tape, pending.list(part, element, rank)?)?;
                }
                Node::Map(entry, _) => {
                    break memory::push(&mut tape, pending.map(part, entry, rank)?)?;
                }
                Node::Reversed(_) => {
                    rank = reversed(part, rank);
                    part
                }
                Node::Product(_) => part,
                Node::Enum(ref variants) => {
                    let variant;
                    (variant, rank) = part.layout.round_robin.unrank(rank);
                    memory::push(&mut tape, variant as u64)?;
                    &grammar.parts[variants[variant]]
                }
            };
            let first = match (product.node.children(), product.layout.infinite) {
                ([], _) => break,
                (&[only], _) => only,
                (&[first, second], 2) => {
                    let later;
                    (rank, later) = tuples::unconcat(rank)?;
                    pending.push(second, later)?;
                    first
                }
                _ => break pending.product(product, rank, &mut infinite)?,
            };
            part = &grammar.parts[first];
            depth = pending.budget.enter(part, depth)?;
        }
    }
    Ok(tape)
}

/// The subvalues that have not been written to the tape yet.
struct Pending<'a> {
    grammar: &'a Grammar,
    /// The part, the depth and the rank of each subvalue. The next to be written is on top.
    stack: Vec<(&'a Part, u64, Number)>,
    /// The depth of the value whose children are being pushed.
    depth: u64,
    /// The bits that the keys of all maps have beyond those in the rank. See `Map::unrank`.
    gained_bits: u64,
    budget: Budget<'a>,
    limits: &'a Limits,
}

impl Pending<'_> {
    #[inline(always)]
    fn push(&mut self, id: Id, rank: Number) -> Result<()> {
        let part = &self.grammar.parts[id];
        memory::push(&mut self.stack, (part, self.budget.enter(part, self.depth)?, rank))
    }

    /// Pushes the fields of a product. `infinite` is a reused buffer for the ranks of its infinite
    /// fields.
    fn product(&mut self, product: &Part, rank: Number, infinite: &mut Vec<Number>) -> Result<()> {
        let (fields, layout) = (product.node.children(), &product.layout);
        let mut finite = rank;
        if let Some(count) = &layout.finite {
            let tuple;
            (tuple, finite) = finite.over(count)?;
            tuples::split(tuple, layout.infinite, &mut |rank| memory::push(infinite, rank))?;
            infinite.reverse();
        }
        fields.iter().rev().try_for_each(|&field| {
            let rank;
            match self.grammar.count(field) {
                Some(count) => (finite, rank) = finite.take().over(count)?,
                None => rank = infinite.pop().unwrap_or(Number::ZERO),
            }
            self.push(field, rank)
        })
    }

    /// Pushes the elements of an array.
    fn array(&mut self, element: Id, length: usize, rank: Number) -> Result<()> {
        self.budget.foresee(&self.grammar.parts[element], length as u64)?;
        let end = self.stack.len() + length;
        match self.grammar.count(element) {
            _ if rank.is_zero() => {}
            None => tuples::split(rank, length, &mut |rank| self.push(element, rank))?,
            Some(base) => digits::decompose(rank, base, &mut |rank| self.push(element, rank))?,
        }
        (self.stack.len()..end).try_for_each(|_| self.push(element, Number::ZERO))
    }

    /// Pushes the elements of a list, and returns its length.
    fn list(&mut self, list: &Part, element: Id, rank: Number) -> Result<u64> {
        let (start, budget, part) = (self.stack.len(), self.budget, &self.grammar.parts[element]);
        let foresee = |length| budget.foresee(part, length);
        let list = &list.layout.collection;
        lists::split(list, rank, self.limits, foresee, &mut |rank| self.push(element, rank))?;
        let length = (self.stack.len() - start) as u64;
        self.limits.check(Limit::Elements, length).map(|()| length)
    }

    /// Pushes the keys and values of a map, and returns its number of entries.
    #[inline(never)]
    fn map(&mut self, map: &Part, [key, value]: [Id; 2], rank: Number) -> Result<u64> {
        let foresee = |length| self.budget.foresee(&self.grammar.parts[key], length);
        let map = Map::of(self.grammar, map, self.limits);
        let entries = map.unrank(rank, &foresee, &mut self.gained_bits)?;
        let length = entries.len() as u64;
        foresee(length)?;
        for (key_rank, value_rank) in entries.into_iter().rev() {
            self.push(value, value_rank)?;
            self.push(key, key_rank)?;
        }
        Ok(length)
    }
}
