//! The limits on one value, and the walk over a tape that holds it to them.

use crate::grammar::{Grammar, Id, Node, Part};
use alloc::{vec, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Limit, Limits, Result};

pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    nodes: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: &'a Limits) -> Self {
        Self { limits, nodes: 0 }
    }

    /// Counts a value of `part` whose parent is at `depth`, and gives its own depth. The whole value
    /// is one level, however large it is.
    #[inline]
    pub(crate) fn enter(&mut self, part: &Part, depth: u64) -> Result<u64> {
        let depth = depth + if depth == 0 { part.levels.min(1) } else { part.levels };
        self.nodes = self.nodes.saturating_add(part.nodes);
        self.limits.check(Limit::Depth, depth)?;
        self.limits.check(Limit::Nodes, self.nodes)?;
        Ok(depth)
    }

    /// Refuses a list of at least this length that is sure to be refused later.
    pub(crate) fn foresee(&self, element: &Part, length: u64) -> Result<()> {
        self.limits.check(Limit::Elements, length)?;
        self.limits
            .check(Limit::Nodes, length.saturating_mul(element.nodes).saturating_add(self.nodes))
    }
}

/// Each value within the one on `tape`, as its part and its place there. Taken from the end, a value
/// comes after its children, and they come last first. A variant is no value of its own.
pub(crate) fn walk(grammar: &Grammar, tape: &[u64], limits: &Limits) -> Result<Vec<(Id, usize)>> {
    let (mut visits, mut budget, mut place) = (Vec::new(), Budget::new(limits), 0);
    memory::reserve(&mut visits, tape.len())?;
    // Siblings still to come: their parts, how often the first of those is repeated, and their depth.
    let mut pending = vec![(core::slice::from_ref(&grammar.root), 1, 0)];
    while let Some((siblings, repeats, depth)) = pending.last_mut() {
        let (id, part) = (siblings[0], &grammar.parts[siblings[0]]);
        let depth = budget.enter(part, *depth)?;
        if *repeats > 1 {
            *repeats -= 1;
        } else if siblings.len() > 1 {
            *siblings = &siblings[1..];
        } else {
            pending.pop();
        }
        memory::push(&mut visits, (id, place))?;
        let (children, repeats, words) = match &part.node {
            Node::Leaf(leaf) => (&[][..], 0, if leaf.is_long { 1 + index(tape[place]) } else { 1 }),
            Node::Product(fields) => (&fields[..], 1, 0),
            Node::Array(_, length) => (part.node.children(), *length, 0),
            Node::Enum(variants) => {
                (grammar.parts[variants[index(tape[place])]].node.children(), 1, 1)
            }
            Node::List(_) => (part.node.children(), index(tape[place]), 1),
        };
        place += words;
        if repeats > 0 && !children.is_empty() {
            memory::push(&mut pending, (children, repeats, depth))?;
        }
    }
    Ok(visits)
}
