//! Unfolds a rank into the graph of its tree, expanding each distinct rank once.
//!
//! To *expand* a rank is to split it into the ranks of its children. A rank is called *wide* here
//! if it does not fit a 64-bit word. The two sizes of rank are handled differently:
//!
//! - Wide ranks are expanded largest first. Every child is smaller than its parent, so an expanded
//!   rank cannot occur again, and is dropped at once.
//! - Ranks that fit a word are cheap to memoize, so `WordUnfold` expands them depth first.
//!
//! A graph stores children before their parents. The wide nodes are therefore added last, in the
//! reverse of the order in which they were expanded.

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
    /// A child whose rank fits a word. It is already in the graph.
    Done(Id),
    /// A wide child, which has no id yet. Its *ticket* stands in for the id: wide ranks get the
    /// tickets 0, 1, 2, … in the order in which they are first seen.
    Ticket(u32),
}

/// Returns the graph of the tree that has this rank.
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
        // All the children fit a word, so the root is the only wide rank.
        words.budget.spend_node(list.len())?;
        words.budget.spend_bits(rank.bit_length())?;
        for slot in &mut list {
            *slot = words.unfold::<N>(*slot)?.into();
        }
        words.graph.reserve(1, list.len() as u64, limits)?;
        words.graph.push_branch(list.into_iter().map(|id| narrow(index(id))));
        return Ok(words.graph);
    }

    // `waiting` maps each wide rank that is not expanded yet to its ticket. `expanded` lists the
    // ticket of each expanded rank, with the index in `edges` at which its children start.
    let mut waiting = BTreeMap::from([(keyed(rank.clone()), 0)]);
    let (mut expanded, mut edges, mut children) = (Vec::new(), Vec::new(), Vec::new());
    let mut tickets = 1;
    while let Some(((_, rank), ticket)) = waiting.pop_last() {
        words.budget.spend_bits(rank.bit_length())?;
        // The result is always a node, because every atom fits a word.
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

/// Pairs a wide rank with its length and leading bits, as a sort key. The key settles most
/// comparisons without reading the big integer itself.
fn keyed<N: Natural>(rank: N) -> (Rough, N) {
    (Rough::of(&rank), rank)
}

/// A map from each word-sized rank that has been unfolded to the id of its node.
struct Memo {
    /// An array for the ranks below `bound`, which are looked up most often. Each slot holds the id
    /// plus one, or zero if the rank has not been unfolded.
    small: Vec<Id>,
    /// The least rank that is stored in `large`.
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

/// A node whose children are still being unfolded.
///
/// Its children are `slots[start..]` in `WordUnfold`. The slots before `next` already hold ids, and
/// the rest still hold ranks.
struct Open {
    rank: u64,
    start: usize,
    next: usize,
}

/// The depth-first unfold of ranks that fit a word.
struct WordUnfold<'a, T> {
    step: &'a Step<'a, T>,
    budget: Budget<'a>,
    graph: Graph,
    memo: Memo,
    /// The explicit stack of unfinished nodes.
    open: Vec<Open>,
    /// The children of all the open nodes, with those of the innermost node last.
    slots: Vec<u64>,
    /// A reused buffer for the transformer's output.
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

    /// Returns the id of the node for `rank`, and unfolds the rank first if it is not in the memo.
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

    /// Expands one rank. An atom is added to the graph at once, and a node is pushed onto `open`.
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
                // An intermediate value of the transformer overflowed, so retry in the type `N`.
                // The children still fit a word, because they are below `rank`.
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
