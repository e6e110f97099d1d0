//! Counts the paths of the graph behind `Paths`, by dynamic programming.
//!
//! For each edge, it stores how many paths from the edge's source node come before the paths that
//! take the edge. Those are the path that ends at the node, if there is one, and all the paths
//! through edges with smaller labels. The rank of a path is the sum of these counts along it.
//!
//! Every node of the graph comes after the nodes that it leads to, so one pass in order is enough.

use super::exploring::{Budget, Graph};
use alloc::vec::Vec;
use core::ops::Range;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// A node, as the range of its edges.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Node {
    /// The index of the first edge. A node with no edges has its own index here, which tells it
    /// from other such nodes. That is a valid bound, because an edge leads to every node but the
    /// start.
    first: u32,
    /// Four times the number of edges, plus the flags `END` and `DENSE`.
    packed: u32,
}

/// The flag of a node at which a path may end.
const END: u32 = 1;

/// The flag of a node whose labels are 0, 1, 2 and so on. A step from it does not read the labels,
/// which saves a cache miss.
const DENSE: u32 = 2;

impl Node {
    fn new(graph: &Graph, node: usize) -> Result<Self> {
        let labels = &graph.labels[graph.edges(node)];
        let is_dense = labels.last().is_none_or(|&last| last == labels.len() - 1);
        let flags = END * u32::from(graph.ends[node]) + DENSE * u32::from(is_dense);
        let packed = u32::try_from(4 * labels.len() as u64).or(Err(Error::OutOfMemory))? + flags;
        let own_index = u32::try_from(node).or(Err(Error::OutOfMemory))?;
        Ok(Self { first: if labels.is_empty() { own_index } else { graph.starts[node] }, packed })
    }

    #[inline]
    pub(super) fn edges(self) -> Range<usize> {
        self.first as usize..self.first as usize + self.packed as usize / 4
    }

    #[inline]
    pub(super) fn is_end(self) -> bool {
        self.packed & END != 0
    }

    /// The edge that has this label, given the `labels` of all the edges of the graph.
    #[inline]
    pub(super) fn find(self, label: usize, labels: &[usize]) -> Option<usize> {
        let edges = self.edges();
        let place = if self.packed & DENSE == 0 {
            labels[edges.clone()].binary_search(&label).ok()
        } else {
            (label < edges.len()).then_some(label)
        };
        Some(edges.start + place?)
    }

    /// The inverse of [`find`](Self::find).
    #[inline]
    pub(super) fn label(self, edge: usize, labels: &[usize]) -> usize {
        if self.packed & DENSE == 0 { labels[edge] } else { edge - self.first as usize }
    }
}

/// An edge. It holds all that the next step needs, so a step in a large graph waits for only one
/// cache miss.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge {
    /// The number of earlier paths. It is meaningful only if the total number fits a `u64`, in
    /// which case every other count fits too.
    pub(super) before: u64,
    pub(super) target: Node,
}

/// The edges of a graph with their counts.
pub(super) struct Edges {
    pub(super) all: Vec<Edge>,
    /// The number of earlier paths for each edge, if the total does not fit a `u64`.
    pub(super) long: Option<Counts>,
    /// The start, or a node with no edge and no end if the graph is empty.
    pub(super) start: Node,
    /// The total number of paths.
    pub(super) count: Count,
}

pub(super) fn count(graph: &Graph, budget: &mut Budget<'_>) -> Result<Edges> {
    let (mut all, mut nodes) = (Vec::new(), Vec::<(Node, u64)>::new());
    memory::reserve_exact(&mut all, graph.labels.len())?;
    memory::reserve_exact(&mut nodes, graph.ends.len())?;
    let mut is_long = false;
    for (node, &is_end) in graph.ends.iter().enumerate() {
        let mut count = u64::from(is_end);
        for edge in graph.edges(node) {
            let (target, paths) = nodes[graph.targets[edge] as usize];
            all.push(Edge { before: count, target });
            let (sum, overflows) = count.overflowing_add(paths);
            (count, is_long) = (sum, is_long | overflows);
        }
        nodes.push((Node::new(graph, node)?, count));
    }
    let (start, count) = nodes.into_iter().next_back().unwrap_or_default();
    let (long, count) = if is_long {
        at_any_size(graph, budget).map(|(long, count)| (Some(long), count))?
    } else {
        (None, Count::of(&count))
    };
    Ok(Edges { all, long, start, count })
}

/// Counts in big integers, and charges their size to `budget`.
fn at_any_size(graph: &Graph, budget: &mut Budget<'_>) -> Result<(Counts, Count)> {
    let mut before = Counts::with_room(graph.labels.len(), 0)?;
    let (mut counts, mut count) = (Counts::with_room(graph.ends.len(), 0)?, Count::default());
    for (node, &is_end) in graph.ends.iter().enumerate() {
        count.set(if is_end { &[1] } else { &[] });
        for &target in &graph.targets[graph.edges(node)] {
            budget.spend(count.limbs().len() as u64)?;
            before.push(count.limbs())?;
            count.add(counts.get(target as usize), 1);
        }
        budget.spend(count.limbs().len() as u64)?;
        counts.push(count.limbs())?;
    }
    Ok((before, count))
}

/// Returns the length of the paths, if they all have the same length.
pub(super) fn only_length(graph: &Graph) -> Result<Option<usize>> {
    let mut lengths = Vec::<u32>::new();
    memory::reserve_exact(&mut lengths, graph.ends.len())?;
    for (node, &is_end) in graph.ends.iter().enumerate() {
        let onward = graph.targets[graph.edges(node)].iter().map(|&it| lengths[it as usize] + 1);
        let mut all = onward.chain(is_end.then_some(0));
        let Some(length) = all.next().filter(|&first| all.all(|it| it == first)) else {
            return Ok(None);
        };
        lengths.push(length);
    }
    Ok(lengths.last().map(|&length| length as usize))
}
