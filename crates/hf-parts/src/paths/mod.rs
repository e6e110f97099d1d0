//! Defines [`Paths`], which numbers the paths of a rule that the user supplies.
//!
//! `exploring` searches the rule's states depth first with an explicit stack, builds a graph from
//! them, and then drops the states. `counting` stores with each edge the number of paths from its
//! node that come before it, and `edges` packs them. This file ranks a path by adding up those
//! counts along it, and unranks by a binary search of the counts at each node.

mod counting;
mod edges;
mod exploring;

use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Range;
use counting::CountedEdges;
use edges::Node;
use exploring::Budget;
use hf_bits::internal::completions::Count;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// The paths through a state machine of your own. Use it to number anything that dynamic
/// programming can count.
///
/// You supply a *rule*: a start state, the labelled steps that lead from each state to others, and
/// the states at which a path may end. A value is the list of labels along a path from the start to
/// such an end.
///
/// The values are in lexicographic order, whatever the order in which the rule lists its steps. A
/// list comes before any longer list that starts with it.
///
/// ```
/// use hf_parts::{Paths, Ranking};
///
/// // Ten bits with no two ones in a row. A state is the length and the last bit.
/// let sparse = Paths::explore(
///     (0, 0),
///     |&(length, last)| {
///         let next_bits = if length < 10 { 0..2 - last } else { 0..0 };
///         next_bits.map(move |bit| (bit, (length + 1, bit)))
///     },
///     |&(length, _)| length == 10,
/// )?;
/// assert_eq!(sparse.count(), Ok(144u64));
/// assert_eq!(sparse.unrank(&4u64)?, [0, 0, 0, 0, 0, 0, 0, 1, 0, 1]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if the labels are not those of a path from the start to an
/// end.
///
/// # Cost
/// Ranking or unranking takes at most one binary search for each label, among the steps from the
/// current state. The states themselves are dropped after [`explore`](Self::explore). What remains
/// takes 16 or 24 bytes for each step that leads to an end, or more if the number of paths is wider
/// than 64 bits. Clones share this memory.
#[derive(Clone)]
pub struct Paths(Arc<Counted>);

struct Counted {
    edges: CountedEdges,
    /// The label of each edge. The edges of one node are in ascending order of label.
    labels: Vec<usize>,
    /// The number of nodes.
    states: usize,
    /// The length of the paths, if they all have the same length.
    length: Option<usize>,
}

impl Paths {
    /// Explores a rule from the state `start`, and counts its paths.
    ///
    /// `step` returns a `(label, next state)` pair for each step from a state. `is_end` says
    /// whether a path may end at a state. Each function is called once for each distinct state.
    /// Paths may also continue past a state at which they could end.
    ///
    /// Equal states are merged. So keep in a state only what its future steps depend on, because
    /// anything more multiplies the number of states.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the rule has a cycle, or if two steps from one state have the same
    /// label. [`Error::OverLimit`] if the rule is endless or too large for [`Limit::Table`]. The
    /// default limit allows about a million states with ten steps each.
    pub fn explore<S: Hash + Eq, I: IntoIterator<Item = (usize, S)>>(
        start: S,
        step: impl FnMut(&S) -> I,
        is_end: impl FnMut(&S) -> bool,
    ) -> Result<Self> {
        Self::explore_within(start, step, is_end, &Limits::DEFAULT)
    }

    /// Like [`explore`](Self::explore), but with the [`Limit::Table`] of the given limits.
    ///
    /// # Errors
    /// The same errors as [`explore`](Self::explore).
    pub fn explore_within<S: Hash + Eq, I: IntoIterator<Item = (usize, S)>>(
        start: S,
        step: impl FnMut(&S) -> I,
        is_end: impl FnMut(&S) -> bool,
        limits: &Limits,
    ) -> Result<Self> {
        let mut budget = Budget { limits, spent: 0 };
        let graph = exploring::explore(start, step, is_end, &mut budget)?;
        let length = counting::only_length(&graph)?;
        let (edges, states) = (counting::count(&graph, &mut budget)?, graph.ends.len());
        Ok(Self(Arc::new(Counted { edges, labels: graph.labels, states, length })))
    }

    /// Not public API. The number of labels in a value, if all values have the same length.
    #[doc(hidden)]
    #[must_use]
    pub fn length(&self) -> Option<usize> {
        self.0.length
    }

