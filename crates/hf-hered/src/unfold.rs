//! The one unfold: from a rank down to a graph, through each distinct rank once.
//!
//! Ranks wider than a word are expanded largest first. As each child is below its parent, no later
//! node can ask for a rank that has been expanded, so it is forgotten at once. Word-sized ranks
//! are cheap to remember, and are expanded depth first.

use crate::Transformer;
use crate::hereditary::{Budget, not_below_parent};
use crate::tree::graph::{Graph, Id, Node, narrow};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use hashbrown::HashMap;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Limit, Limits, Natural, Result};

/// A child of a wide rank.
#[derive(Clone, Copy)]
enum Child {
    Done(Id),
    /// Itself wide, and known so far by the order in which wide ranks were first seen.
    Ticket(u32),
}

pub(crate) fn unfold<N: Natural>(
    transformer: &impl Transformer,
    atoms: u64,
    rank: &N,
    limits: &Limits,
) -> Result<Graph> {
    let mut words = WordUnfold::new(transformer, atoms, rank.bit_length(), limits)?;
    if let Some(word) = rank.to_word() {
        words.unfold::<N>(word)?;
        return Ok(words.graph);
    }

    let mut waiting = BTreeMap::from([(rank.clone(), 0)]);
    let (mut expanded, mut edges, mut children) = (Vec::new(), Vec::new(), Vec::new());
    let mut tickets = 1;
    while let Some((rank, ticket)) = waiting.pop_last() {
        words.budget.spend(rank.bit_length())?;
        split(transformer, atoms, &rank, &mut children, limits)?;
        words.graph.check_growth(tickets.into(), (edges.len() + children.len()) as u64, limits)?;
        expanded.push((ticket, edges.len()));
        for child in children.drain(..) {
            edges.push(match child.to_word() {
                Some(word) => Child::Done(words.unfold::<N>(word)?),
                None => Child::Ticket(*waiting.entry(child).or_insert_with(|| {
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

/// The ranks of the children of a node, checked against the paper's condition.
#[inline]
fn split<N: Natural>(
    transformer: &impl Transformer,
    atoms: u64,
    rank: &N,
    children: &mut Vec<N>,
    limits: &Limits,
) -> Result<()> {
    children.clear();
    transformer.split(&rank.try_sub(&atoms.into())?, children, limits)?;
    limits.check(Limit::Elements, children.len() as u64)?;
    children.iter().position(|child| child >= rank).map_or(Ok(()), |i| Err(not_below_parent(i)))
}

/// The id of each word-sized rank so far.
struct Memo {
    /// For the small ranks, which are the most asked for: the id plus one, or zero.
    small: Vec<Id>,
    large: HashMap<u64, Id>,
}

impl Memo {
    #[inline]
    fn get(&self, rank: u64) -> Option<Id> {
        match self.small.get(index(rank)) {
            Some(entry) => entry.checked_sub(1),
            None => self.large.get(&rank).copied(),
        }
    }

    #[inline]
    fn insert(&mut self, rank: u64, id: Id) {
        match self.small.get_mut(index(rank)) {
            Some(entry) => *entry = id + 1,
            None => drop(self.large.insert(rank, id)),
        }
    }
}

/// A node whose children are `slots[start..]`: ids up to `next`, and ranks from there on.
struct Open {
    rank: u64,
    start: usize,
    next: usize,
}

struct WordUnfold<'a, T> {
    transformer: &'a T,
    atoms: u64,
    limits: &'a Limits,
    budget: Budget<'a>,
    graph: Graph,
    memo: Memo,
    open: Vec<Open>,
    slots: Vec<u64>,
    children: Vec<u64>,
}

impl<'a, T: Transformer> WordUnfold<'a, T> {
    fn new(transformer: &'a T, atoms: u64, root_bits: u64, limits: &'a Limits) -> Result<Self> {
        // The elements of a set or a permutation are below the bit length of its rank.
        let small = memory::zeroed(index(root_bits.min(limits.get(Limit::Nodes))))?;
        Ok(Self {
            transformer,
            atoms,
            limits,
            budget: Budget::new(limits),
            graph: Graph::default(),
            memo: Memo { small, large: HashMap::new() },
            open: Vec::new(),
            slots: Vec::new(),
            children: Vec::new(),
        })
    }

    fn unfold<N: Natural>(&mut self, rank: u64) -> Result<Id> {
        if let Some(id) = self.memo.get(rank) {
            return Ok(id);
        }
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
        let Self { transformer, atoms, limits, .. } = *self;
        self.budget.spend(rank.bit_length())?;
        let nodes = self.open.len() as u64 + 1;
        if rank < atoms {
            self.graph.reserve(nodes, 0, limits)?;
            self.memo.insert(rank, self.graph.push(Node::Atom(rank)));
            return Ok(());
        }
        match split(transformer, atoms, &rank, &mut self.children, limits) {
            Err(Error::Overflow) => {
                let mut children = Vec::new();
                split(transformer, atoms, &N::from(rank), &mut children, limits)?;
                self.children = children.iter().map(N::low_word).collect();
            }
            other => other?,
        }
        let start = self.slots.len();
        self.graph.reserve(nodes, (start + self.children.len()) as u64, limits)?;
        self.slots.extend_from_slice(&self.children);
        self.open.push(Open { rank, start, next: start });
        Ok(())
    }
}
