//! What the table counts: each part, with a product as its first field paired with the rest.

use crate::grammar::{Grammar, Id, Leaf, Node, Sizing};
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
}

#[derive(Debug)]
pub(super) struct Columns {
    /// Each with its largest size, which is `u64::MAX` if it has none.
    pub(super) all: Vec<(Column, u64)>,
    /// The column of each part.
    pub(super) of: Vec<usize>,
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
        let mut columns = Self { all, of: vec![usize::MAX; grammar.parts.len()], root: 0 };
        (0..grammar.parts.len()).rev().for_each(|id| _ = columns.place(grammar, id));
        for (id, part) in grammar.parts.iter().enumerate() {
            if let Node::List(element) = part.node {
                let pair = columns.pair(columns.of[element], columns.of[id]);
                columns.all[columns.of[id]].0 = Column::List(pair);
            }
        }
        columns.root = columns.of[grammar.root];
        columns
    }

    /// It recurses only into fields and finite variants, where no part that has a value holds itself.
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
            Node::List(_) => self.add(Column::Unit, if count.is_some() { 0 } else { u64::MAX }),
            Node::Product(_) | Node::Array(..) => {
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
    pub(super) fn halves(&self, pair: usize) -> (usize, usize) {
        if let Column::Pair(head, tail) = self.all[pair].0 { (head, tail) } else { (EMPTY, EMPTY) }
    }

    /// The pair of an element and the rest, in a list.
    pub(super) fn pair_in(&self, list: usize) -> usize {
        if let Column::List(pair) = self.all[list].0 { pair } else { EMPTY }
    }

    /// The sizes that the head can have in a pair of this size.
    pub(super) fn head_sizes(&self, (head, tail): (usize, usize), size: usize) -> Range<usize> {
        size.saturating_sub(index(self.largest_size(tail)))
            ..size.min(index(self.largest_size(head))) + 1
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
