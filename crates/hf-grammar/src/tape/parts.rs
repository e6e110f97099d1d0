//! `Parts`, the flattened form of a value that both orders take as the input for ranking.
//!
//! It is built by a `Writer` from a Rust value, or here from a tape, the flat list of `u64` tokens
//! that encodes a value. A *long leaf* is a leaf whose rank is stored as limbs (64-bit digits), and
//! not as a single token.

use crate::budget::Budget;
use crate::grammar::{Grammar, Leaf, Node, Part};
use crate::number::{Number, push_limbs};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Fault, Limit, Limits, Result};

/// A value that has been checked against the limits, as the list of all its subvalues.
///
/// An enum and its variant count as one subvalue, whose children are the variant's fields.
#[derive(Debug, Default)]
pub struct Parts<'a> {
    /// The type and the token of each subvalue, in pre-order. Ranking reads the list backwards, and
    /// so meets the children of a value, from last to first, before the value itself.
    pub(crate) values: Vec<(&'a Part, u64)>,
    /// The long leaves, each as its number of limbs followed by the limbs. In `values`, the token
    /// of a long leaf is its offset in this list.
    pub(super) limbs: Vec<u64>,
}

impl<'a> Parts<'a> {
    /// Reads the value on `tape`, which must have the format that unranking gives for `grammar`.
    /// The entries of a map may be in any order.
    ///
    /// # Errors
    /// `OverLimit` if the value is over a limit, and `OutOfRange` if the tape ends too soon.
    pub fn of_tape(grammar: &'a Grammar, mut tape: &[u64], limits: &Limits) -> Result<Self> {
        let (mut parts, mut budget) = (Parts::default(), Budget::new(limits));
        // For each unfinished value: the parts of its children, the indexes of the children that
        // are still to be read, and its depth.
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

    /// Returns the rank of a leaf whose token in `values` is `word`.
    #[inline]
    pub(crate) fn leaf(&self, leaf: &Leaf, word: u64) -> Number {
        if !leaf.is_long {
            return Number::Word(word);
        }
        let limbs = &self.limbs[index(word)..];
        Number::from_limbs(&limbs[1..=index(limbs[0])])
    }
}

/// Pops the `length` entries of a map off a stack of ranks, where each key lies on top of its
/// value. Returns them as `(key, value)`, sorted by key, and fails if two keys have the same rank.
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
