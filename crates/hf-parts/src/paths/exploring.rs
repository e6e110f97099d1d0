//! Turns the user's rule for `Paths` into a directed acyclic graph.
//!
//! A rule has a start state, a function that lists the labelled edges from a state, and a test for
//! whether a path may end at a state. The states are explored depth first, with an explicit stack.
//! A state becomes a node of the graph only if it leads to an end. The states themselves are
//! dropped when the search finishes.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash, Hasher};
use hashbrown::{DefaultHashBuilder, HashTable};
use hf_bits::internal::memory;
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Error, Fault, Limit, Limits, Result};

/// A graph in compressed sparse row form.
///
/// Each node comes after the nodes that it leads to, so the start is the last node. If the rule has
/// no path, the graph has no nodes.
#[derive(Default)]
pub(super) struct Graph {
    /// The index of each node's first edge, followed by the total number of edges.
    pub(super) starts: Vec<u32>,
    /// For each node, whether a path may end there.
    pub(super) ends: Vec<bool>,
    /// The label of each edge. The edges of one node are in ascending order of label.
    pub(super) labels: Vec<usize>,
    /// The node that each edge leads to.
    pub(super) targets: Vec<u32>,
}

/// Marks a state that has been found but not explored yet.
const UNSEEN: u32 = u32::MAX;
/// Marks a state that is on the search stack. Reaching it again means that the rule has a cycle.
const OPEN: u32 = u32::MAX - 1;
/// Marks a state that has been explored and leads to no end.
const DEAD: u32 = u32::MAX - 2;

/// The 64-bit words of bookkeeping for each state, not including the state itself.
const STEPS_PER_STATE: u64 = 4;
/// The 64-bit words that are charged for each edge. A counted edge can take three, but a higher
/// charge would refuse rules that earlier releases accept.
const STEPS_PER_EDGE: u64 = 2;

/// The memory used so far, in the *steps* of `Limit::Table`. One step is one 64-bit word.
pub(super) struct Budget<'a> {
    pub(super) limits: &'a Limits,
    pub(super) spent: u64,
}

impl Budget<'_> {
    /// Adds `steps`, and fails if the total exceeds the limit. The error cannot suggest a
    /// sufficient limit, because the size of a rule is known only once it has been fully explored.
    #[inline]
    pub(super) fn spend(&mut self, steps: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(steps);
        let is_within = self.spent <= self.limits.get(Limit::Table);
        if is_within { Ok(()) } else { Err(too_many_steps(self.limits, None)) }
    }
}

/// A `Hasher` that only counts bytes, to estimate the size of a state in 64-bit words.
///
/// A state hashes about as many bytes as it owns, including on the heap. Without this estimate, a
/// rule whose states keep growing could fill the memory while staying within the limit.
struct Scale(usize);

impl Hasher for Scale {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 += bytes.len();
    }

    fn finish(&self) -> u64 {
        (self.0 / 8) as u64
    }
}

