//! Ways to make a value smaller, on its tape. Some give no value of the type, and are dropped later.

use crate::by_size::Table;
use crate::grammar::{Grammar, Id, Leaf, Node, Sizing};
use alloc::{vec, vec::Vec};
use core::iter::successors;
use core::ops::Range;
use hf_bits::internal::cast::index;
use hf_bits::{Natural, Result};

/// A tape, with where each value in it is.
pub(crate) struct Outline<'a> {
    grammar: &'a Grammar,
    tape: Vec<u64>,
    /// Parents first.
    values: Vec<Value>,
}

struct Value {
    part: Id,
    words: Range<usize>,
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

    /// The tapes in which one value is smaller, the boldest first.
    pub(crate) fn edits(&self, own: usize, table: &Table<'_>) -> Result<Vec<Vec<u64>>> {
        let Value { part, words, children } = &self.values[own];
        let (node, old) = (&self.grammar.parts[*part].node, &self.tape[words.clone()]);
        let mut smaller = table.smaller_values(*part, old)?;
        let mut within = children.clone();
        while let Some(inner) = within.pop().map(|inner| &self.values[inner]) {
            if inner.part == *part {
                smaller.push(self.tape[inner.words.clone()].into());
            } else {
                within.extend(&inner.children);
            }
        }
        // A list loses a half of its elements, then a quarter, and so on down to a single one.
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

    /// With as much of a number as fits moved to the next of its type. A fault often hangs on a sum.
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
