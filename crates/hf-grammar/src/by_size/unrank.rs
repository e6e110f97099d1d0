//! Unranks in the order by size. This is the inverse of the module `rank`.
//!
//! The first step finds the size of the value and its rank within that size, which together are a
//! `Placed`. That is then split among the children, from the root down, with an explicit stack and
//! the counts in the `Table`. A product or a list is split into a head (its first item) and a tail
//! (the rest), repeatedly.
//!
//! The output is a tape, the flat list of `u64` tokens that encodes the value, with parents before
//! their children.

use super::rows::Goal;
use super::{Pairs, Placed, Table, leaves};
use crate::budget::Budget;
use crate::grammar::{Id, Node};
use crate::number::Number;
use alloc::{vec, vec::Vec};
use hf_bits::internal::memory;
use hf_bits::{Error, Limit, Nat, Natural, Result};

impl Table<'_> {
    /// Returns the tape of the value that has this rank, among the values of the size `only` if
    /// that is given, and otherwise among all values. `rank` must be below the count of the type.
    pub(crate) fn unrank(mut self, rank: &Nat, only: Option<usize>) -> Result<Vec<u64>> {
        let placed = self.place(rank, only)?;
        self.write(self.grammar.root, placed)
    }

    /// Returns the tape of a value of `root`, which can be any part of the grammar. The table must
    /// already have the row for the value's size.
    pub(super) fn write(&self, root: Id, placed: Placed) -> Result<Vec<u64>> {
        let (parts, mut budget, mut tape) =
            (&self.grammar.parts, Budget::new(self.limits), Vec::new());
        let mut pending = vec![(root, budget.enter(&parts[root], 0)?, placed)];
        while let Some((id, depth, (size, rank))) = pending.pop() {
            let start = pending.len();
            let mut push = |child: Id, placed| {
                memory::push(&mut pending, (child, budget.enter(&parts[child], depth)?, placed))
            };
            match &parts[id].node {
                Node::Leaf(leaf) => {
                    Number::from(&leaves::unrank(leaf, &parts[id].measure, size as u64, rank)?)
                        .write(&mut tape, leaf.is_long)?;
                }
                Node::Product(_) | Node::Array(..) | Node::Reversed(_) => {
                    self.fields(id, (size, rank), &mut push)?;
                }
                Node::Enum(variants) => {
                    let size = size - parts[id].measure.of_variant();
                    let (variant, rank) = self.variant(variants, size, rank)?;
                    memory::push(&mut tape, variant as u64)?;
                    self.fields(variants[variant], (size, rank), &mut push)?;
                }
                &Node::List(element, _) => {
                    let (mut rest, mut length) = ((size, rank), 0);
                    while rest.0 > 0 {
                        let head;
                        (head, rest) =
                            self.split(&self.pairs_in_list(id, length, rest.0 - 1), rest.1)?;
                        push(element, head)?;
                        length += 1;
                    }
                    self.limits.check(Limit::Elements, length as u64)?;
                    memory::push(&mut tape, length as u64)?;
                }
                &Node::Map([key, value], _) => {
                    let map = self.columns.collection(id).ok_or(Error::OutOfRange)?;
                    let (keys, mut rest) = self.unrank_map(map, (size, rank))?;
                    self.limits.check(Limit::Elements, keys.len() as u64)?;
                    memory::push(&mut tape, keys.len() as u64)?;
                    for (later, placed) in (0..keys.len()).rev().zip(keys) {
                        let head;
                        (head, rest) =
                            self.split(&self.pairs_in_map(map, later, rest.0), rest.1)?;
                        push(key, placed)?;
                        push(value, head)?;
                    }
                }
            }
            // The children were pushed from first to last, but the first has to be on top.
            pending[start..].reverse();
        }
        Ok(tape)
    }

    /// Finds the size of the value that has this rank, and its rank within that size.
    fn place(&mut self, rank: &Nat, only: Option<usize>) -> Result<Placed> {
        let Some(size) = only else {
            self.reach(Goal::Rank(rank))?;
            let size = self.rows.len() - 1;
            return Ok((size, rank.try_sub(&self.smaller(size))?));
        };
        if *rank < self.count_of_size(size)? {
            Ok((size, rank.clone()))
        } else {
            Err(Error::OutOfRange)
        }
    }

    /// Returns the index of the variant that `rank` falls in, and the rank within that variant.
    /// `size` is the total size of the variant's fields.
    fn variant(&self, variants: &[Id], size: usize, mut rank: Nat) -> Result<(usize, Nat)> {
        for (variant, &id) in variants.iter().enumerate() {
            let count = self.count(self.columns.of[id], size);
            if rank < *count {
                return Ok((variant, rank));
            }
            rank = rank.try_sub(count)?;
        }
        Err(Error::OutOfRange)
    }

    /// Splits a value of the product `id` into its fields, and calls `push` with each in order.
    fn fields(
        &self,
        id: Id,
        mut rest: Placed,
        push: &mut impl FnMut(Id, Placed) -> Result<()>,
    ) -> Result<()> {
        let node = &self.grammar.parts[id].node;
        for (i, &field) in node.children().iter().cycle().take(node.length()).enumerate() {
            let head;
            (head, rest) = self.split(&self.pairs(self.columns.of[id] - i, rest.0), rest.1)?;
            push(field, head)?;
        }
        Ok(())
    }

    /// Splits the pair that has the rank `from_start` among `pairs` into its head and its tail.
    ///
    /// It tries the possible sizes of the head from both ends alternately (boustrophedon search).
    /// The number of tries is then proportional to the size of the smaller half, so a whole value
    /// of size `n` takes about `n log n` of them.
    fn split(&self, pairs: &Pairs<'_>, mut from_start: Nat) -> Result<(Placed, Placed)> {
        let Pairs { halves, size, count } = *pairs;
        let mut sizes = self.columns.head_sizes(halves, size);
        let mut to_end = count.try_sub(&from_start)?;
        let (head_size, rank) = loop {
            let low = sizes.next().ok_or(Error::OutOfRange)?;
            let Some(high) = sizes.next_back() else { break (low, from_start) };
            let count = self.count_pairs(pairs, low)?;
            if from_start < count {
                break (low, from_start);
            }
            from_start = from_start.try_sub(&count)?;
            let count = self.count_pairs(pairs, high)?;
            if to_end <= count {
                break (high, count.try_sub(&to_end)?);
            }
            to_end = to_end.try_sub(&count)?;
        };
        let (head, tail) = rank.try_div_rem(self.count_in(halves.1, size - head_size))?;
        Ok(((head_size, head), (size - head_size, tail)))
    }
}