/// The distinct states found so far, numbered in order of discovery.
struct States<S> {
    all: Vec<S>,
    /// For each state, its node in the graph, or `UNSEEN`, `OPEN` or `DEAD`.
    nodes: Vec<u32>,
    /// The number of each state, hashed by the state itself.
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<S: Hash + Eq> States<S> {
    /// Returns the number of `state`, and adds the state if it has not been found before.
    #[inline]
    fn number(&mut self, state: S, budget: &mut Budget<'_>) -> Result<u32> {
        let Self { all, nodes, numbers, hasher } = self;
        let hash = hasher.hash_one(&state);
        if let Some(&known) = numbers.find(hash, |&other| all[other as usize] == state) {
            return Ok(known);
        }
        let mut scale = Scale(size_of::<S>());
        state.hash(&mut scale);
        budget.spend(STEPS_PER_STATE + scale.finish())?;
        let number = narrow(all.len())?;
        memory::push(all, state)?;
        memory::push(nodes, UNSEEN)?;
        let rehash = |&other: &u32| hasher.hash_one(&all[other as usize]);
        numbers.try_reserve(1, rehash).or(Err(Error::OutOfMemory))?;
        numbers.insert_unique(hash, number, rehash);
        Ok(number)
    }
}

/// Converts an index to a `u32` that cannot be mistaken for one of the three markers.
#[inline]
fn narrow(number: usize) -> Result<u32> {
    u32::try_from(number).ok().filter(|&number| number < DEAD).ok_or(Error::OutOfMemory)
}

/// A state on the search stack.
///
/// The edges of all such states share the list `pending`, so the edges of the top frame are
/// `pending[first..]`. `next` is the index of the next edge to follow.
struct Frame {
    state: u32,
    first: u32,
    next: u32,
}

/// Explores every state that can be reached from `start`, and returns the graph.
pub(super) fn explore<S: Hash + Eq, I: IntoIterator<Item = (usize, S)>>(
    start: S,
    mut step: impl FnMut(&S) -> I,
    mut is_end: impl FnMut(&S) -> bool,
    budget: &mut Budget<'_>,
) -> Result<Graph> {
    const TWICE: &str = "two steps from one state have the same label, so a value would come twice";
    const CYCLE: &str = "a state leads back to itself; put the number of steps so far in the state";

    let (all, nodes, numbers, hasher) = Default::default();
    let mut states = States { all, nodes, numbers, hasher };
    let mut graph = Graph { starts: Vec::from([0]), ..Graph::default() };
    let (mut frames, mut pending) = (Vec::new(), Vec::new());
    let mut unseen = Some(states.number(start, budget)?);
    loop {
        if let Some(state) = unseen.take() {
            let first = narrow(pending.len())?;
            states.nodes[state as usize] = OPEN;
            for (label, next) in step(&states.all[state as usize]) {
                budget.spend(STEPS_PER_EDGE)?;
                memory::push(&mut pending, (label, states.number(next, budget)?))?;
            }
            let own = &mut pending[first as usize..];
            own.sort_unstable();
            if own.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                return Err(Fault::Other(TWICE).into());
            }
            narrow(pending.len())?;
            memory::push(&mut frames, Frame { state, first, next: first })?;
        }
        let Some(frame) = frames.last_mut() else { return Ok(graph) };
        if let Some(&(_, target)) = pending.get(frame.next as usize) {
            frame.next += 1;
            match states.nodes[target as usize] {
                UNSEEN => unseen = Some(target),
                OPEN => return Err(Fault::Other(CYCLE).into()),
                _ => {}
            }
            continue;
        }
        let (state, edges) = (frame.state as usize, pending.drain(frame.first as usize..));
        let edges = edges.map(|(label, target)| (label, states.nodes[target as usize]));
        states.nodes[state] = graph.add(edges, is_end(&states.all[state]))?;
        frames.pop();
    }
}

impl Graph {
    /// Adds a node with those of its `edges` that lead to an end, and returns its index. If no path
    /// can end at or after the node, it adds nothing and returns `DEAD`.
    #[inline]
    fn add(&mut self, edges: impl Iterator<Item = (usize, u32)>, is_end: bool) -> Result<u32> {
        let before = self.labels.len();
        for (label, target) in edges.filter(|&(_, target)| target != DEAD) {
            memory::push(&mut self.labels, label)?;
            memory::push(&mut self.targets, target)?;
        }
        if !is_end && self.labels.len() == before {
            return Ok(DEAD);
        }
        memory::push(&mut self.starts, narrow(self.labels.len())?)?;
        memory::push(&mut self.ends, is_end)?;
        narrow(self.ends.len() - 1)
    }

    /// The indexes of a node's edges in `labels` and `targets`.
    #[inline]
    pub(super) fn edges(&self, node: usize) -> core::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }
}
