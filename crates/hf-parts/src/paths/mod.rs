//! The values of a user's own rule.

mod counting;
mod exploring;

use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Range;
use counting::Before;
use exploring::{Budget, Graph};
use hf_bits::internal::completions::Count;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// Whatever dynamic programming can count: the lists of labels along the paths of a rule, from its start to an end.
///
/// They are in lexicographic order, with a list before those that it starts, in whatever order the rule gives its steps.
///
/// ```
/// use hf_parts::{Paths, Ranking};
///
/// // Ten bits with no two ones in a row. A state is the length and the last bit.
/// let sparse = Paths::explore(
///     (0, 0),
///     |&(length, last)| (0..2 - last).filter(move |_| length < 10).map(move |bit| (bit, (length + 1, bit))),
///     |&(length, _)| length == 10,
/// )?;
/// assert_eq!(sparse.count(), Ok(144u64));
/// assert_eq!(sparse.unrank(&4u64)?, [0, 0, 0, 0, 0, 0, 0, 1, 0, 1]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// A list that is no such path is invalid.
///
/// # Cost
/// A search among the steps of each state along the value. The states are dropped, and what is kept takes 20 bytes for
/// each step that leads to an end, or more where the count is over a word. Clones share that.
#[derive(Clone)]
pub struct Paths(Arc<Counted>);

struct Counted {
    graph: Graph,
    before: Before,
    count: Count,
    length: Option<usize>,
}

impl Paths {
    /// Follows the rule from `start`. `step` gives the label and the next state of each step from a state, and
    /// `is_end` says whether a value may end there. Each is called once for each state.
    ///
    /// A path may go on past an end. Two states are one if they are equal, so keep in a state only what its future
    /// depends on.
    ///
    /// # Errors
    /// A cycle is invalid, and so is one label twice from a state. A rule that is too large, or endless, is over
    /// [`Limit::Table`]: the default admits about a million states with ten steps each.
    pub fn explore<S: Hash + Eq, I: IntoIterator<Item = (usize, S)>>(
        start: S,
        step: impl FnMut(&S) -> I,
        is_end: impl FnMut(&S) -> bool,
    ) -> Result<Self> {
        Self::explore_within(start, step, is_end, &Limits::DEFAULT)
    }

    /// [`explore`](Self::explore) under another limit on tables.
    ///
    /// # Errors
    /// As for [`explore`](Self::explore).
    pub fn explore_within<S: Hash + Eq, I: IntoIterator<Item = (usize, S)>>(
        start: S,
        step: impl FnMut(&S) -> I,
        is_end: impl FnMut(&S) -> bool,
        limits: &Limits,
    ) -> Result<Self> {
        let mut budget = Budget { limits, spent: 0 };
        let graph = exploring::explore(start, step, is_end, &mut budget)?;
        let length = counting::only_length(&graph)?;
        let (before, count) = counting::count(&graph, &mut budget)?;
        Ok(Self(Arc::new(Counted { graph, before, count, length })))
    }

    /// Not public API. How many labels each value has, if that is fixed.
    #[doc(hidden)]
    #[must_use]
    pub fn length(&self) -> Option<usize> {
        self.0.length
    }

    /// Gives `visit` each edge of a path, with all those of its node, and gives the last node.
    #[inline]
    fn follow(
        &self,
        labels: &[usize],
        mut visit: impl FnMut(usize, Range<usize>),
    ) -> Result<usize> {
        let graph = &self.0.graph;
        let mut node =
            graph.ends.len().checked_sub(1).ok_or(Fault::Other("the rule has no path"))?;
        for (position, label) in labels.iter().enumerate() {
            let edges = graph.edges(node);
            let Ok(place) = graph.labels[edges.clone()].binary_search(label) else {
                return Err(Fault::Other("no path goes on with this label").at(position));
            };
            node = graph.targets[edges.start + place] as usize;
            visit(edges.start + place, edges);
        }
        if graph.ends[node] {
            Ok(node)
        } else {
            Err(Fault::Other("no path ends here").at(labels.len()))
        }
    }

    /// From the start, goes along the edge that `choose` gives of each node's, until it gives none.
    #[inline]
    fn descend(
        &self,
        labels: &mut Vec<usize>,
        limits: &Limits,
        mut choose: impl FnMut(Range<usize>) -> Option<usize>,
    ) -> Result<()> {
        let graph = &self.0.graph;
        let mut node = graph.ends.len() - 1;
        labels.clear();
        while let Some(edge) = choose(graph.edges(node)) {
            memory::make_room(labels, labels.len() as u64 + 1, limits)?;
            labels.push(graph.labels[edge]);
            node = graph.targets[edge] as usize;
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
        match &self.0.before {
            Before::Words(before) => {
                let mut rank = 0;
                self.follow(labels, |edge, _| rank += before[edge])?;
                Ok(rank.into())
            }
            Before::Long(before) => {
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
        if rank
            .with_limbs(|rank| limbs::compare(limbs::trimmed(rank), self.0.count.limbs()).is_ge())
        {
            return Err(Error::OutOfRange);
        }
        match &self.0.before {
            Before::Words(before) => {
                let mut rank = rank.low_word();
                self.descend(labels, limits, |edges| {
                    let passed = before[edges.clone()].partition_point(|&paths| paths <= rank);
                    let edge = edges.start + passed.checked_sub(1)?;
                    rank -= before[edge];
                    Some(edge)
                })
            }
            Before::Long(before) => {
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
        self.0.count.to_natural()
    }

    /// Goes on if it can, or else takes the last later turn. From there it takes the first steps to an end.
    fn advance<N: Natural>(&self, labels: &mut Vec<usize>) -> bool {
        let (graph, mut position, mut turn) = (&self.0.graph, 0, None);
        let last = self.follow(labels, |edge, edges| {
            turn = (edge + 1 < edges.end).then_some((position, edge + 1)).or(turn);
            position += 1;
        });
        let onward = last.ok().map(|last| graph.edges(last).next().map(|edge| (position, edge)));
        let Some((position, mut edge)) = onward.and_then(|onward| onward.or(turn)) else {
            return false;
        };
        labels.truncate(position);
        while labels.len() < labels.capacity() {
            labels.push(graph.labels[edge]);
            let node = graph.targets[edge] as usize;
            if graph.ends[node] {
                return true;
            }
            edge = graph.edges(node).start;
        }
        false
    }
}

/// Two are equal if their rules have the same steps between the same states, whatever those held.
impl PartialEq for Paths {
    fn eq(&self, other: &Self) -> bool {
        self.0.graph == other.0.graph
    }
}

impl Eq for Paths {}

impl Hash for Paths {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.count.limbs().hash(state);
    }
}

impl fmt::Debug for Paths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Graph { ends, labels, .. } = &self.0.graph;
        f.debug_struct("Paths").field("states", &ends.len()).field("steps", &labels.len()).finish()
    }
}