    /// Follows `labels` from the start, and returns the node at which the path ends. For each
    /// label, `visit` receives the edge taken and the range of all the edges from the same node.
    #[inline]
    fn follow(&self, labels: &[usize], mut visit: impl FnMut(usize, Range<usize>)) -> Result<Node> {
        let Counted { edges: CountedEdges { all, start, .. }, states, .. } = &*self.0;
        if *states == 0 {
            return Err(Fault::Other("the rule has no path").into());
        }
        let mut node = *start;
        for (position, &label) in labels.iter().enumerate() {
            let Some(edge) = node.find(label, &self.0.labels) else {
                return Err(Fault::Other("no path continues with this label").at(position));
            };
            visit(edge, node.edges());
            node = all.target(edge);
        }
        if node.is_end() {
            Ok(node)
        } else {
            Err(Fault::Other("no path ends here").at(labels.len()))
        }
    }

    /// Builds a path from the start, and writes its labels to `labels`. At each node, `choose`
    /// receives the range of the node's edges, and returns the edge to take, or `None` to stop.
    #[inline]
    fn descend(
        &self,
        labels: &mut Vec<usize>,
        limits: &Limits,
        mut choose: impl FnMut(Range<usize>) -> Option<usize>,
    ) -> Result<()> {
        let mut node = self.0.edges.start;
        labels.clear();
        while let Some(edge) = choose(node.edges()) {
            memory::make_room(labels, labels.len() as u64 + 1, limits)?;
            labels.push(node.label(edge, &self.0.labels));
            node = self.0.edges.all.target(edge);
        }
        Ok(())
    }
}

impl Ranking for Paths {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, labels: &[usize], limits: &Limits) -> Result<N> {
        limits.check(Limit::Elements, labels.len() as u64)?;
        match &self.0.edges.long {
            None => {
                let mut rank = 0;
                self.follow(labels, |edge, _| rank += self.0.edges.all.before(edge))?;
                Ok(rank.into())
            }
            Some(before) => {
                let mut rank = Count::default();
                self.follow(labels, |edge, _| rank.add(before.get(edge), 1))?;
                rank.to_natural()
            }
        }
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        labels: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let CountedEdges { all, long, count, .. } = &self.0.edges;
        if rank.with_limbs(|rank| limbs::compare(limbs::trimmed(rank), count.limbs()).is_ge()) {
            return Err(Error::OutOfRange);
        }
        match long {
            None => {
                let mut rank = rank.low_word();
                self.descend(labels, limits, |edges| {
                    let edge = edges.start + all.reached(edges, rank).checked_sub(1)?;
                    rank -= all.before(edge);
                    Some(edge)
                })
            }
            Some(before) => {
                let mut rank = Count::of(rank);
                self.descend(labels, limits, |edges| {
                    let (mut passed, mut end) = (edges.start, edges.end);
                    while passed < end {
                        let middle = passed.midpoint(end);
                        (passed, end) = if rank.is_below(before.get(middle)) {
                            (passed, middle)
                        } else {
                            (middle + 1, end)
                        };
                    }
                    let edge = (passed > edges.start).then(|| passed - 1)?;
                    rank.subtract(before.get(edge), 1);
                    Some(edge)
                })
            }
        }
    }

    fn count_within<N: Natural>(&self, _: &Limits) -> Result<N> {
        self.0.edges.count.to_natural()
    }

    /// Steps to the next path. Extends the path if its last node has an edge. Otherwise it
    /// backtracks to the last node that has a later edge, and takes that edge. It then follows the
    /// first edge of each node until it reaches an end.
    fn advance<N: Natural>(&self, labels: &mut Vec<usize>) -> bool {
        let (mut position, mut turn) = (0, None);
        let last = self.follow(labels, |edge, edges| {
            turn = (edge + 1 < edges.end).then_some((position, edge + 1)).or(turn);
            position += 1;
        });
        let onward = last.ok().map(|last| last.edges().next().map(|edge| (position, edge)));
        let Some((position, mut edge)) = onward.and_then(|onward| onward.or(turn)) else {
            return false;
        };
        labels.truncate(position);
        while labels.len() < labels.capacity() {
            labels.push(self.0.labels[edge]);
            let node = self.0.edges.all.target(edge);
            if node.is_end() {
                return true;
            }
            edge = node.edges().start;
        }
        false
    }
}

/// Two `Paths` are equal if their rules give the same graph of labelled steps. The contents of the
/// states do not matter.
impl PartialEq for Paths {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        (a.states, a.edges.start) == (b.states, b.edges.start)
            && (&a.labels, &a.edges.all) == (&b.labels, &b.edges.all)
    }
}

impl Eq for Paths {}

impl Hash for Paths {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.edges.count.limbs().hash(state);
    }
}

impl fmt::Debug for Paths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Counted { states, labels, .. } = &*self.0;
        f.debug_struct("Paths").field("states", states).field("steps", &labels.len()).finish()
    }
}
