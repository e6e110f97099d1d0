//! Ranks a value in the order by size.
//!
//! The input, `Parts`, lists the subvalues in pre-order. Each comes with its *part*, which is its
//! type in the grammar, and a `word`: the rank of a leaf, the index of a variant, or the length of
//! a list or a map. The list is read backwards, with an explicit stack. Each subvalue pops its
//! children and pushes its own `Placed`, which is its size and its rank within that size.
//!
//! A product or a list is ranked as nested pairs of a head (its first item) and a tail (the rest),
//! with the counts in the `Table`.

use super::rows::Goal;
use super::{Pairs, Placed, Table, leaves};
use crate::budget::LongRanks;
use crate::grammar::{Id, Node};
use crate::tape::{Parts, take_entries};
use alloc::vec::Vec;
use core::ops::Range;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Nat, Natural, Result};

impl Parts<'_> {
    /// Returns the size of the value: 1 for each variant, list element and map entry, plus the
    /// sizes of the leaves.
    ///
    /// # Errors
    /// `OutOfMemory` if the rank of a leaf cannot be allocated.
    pub fn size(&self) -> Result<usize> {
        let mut size = 0u64;
        for &(part, word) in &self.values {
            size += match &part.node {
                Node::Leaf(leaf) => {
                    leaves::rank(leaf, &part.measure, self.leaf(leaf, word).to_nat()?)?.0
                }
                Node::Enum(_) => part.measure.of_variant() as u64,
                Node::List(..) | Node::Map(..) => word,
                _ => 0,
            };
        }
        Ok(index(size))
    }
}

impl Table<'_> {
    /// Returns the rank of a value, among the values of the size `only` if that is given, and
    /// otherwise among all values.
    pub(crate) fn rank(mut self, parts: &Parts<'_>, only: Option<usize>) -> Result<Nat> {
        let size = parts.size()?;
        if only.is_some_and(|only| only != size) {
            let reason = "the value's size is not the size of this order; `size_of` gives its size";
            return Err(Fault::Other(reason).into());
        }
        self.reach(Goal::Size(size))?;

        let (mut stack, mut long) = (Vec::<Placed>::new(), LongRanks::default());
        for &(part, word) in parts.values.iter().rev() {
            let ranked = match &part.node {
                Node::Leaf(leaf) => {
                    leaves::rank(leaf, &part.measure, parts.leaf(leaf, word).to_nat()?)
                        .map(|(size, rank)| (index(size), rank))?
                }
                Node::Product(_) | Node::Array(..) | Node::Reversed(_) => {
                    self.product(part.id, &mut stack)?
                }
                Node::List(..) => self.list(part.id, index(word), &mut stack)?,
                Node::Map(..) => self.map(part.id, take_entries(&mut stack, index(word))?)?,
                Node::Enum(variants) => {
                    let variant = index(word);
                    let (size, rank) = self.product(variants[variant], &mut stack)?;
                    let earlier = variants[..variant]
                        .iter()
                        .map(|&other| self.count(self.columns.of[other], size));
                    (
                        size + part.measure.of_variant(),
                        earlier.fold(rank, |rank, count| rank + count),
                    )
                }
            };
            if let bits @ 65.. = ranked.1.bit_length() {
                long.add(stack.len(), bits, self.limits)?;
            }
            memory::push(&mut stack, ranked)?;
        }
        let (_, rank) = stack.pop().unwrap_or_default();
        Ok(if only.is_some() { rank } else { rank + self.smaller(size) })
    }

    /// Pops the fields of the product `id` off the stack, and returns its size and rank.
    ///
    /// The last field is lowest on the stack. The product's pairs have consecutive columns in the
    /// same order, ending with the column of the product itself.
    fn product(&self, id: Id, stack: &mut Vec<Placed>) -> Result<Placed> {
        let length = self.grammar.parts[id].node.length();
        let pairs = self.columns.of[id] + 1 - length..;
        let mut fields = stack.drain(stack.len() - length..).zip(pairs);
        fields.try_fold(Placed::default(), |tail, (head, pair)| {
            self.pair(&self.pairs(pair, head.0 + tail.0), &head, &tail)
        })
    }

    fn list(&self, id: Id, length: usize, stack: &mut Vec<Placed>) -> Result<Placed> {
        let mut elements = stack.drain(stack.len() - length..).zip((0..length).rev());
        elements.try_fold(Placed::default(), |tail, (head, place)| {
            let (size, rank) =
                self.pair(&self.pairs_in_list(id, place, head.0 + tail.0), &head, &tail)?;
            Ok((size + 1, rank))
        })
    }

    fn map(&self, id: Id, entries: Vec<(Placed, Placed)>) -> Result<Placed> {
        let map = self.columns.collection(id).ok_or(Error::OutOfRange)?;
        let (keys, values): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        let values = values.iter().rev().enumerate().try_fold(
            Placed::default(),
            |tail, (later, head)| {
                self.pair(&self.pairs_in_map(map, later, head.0 + tail.0), head, &tail)
            },
        )?;
        self.rank_map(map, &keys, values)
    }

    /// Returns the size and the rank of a pair. Pairs are ordered by the size of the head, then by
    /// the head, then by the tail.
    ///
    /// The pairs with a smaller head are either added up directly or found by subtracting the rest
    /// from the total, whichever takes fewer terms.
    fn pair(
        &self,
        pairs: &Pairs<'_>,
        (head_size, head): &Placed,
        (tail_size, tail): &Placed,
    ) -> Result<Placed> {
        let sizes = self.columns.head_sizes(pairs.halves, pairs.size);
        let count = |mut sizes: Range<usize>| {
            sizes.try_fold(Nat::default(), |sum, head_size| {
                Ok::<_, Error>(sum + self.count_pairs(pairs, head_size)?)
            })
        };
        let before = if head_size - sizes.start <= sizes.end - head_size {
            count(sizes.start..*head_size)?
        } else {
            pairs.count.try_sub(&count(*head_size..sizes.end)?)?
        };
        Ok((pairs.size, before + head.try_mul(self.count_in(pairs.halves.1, *tail_size))? + tail))
    }
}
