//! From a rule to the graph of those of its states that lead to an end.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash, Hasher};
use hashbrown::{DefaultHashBuilder, HashTable};
use hf_bits::internal::memory;
use hf_bits::internal::size::too_many_steps;
use hf_bits::{Error, Fault, Limit, Limits, Result};

/// Each node comes after those that it leads to, so the start is the last. With no path, there is no node.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Graph {
    /// Where the edges of each node start, and where those of the last end.
    pub(super) starts: Vec<u32>,
    pub(super) ends: Vec<bool>,
    /// Ascending within a node.
    pub(super) labels: Vec<usize>,
    pub(super) targets: Vec<u32>,
}

/// What is known of a state, if it is no node yet.
const UNSEEN: u32 = u32::MAX;
const OPEN: u32 = u32::MAX - 1;
const DEAD: u32 = u32::MAX - 2;

/// The words that each takes, besides the state itself.
const STEPS_PER_STATE: u64 = 4;
const STEPS_PER_EDGE: u64 = 2;

/// The steps that are left.
pub(super) struct Budget<'a> {
    pub(super) limits: &'a Limits,
    pub(super) spent: u64,
}

impl Budget<'_> {
    /// A rule's size is known only once it is explored, so the error has no figure.
    #[inline]
    pub(super) fn spend(&mut self, steps: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(steps);
        let is_within = self.spent <= self.limits.get(Limit::Table);
        if is_within { Ok(()) } else { Err(too_many_steps(self.limits, None)) }
    }
}

/// What a state hashes is about what it holds. Without this, a state that grows would fill the memory.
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

/// Each state once, by its number.
struct States<S> {
    all: Vec<S>,
    /// The node of each, or what else is known of it.
    nodes: Vec<u32>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<S: Hash + Eq> States<S> {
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

#[inline]
fn narrow(number: usize) -> Result<u32> {
    u32::try_from(number).ok().filter(|&number| number < DEAD).ok_or(Error::OutOfMemory)
}

/// A state on the way from the start. Its edges are the last that are pending.
struct Frame {
    state: u32,
    first: u32,
    next: u32,
}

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
    /// The new node, unless it would lead to no end.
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

    #[inline]
    pub(super) fn edges(&self, node: usize) -> core::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }
}
