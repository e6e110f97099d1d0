//! What the table counts: each part, with a product as its first field paired with the rest.

use crate::grammar::{Grammar, Id, Leaf, Lengths, Node, Sizing};
use crate::number::Number;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use hf_bits::internal::cast::index;

/// A table takes a step for each multiplication and each word of a count, and this many for each count
/// besides, for its allocation.
pub(super) const CELL_COST: u64 = 16;

/// The columns of a part with no value, and of a product with no field.
const EMPTY: usize = 0;
const UNIT: usize = 1;

#[derive(Debug)]
pub(super) enum Column {
    Empty,
    Unit,
    Leaf(Leaf),
    /// It comes after both, since it counts from their cells of the same size.
    Pair(usize, usize),
    /// One more than any of these parts.
    Enum(Vec<Id>),
    /// Nothing, or one more than the pair of an element and a list.
    List(usize),
    /// A map, or a list of some lengths, by its number among the collections.
    Collection(usize),
}

/// A count for each size.
#[derive(Clone, Copy)]
pub(super) enum Series {
    Column(usize),
    Link { collection: usize, link: usize, largest: u64 },
}

/// The column of a head, and the tails.
pub(super) type Halves = (usize, Series);

#[derive(Debug)]
pub(super) struct Columns {
    /// Each with a size that no value is above, which is `u64::MAX` if there is none.
    pub(super) all: Vec<(Column, u64)>,
    /// The column of each part.
    pub(super) of: Vec<usize>,
    pub(super) collections: Vec<Collection>,
    pub(super) root: usize,
}

impl Columns {
    /// What the arrays add to each row, with a column for each element.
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

    /// It recurses only into fields and finite parts, where no part that has a value holds itself, and
    /// outside a cycle those have their places already.
    fn place(&mut self, grammar: &Grammar, id: Id) -> usize {
        if self.of[id] != usize::MAX {
            return self.of[id];
        }
        let (node, count) = (&grammar.parts[id].node, grammar.count(id));
        self.of[id] = match node {
            _ if count.is_some_and(Number::is_zero) => EMPTY,
            Node::Leaf(leaf) => {
                let bits = |count: &Number| count.clone().minus(&Number::ONE).bit_length();
                let largest =
                    if leaf.sizing == Sizing::Flat { 0 } else { count.map_or(u64::MAX, bits) };
                self.add(Column::Leaf(leaf.clone()), largest)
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

    /// The head and the tail of a pair.
    pub(super) fn halves(&self, pair: usize) -> Halves {
        match self.all[pair].0 {
            Column::Pair(head, tail) => (head, Series::Column(tail)),
            _ => (EMPTY, Series::Column(EMPTY)),
        }
    }

    /// The collection that a part is, if it is one.
    pub(super) fn collection(&self, id: Id) -> Option<&Collection> {
        match self.all[self.of[id]].0 {
            Column::Collection(number) => Some(&self.collections[number]),
            _ => None,
        }
    }

    /// The sizes that the head can have in a pair of this size.
    pub(super) fn head_sizes(&self, (head, tail): Halves, size: usize) -> Range<usize> {
        let largest_tail = match tail {
            Series::Column(tail) => self.largest_size(tail),
            Series::Link { largest, .. } => largest,
        };
        size.saturating_sub(index(largest_tail))..size.min(index(self.largest_size(head))) + 1
    }

    /// A lower bound for the rows up to `size`.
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

/// A list or a map, by the columns of its parts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Collection {
    /// Its place among the collections.
    pub(super) number: usize,
    /// A list has none.
    pub(super) keys: Option<usize>,
    pub(super) values: usize,
    pub(super) lengths: Lengths,
}

impl Collection {
    /// The last link of a list. With no bound, all that follow are the same.
    pub(super) fn last_link(&self) -> u64 {
        if self.lengths.is_bounded() { self.lengths.most } else { self.lengths.least }
    }

    /// The link of a list that has taken one more element.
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

    /// The numbers of entries that a map of this size can have.
    pub(super) fn entries(&self, size: usize) -> Range<usize> {
        index(self.lengths.least)..size.min(index(self.lengths.most)) + 1
    }

    /// The sizes that the keys of so many entries can have together, in a map of this size.
    pub(super) fn key_sizes(&self, entries: usize, size: usize, columns: &Columns) -> Range<usize> {
        let largest = |column| index(columns.largest_size(column)).saturating_mul(entries);
        let left = size - entries;
        left.saturating_sub(largest(self.values))..left.min(self.keys.map_or(0, largest)) + 1
    }
}
