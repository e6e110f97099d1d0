//! The one unfold: from a rank down to a graph, through each distinct rank once.
//!
//! Ranks wider than a word are expanded largest first. As each child is below its parent, no later
//! node can ask for a rank that has been expanded, so it is forgotten at once. Word-sized ranks
//! are cheap to remember, and are expanded depth first.

use super::budget::Budget;
use super::step::{Level, Step};
use crate::Transformer;
use crate::hashing::InputHasher;
use crate::tree::graph::{Graph, Id, Node, narrow};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use hashbrown::HashMap;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::internal::size::Rough;
use hf_bits::{Error, Limit, Natural, Result};

/// A child of a wide rank.
#[derive(Clone, Copy)]
enum Child {
    Done(Id),
    /// Itself wide, and known so far by the order in which wide ranks were first seen.
    Ticket(u32),
}

pub(crate) fn unfold<'a, N: Natural>(
    step: &'a Step<'a, impl Transformer>,
    rank: &N,
    budget: Budget<'a>,
) -> Result<Graph> {
    let (mut words, limits) = (WordUnfold::new(step, rank.bit_length(), budget), step.limits);
    if let Some(word) = rank.to_word() {
        words.unfold::<N>(word)?;
        return Ok(words.graph);
    }

    if let Some(mut list) = step.unfold_to_words(rank)? {
        // Then the root is the only wide rank.
        words.budget.spend_node(list.len())?;
        words.budget.spend_bits(rank.bit_length())?;
        for slot in &mut list {
            *slot = words.unfold::<N>(*slot)?.into();
        }
        words.graph.reserve(1, list.len() as u64, limits)?;
        words.graph.push_branch(list.into_iter().map(|id| narrow(index(id))));
        return Ok(words.graph);
    }

    let mut waiting = BTreeMap::from([(keyed(rank.clone()), 0)]);
    let (mut expanded, mut edges, mut children) = (Vec::new(), Vec::new(), Vec::new());
    let mut tickets = 1;
    while let Some(((_, rank), ticket)) = waiting.pop_last() {
        words.budget.spend_bits(rank.bit_length())?;
        // No atom is wide.
        step.unfold(&rank, &mut children)?;
        words.budget.spend_node(children.len())?;
        words.graph.check_growth(tickets.into(), (edges.len() + children.len()) as u64, limits)?;
        memory::reserve(&mut edges, children.len())?;
        expanded.push((ticket, edges.len()));
        for child in children.drain(..) {
            edges.push(match child.to_word() {
                Some(word) => Child::Done(words.unfold::<N>(word)?),
                None => Child::Ticket(*waiting.entry(keyed(child)).or_insert_with(|| {
                    tickets += 1;
                    tickets - 1
                })),
            });
        }
    }

    let mut graph = words.graph;
    graph.reserve(tickets.into(), edges.len() as u64, limits)?;
    let mut ids: Vec<Id> = memory::zeroed(expanded.len())?;
    for (ticket, start) in expanded.into_iter().rev() {
        ids[ticket as usize] = graph.push_branch(edges.drain(start..).map(|child| match child {
            Child::Done(id) => id,
            Child::Ticket(ticket) => ids[ticket as usize],
        }));
    }
    Ok(graph)
}

/// A wide rank behind its leading bits, which settle most comparisons with no trip to its limbs.
fn keyed<N: Natural>(rank: N) -> (Rough, N) {
    (Rough::of(&rank), rank)
}

/// The id of each word-sized rank so far.
struct Memo {
    /// For the small ranks, which are the most asked for: the id plus one, or zero.
    small: Vec<Id>,
    /// The ranks below this are small.
    bound: u64,
    large: HashMap<u64, Id, InputHasher>,
}

impl Memo {
    #[inline]
    fn get(&self, rank: u64) -> Option<Id> {
        if rank < self.bound {
            self.small.get(index(rank))?.checked_sub(1)
        } else {
            self.large.get(&rank).copied()
        }
    }

    #[inline]
    fn insert(&mut self, rank: u64, id: Id) {
        if rank >= self.bound {
            self.large.insert(rank, id);
            return;
        }
        if index(rank) >= self.small.len() {
            self.small.resize(index(self.bound.min(2 * rank + 64)), 0);
        }
        self.small[index(rank)] = id + 1;
    }
}

/// A node whose children are `slots[start..]`: ids up to `next`, and ranks from there on.
struct Open {
    rank: u64,
    start: usize,
    next: usize,
}

struct WordUnfold<'a, T> {
    step: &'a Step<'a, T>,
    budget: Budget<'a>,
    graph: Graph,
    memo: Memo,
    open: Vec<Open>,
    slots: Vec<u64>,
    children: Vec<u64>,
}

impl<'a, T: Transformer> WordUnfold<'a, T> {
    fn new(step: &'a Step<'a, T>, root_bits: u64, budget: Budget<'a>) -> Self {
        // The elements of a set or a permutation are below the bit length of its rank.
        let bound = root_bits.min(step.limits.get(Limit::Nodes));
        Self {
            step,
            budget,
            graph: Graph::default(),
            memo: Memo { small: Vec::new(), bound, large: HashMap::default() },
            open: Vec::new(),
            slots: Vec::new(),
            children: Vec::new(),
        }
    }

    #[inline]
    fn unfold<N: Natural>(&mut self, rank: u64) -> Result<Id> {
        self.memo.get(rank).map_or_else(|| self.unfold_new::<N>(rank), Ok)
    }

    fn unfold_new<N: Natural>(&mut self, rank: u64) -> Result<Id> {
        self.enter::<N>(rank)?;
        while let Some(node) = self.open.last_mut() {
            let mut unknown = None;
            for slot in &mut self.slots[node.next..] {
                let Some(id) = self.memo.get(*slot) else {
                    unknown = Some(*slot);
                    break;
                };
                *slot = id.into();
                node.next += 1;
            }
            if let Some(child) = unknown {
                self.enter::<N>(child)?;
            } else {
                let ids = self.slots.drain(node.start..).map(|id| narrow(index(id)));
                self.memo.insert(node.rank, self.graph.push_branch(ids));
                self.open.pop();
            }
        }
        Ok(self.graph.root())
    }

    /// Adds an atom, or opens a node.
    #[inline]
    fn enter<N: Natural>(&mut self, rank: u64) -> Result<()> {
        let Self { step, budget, graph, children, .. } = self;
        budget.spend_bits(rank.bit_length())?;
        let nodes = self.open.len() as u64 + 1;
        match step.unfold(&rank, children) {
            Ok(Level::Atom(atom)) => {
                budget.spend_node(0)?;
                graph.reserve(nodes, 0, step.limits)?;
                self.memo.insert(rank, graph.push(Node::Atom(atom)));
                return Ok(());
            }
            Ok(Level::Node(_)) => {}
            Err(Error::Overflow) => {
                let mut wide = Vec::new();
                step.unfold(&N::from(rank), &mut wide)?;
                *children = wide.iter().map(N::low_word).collect();
            }
            Err(error) => return Err(error),
        }
        let start = self.slots.len();
        budget.spend_node(children.len())?;
        graph.reserve(nodes, (start + children.len()) as u64, step.limits)?;
        memory::reserve(&mut self.slots, children.len())?;
        self.slots.extend_from_slice(&self.children);
        self.open.push(Open { rank, start, next: start });
        Ok(())
    }
}
