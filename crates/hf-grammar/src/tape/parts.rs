//! A value as the list of the values in it, which is what both orders rank.

use crate::budget::Budget;
use crate::grammar::{Grammar, Leaf, Node, Part};
use crate::number::{Number, push_limbs};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Limit, Limits, Result};

/// A value that is within the limits, as all the values in it. A variant is no value of its own.
#[derive(Debug, Default)]
pub struct Parts<'a> {
    /// Each with its word. Taken from the end, a value comes after its children, and they last first.
    pub(crate) values: Vec<(&'a Part, u64)>,
    /// The long leaves. The word of one is its place here.
    pub(super) limbs: Vec<u64>,
}

impl<'a> Parts<'a> {
    /// The value on a tape that is of this grammar, as unranking gives one. Entries may be in any order.
    ///
    /// # Errors
    /// It is over a limit.
    pub fn of_tape(grammar: &'a Grammar, mut tape: &[u64], limits: &Limits) -> Result<Self> {
        let (mut parts, mut budget) = (Parts::default(), Budget::new(limits));
        // The children of each open value, how many have been read and are wanted, and its depth.
        let mut open = Vec::from([(core::slice::from_ref(&grammar.root), 0..1, 0)]);
        while let Some((children, wanted, depth)) = open.last_mut() {
            let Some(child) = wanted.next() else {
                open.pop();
                continue;
            };
            let part = &grammar.parts[children[child % children.len()]];
            let (node, depth) = (&part.node, budget.enter(part, *depth)?);
            let mut word = if node.has_word() {
                *tape.split_off_first().ok_or(Error::OutOfRange)?
            } else {
                0
            };
            if let Node::Leaf(Leaf { is_long: true, .. }) = node {
                let limbs = tape.split_off(..index(word)).ok_or(Error::OutOfRange)?;
                word = parts.limbs.len() as u64;
                push_limbs(&mut parts.limbs, limbs)?;
            } else if node.lengths().is_some() {
                limits.check(Limit::Elements, word)?;
            }
            let (children, wanted) = grammar.held(node, word);
            memory::push(&mut parts.values, (part, word))?;
            memory::push(&mut open, (children, 0..wanted, depth))?;
        }
        Ok(parts)
    }

    #[inline]
    pub(crate) fn leaf(&self, leaf: &Leaf, word: u64) -> Number {
        if !leaf.is_long {
            return Number::Word(word);
        }
        let limbs = &self.limbs[index(word)..];
        Number::from_limbs(&limbs[1..=index(limbs[0])])
    }
}

/// Takes the entries of a map off a stack of ranks, where each key lies on its value, and sorts them.
pub(crate) fn take_entries<R: Ord>(stack: &mut Vec<R>, length: usize) -> Result<Vec<(R, R)>> {
    let mut entries = Vec::new();
    memory::reserve_exact(&mut entries, length)?;
    entries.extend((0..length).map_while(|_| stack.pop().zip(stack.pop())));
    entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    if entries.is_sorted_by(|a, b| a.0 < b.0) {
        Ok(entries)
    } else {
        Err(Fault::Other("two keys of a set or a map have the same rank").into())
    }
}
