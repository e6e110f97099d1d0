//! Decides which columns the table of the order by size has.
//!
//! The table has a row for each size. A *column* is a set of values, which each row counts for its
//! own size. Every part (every type within the grammar) has a column. A product is broken into
//! *pairs* of a head and a tail, with a column for each pair: `(A, B, C)` becomes
//! `(A, (B, (C, ())))`. The pairs of one product have consecutive columns, innermost first.
//!
//! A *collection* is a map, or a list with restricted lengths. It needs further counts in each row,
//! among them its *links*. Link `m` of a list counts the ways to finish a list that already has `m`
//! elements. Link `m` of a map counts the tuples of `m` values.

use crate::grammar::{Grammar, Id, Leaf, Lengths, Measure, Node, Sizing};
use crate::number::Number;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use hf_bits::internal::cast::index;

/// The steps that each count costs for its allocation. A table also costs one step for each
/// multiplication, and one for each 64-bit word of a count.
pub(super) const CELL_COST: u64 = 16;

/// The column of every part that has no value.
const EMPTY: usize = 0;
/// The column of the product with no fields, whose only value has size 0.
const UNIT: usize = 1;

/// The rule by which a column is counted.
#[derive(Debug)]
pub(super) enum Column {
    Empty,
    Unit,
    Leaf(Leaf, Measure),
    /// The pairs of a head and a tail from these two columns. It comes after both, because its
    /// count depends on their counts in the same row.
    Pair(usize, usize),
    /// A value of any of these parts, with 1 added to its size.
    Enum(Vec<Id>),
    /// A value of any of these columns, with the same size. It comes after all of them.
    Sum(Vec<usize>),
    /// A list of any length. It is either empty, or an element and a list from this pair column,
    /// with 1 added to the size.
    List(usize),
    /// A collection, by its index in `Columns::collections`.
    Collection(usize),
}

/// A sequence with one count for each size: a column, or one link of a collection.
#[derive(Clone, Copy)]
pub(super) enum Series {
    Column(usize),
    /// `largest` is an upper bound on the sizes that the link counts.
    Link {
        collection: usize,
        link: usize,
        largest: u64,
    },
}

/// The two halves of a pair: the column of the head, and the series of the tail.
pub(super) type Halves = (usize, Series);

/// All the columns for one grammar.
#[derive(Debug)]
pub(super) struct Columns {
    /// Each column, with an upper bound on the size of its values. `u64::MAX` means unbounded.
    pub(super) all: Vec<(Column, u64)>,
    /// The column of each part, indexed by `Id`.
    pub(super) of: Vec<usize>,
    pub(super) collections: Vec<Collection>,
    /// The column of the whole type.
    pub(super) root: usize,
}

impl Columns {
    /// Returns the steps that arrays add to each row, since an array takes a column per element.
    pub(super) fn cost_of_arrays(grammar: &Grammar) -> u64 {
        let lengths = grammar.parts.iter().map(|part| match part.node {
            Node::Array(_, length) => length as u64,
            _ => 0,
        });
        lengths.fold(0, u64::saturating_add).saturating_mul(CELL_COST)
    }

    pub(super) fn new(grammar: &Grammar) -> Self {
        let all = vec![(Column::Empty, 0), (Column::Unit, 0)];
        let of = vec![usize::MAX; grammar.parts.len()];
        let mut columns = Self { all, of, collections: Vec::new(), root: 0 };
        grammar.children_first.iter().for_each(|&id| _ = columns.place(grammar, id));
        for (id, part) in grammar.parts.iter().enumerate() {
            let (own, lengths) = (columns.of[id], part.layout.collection.lengths);
            let (keys, values) = match part.node {
                _ if own == EMPTY => continue,
                Node::List(element, _) if lengths == Lengths::ANY => {
                    columns.all[own].0 = Column::List(columns.pair(columns.of[element], own));
                    continue;
                }
                Node::List(element, _) => (None, columns.of[element]),
                Node::Map([key, value], _) => (Some(columns.of[key]), columns.of[value]),
                _ => continue,
            };
            let number = columns.collections.len();
            columns.collections.push(Collection { number, keys, values, lengths });
            columns.all[own].0 = Column::Collection(number);
        }
        columns.root = columns.of[grammar.root];
        columns
    }

