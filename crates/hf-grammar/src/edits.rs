//! Proposes smaller versions of a value, to shrink a failure in a property test.
//!
//! The edits work on a tape, the flat list of `u64` tokens that encodes a value, with parents
//! before their children. One edit changes one subvalue, in one of these ways:
//!
//! - It replaces the subvalue with the smallest value of its type, or a number with a lower one.
//! - It replaces the subvalue with a descendant of the same type.
//! - It drops a run of elements from a list, or of entries from a map.
//! - It moves an amount from one number to a later number.
//!
//! An edited tape may not be a valid value, for example if a list has become too short. The caller
//! discards such tapes.

use crate::by_size::Table;
use crate::grammar::{Grammar, Id, Leaf, Node, Sizing};
use alloc::{vec, vec::Vec};
use core::iter::successors;
use core::ops::Range;
use hf_bits::internal::cast::index;
use hf_bits::{Natural, Result};

/// A tape, with an index of where each subvalue lies in it.
pub(crate) struct Outline<'a> {
    grammar: &'a Grammar,
    tape: Vec<u64>,
    /// All the subvalues, starting with the whole value, with parents before their children.
    values: Vec<Value>,
}

/// One subvalue on the tape.
struct Value {
    /// Its type in the grammar.
    part: Id,
    /// The tokens that encode it, including those of its descendants.
    words: Range<usize>,
    /// The indexes of its children in `Outline::values`.
    children: Vec<usize>,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tape: Vec<u64>) -> Self {
        let (mut values, mut read) = (Vec::<Value>::new(), 0);
        let mut pending = vec![(grammar.root, None::<usize>)];
        while let Some((part, parent)) = pending.pop() {
            let node = &grammar.parts[part].node;
            let word = if node.has_word() { tape[read] } else { 0 };
            let is_long = matches!(node, Node::Leaf(Leaf { is_long: true, .. }));
            let words = usize::from(node.has_word()) + if is_long { index(word) } else { 0 };
            let (parts, children) = grammar.held(node, word);
            let own = values.len();
            pending
                .extend((0..children).rev().map(|child| (parts[child % parts.len()], Some(own))));
            parent.into_iter().for_each(|parent| values[parent].children.push(own));
            values.push(Value { part, words: read..read + words, children: Vec::new() });
            read += words;
        }
        // Extend the range of each subvalue to the end of its last child.
        for own in (0..values.len()).rev() {
            if let Some(&last) = values[own].children.last() {
                values[own].words.end = values[last].words.end;
            }
        }
        Self { grammar, tape, values }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    /// Returns copies of the tape in which the subvalue with the index `own` is made smaller. The
    /// most drastic edits come first.
    pub(crate) fn edits(&self, own: usize, table: &Table<'_>) -> Result<Vec<Vec<u64>>> {
        let Value { part, words, children } = &self.values[own];
        let (node, old) = (&self.grammar.parts[*part].node, &self.tape[words.clone()]);
        let mut smaller = table.smaller_values(*part, old)?;
        // Hoist each nearest descendant that has the same type.
        let mut within = children.clone();
        while let Some(inner) = within.pop().map(|inner| &self.values[inner]) {
            if inner.part == *part {
                smaller.push(self.tape[inner.words.clone()].into());
            } else {
                within.extend(&inner.children);
            }
        }
        // Drop runs of half of the elements, then of a quarter, and so on down to single elements.
        let per_element = node.length().max(1);
        let length = if node.lengths().is_some() { children.len() / per_element } else { 0 };
        let halved = |&run: &usize| (run > 1).then_some(run / 2);
        for run in successors(Some((length / 2).max(1)).filter(|_| length > 0), halved) {
            for dropped in children.chunks(run * per_element) {
                let [first, last] =
                    [0, dropped.len() - 1].map(|end| &self.values[dropped[end]].words);
                let rest =
                    [&self.tape[words.start + 1..first.start], &self.tape[last.end..words.end]];
                let left = old[0] - (dropped.len() / per_element) as u64;
                smaller.push([&[left], rest[0], rest[1]].concat());
            }
        }
        let whole =
            |new: Vec<u64>| [&self.tape[..words.start], &new, &self.tape[words.end..]].concat();
        Ok(smaller.into_iter().map(whole).chain(self.poured(own)).collect())
    }

    /// Returns the tape with as much as fits of the number `own` moved to the next number of the
    /// same type. For example, the bytes `[200, 101]` become `[46, 255]`.
    ///
    /// This edit keeps the sum, on which a failure often depends. It returns `None` if it does not
    /// apply.
    fn poured(&self, own: usize) -> Option<Vec<u64>> {
        let from = &self.values[own];
        let Node::Leaf(Leaf {
            count: Some(count),
            sizing: Sizing::Bits | Sizing::Flat,
            is_long: false,
        }) = &self.grammar.parts[from.part].node
        else {
            return None;
        };
        let into = self.values[own + 1..].iter().find(|later| later.part == from.part)?;
        let (from, into, mut tape) = (from.words.start, into.words.start, self.tape.clone());
        let moved = tape[from].min((count - 1).ok()?.low_word() - tape[into]);
        (tape[from], tape[into]) = (tape[from] - moved, tape[into] + moved);
        Some(tape)
    }
}