    /// Returns the column of the part `id`, and adds the column if it does not exist yet. A list or
    /// a map gets a placeholder, which `new` replaces.
    ///
    /// The recursion ends, because it enters only the fields of products, the variants of enums
    /// that add no size, and the children of finite parts. No part that has a value contains itself
    /// in that way. It is shallow, because children outside a cycle already have their columns.
    fn place(&mut self, grammar: &Grammar, id: Id) -> usize {
        if self.of[id] != usize::MAX {
            return self.of[id];
        }
        let (node, count) = (&grammar.parts[id].node, grammar.count(id));
        let measure = &grammar.parts[id].measure;
        self.of[id] = match node {
            _ if count.is_some_and(Number::is_zero) => EMPTY,
            Node::Leaf(leaf) => {
                let bits = |count: &Number| count.clone().minus(&Number::ONE).bit_length();
                let largest = match (measure, &leaf.count) {
                    (Measure::Graded(grading), Some(count)) => {
                        (count - 1).and_then(|last| grading.size_at(&last)).unwrap_or(u64::MAX)
                    }
                    _ if leaf.sizing == Sizing::Flat => 0,
                    _ => count.map_or(u64::MAX, bits),
                };
                self.add(Column::Leaf(leaf.clone(), measure.clone()), largest)
            }
            Node::Enum(variants) if measure.of_variant() == 0 => {
                let all = Vec::from_iter(variants.iter().map(|&it| self.place(grammar, it)));
                let largest = all.iter().map(|&column| self.largest_size(column)).max();
                self.add(Column::Sum(all), largest.unwrap_or(0))
            }
            Node::Enum(variants) => {
                let mut largest = if count.is_some() { 0 } else { u64::MAX };
                for &variant in variants.iter().filter(|_| count.is_some()) {
                    let column = self.place(grammar, variant);
                    largest = largest.max(self.largest_size(column).saturating_add(1));
                }
                self.add(Column::Enum(variants.clone()), largest)
            }
            Node::List(..) | Node::Map(..) if count.is_none() => self.add(Column::Unit, u64::MAX),
            Node::List(..) | Node::Map(..) => {
                let (most, mut each) = (grammar.parts[id].layout.collection.lengths.most, 1u64);
                for &child in node.children().iter().filter(|_| most > 0) {
                    let column = self.place(grammar, child);
                    each = each.saturating_add(self.largest_size(column));
                }
                self.add(Column::Unit, most.saturating_mul(each))
            }
            Node::Product(_) | Node::Array(..) | Node::Reversed(_) => {
                let fields =
                    Vec::from_iter(node.children().iter().map(|&field| self.place(grammar, field)));
                let last_first = fields.into_iter().rev().cycle().take(node.length());
                last_first.fold(UNIT, |rest, field| self.pair(field, rest))
            }
        };
        self.of[id]
    }

    fn add(&mut self, column: Column, largest_size: u64) -> usize {
        self.all.push((column, largest_size));
        self.all.len() - 1
    }

    fn pair(&mut self, head: usize, tail: usize) -> usize {
        self.add(
            Column::Pair(head, tail),
            self.largest_size(head).saturating_add(self.largest_size(tail)),
        )
    }

    pub(super) fn largest_size(&self, column: usize) -> u64 {
        self.all[column].1
    }

    /// Returns the head and the tail of the column `pair`.
    pub(super) fn halves(&self, pair: usize) -> Halves {
        match self.all[pair].0 {
            Column::Pair(head, tail) => (head, Series::Column(tail)),
            _ => (EMPTY, Series::Column(EMPTY)),
        }
    }

    /// Returns the collection for the part `id`, or `None` if the part is not a collection.
    pub(super) fn collection(&self, id: Id) -> Option<&Collection> {
        match self.all[self.of[id]].0 {
            Column::Collection(number) => Some(&self.collections[number]),
            _ => None,
        }
    }

    /// Returns the sizes that the head can have in a pair of this size.
    pub(super) fn head_sizes(&self, (head, tail): Halves, size: usize) -> Range<usize> {
        let largest_tail = match tail {
            Series::Column(tail) => self.largest_size(tail),
            Series::Link { largest, .. } => largest,
        };
        size.saturating_sub(index(largest_tail))..size.min(index(self.largest_size(head))) + 1
    }

    /// Returns a lower bound on the steps that the rows up to `size` take.
    pub(super) fn least_cost(&self, size: u64) -> u64 {
        let is_endless = |column| self.largest_size(column) >= size;
        let cost = |(column, _): &(Column, u64)| match *column {
            Column::Pair(head, tail) if is_endless(head) && is_endless(tail) => {
                CELL_COST + size / 2
            }
            _ => CELL_COST,
        };
        self.all.iter().map(cost).fold(0, u64::saturating_add).saturating_mul(size)
    }
}

/// A map, or a list with restricted lengths.
#[derive(Clone, Copy, Debug)]
pub(super) struct Collection {
    /// Its index in `Columns::collections`.
    pub(super) number: usize,
    /// The column of the keys of a map, or `None` for a list.
    pub(super) keys: Option<usize>,
    /// The column of the values of a map, or of the elements of a list.
    pub(super) values: usize,
    pub(super) lengths: Lengths,
}

impl Collection {
    /// Returns the last link that a list needs. Without a maximum length, the links from the
    /// minimum length on are all equal, so only the first of them is stored.
    pub(super) fn last_link(&self) -> u64 {
        if self.lengths.is_bounded() { self.lengths.most } else { self.lengths.least }
    }

    /// Returns the link that follows `link` when a list takes one more element.
    pub(super) fn after(&self, link: usize) -> usize {
        (link + 1).min(index(self.last_link()))
    }

    pub(super) fn link(&self, link: usize, columns: &Columns) -> Series {
        let each = columns.largest_size(self.values);
        let largest = match self.keys {
            Some(_) => each.saturating_mul(link as u64),
            None => (self.lengths.most - link as u64).saturating_mul(each.saturating_add(1)),
        };
        Series::Link { collection: self.number, link, largest }
    }

    /// Returns the numbers of entries that a map of this size can have.
    pub(super) fn entries(&self, size: usize) -> Range<usize> {
        index(self.lengths.least)..size.min(index(self.lengths.most)) + 1
    }

    /// Returns the total sizes that the keys can have, in a map of this size with this number of
    /// entries.
    pub(super) fn key_sizes(&self, entries: usize, size: usize, columns: &Columns) -> Range<usize> {
        let largest = |column| index(columns.largest_size(column)).saturating_mul(entries);
        let left = size - entries;
        left.saturating_sub(largest(self.values))..left.min(self.keys.map_or(0, largest)) + 1
    }
}
