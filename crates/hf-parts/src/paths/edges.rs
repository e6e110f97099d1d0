//! Stores the edges of the graph behind `Paths`.
//!
//! A step through a large graph spends most of its time waiting for memory. So an edge holds all
//! that the next step needs, which is its count and the range of its target's edges, and it takes
//! one 64-bit word if those fit. Otherwise it takes two.

use super::exploring::Graph;
use alloc::vec::Vec;
use core::ops::Range;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::{Error, Result};

/// A node, as the range of its edges.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Node {
    /// The index of the first edge. A node with no edges has its own index here, which tells it
    /// from other such nodes. That is a valid bound, because an edge leads to every node but the
    /// start.
    first: usize,
    /// Four times the number of edges, plus the flags `END` and `DENSE`.
    shape: usize,
}

/// The flag of a node at which a path may end.
const END: usize = 1;

/// The flag of a node whose labels are 0, 1, 2 and so on. A step from it does not read the labels,
/// which saves a cache miss.
const DENSE: usize = 2;

impl Node {
    pub(super) fn new(graph: &Graph, node: usize) -> Self {
        let edges = graph.edges(node);
        let labels = &graph.labels[edges.clone()];
        let is_dense = labels.last().is_none_or(|&last| last == labels.len() - 1);
        let flags = END * usize::from(graph.ends[node]) + DENSE * usize::from(is_dense);
        let first = if edges.is_empty() { node } else { edges.start };
        Self { first, shape: 4 * edges.len() + flags }
    }

    #[inline]
    pub(super) fn edges(self) -> Range<usize> {
        self.first..self.first + self.shape / 4
    }

    #[inline]
    pub(super) fn is_end(self) -> bool {
        self.shape & END != 0
    }

    /// The edge that has this label, given the `labels` of all the edges of the graph.
    #[inline]
    pub(super) fn find(self, label: usize, labels: &[usize]) -> Option<usize> {
        let edges = self.edges();
        let place = if self.shape & DENSE == 0 {
            labels[edges.clone()].binary_search(&label).ok()
        } else {
            (label < self.shape / 4).then_some(label)
        };
        Some(edges.start + place?)
    }

    /// The inverse of [`find`](Self::find).
    #[inline]
    pub(super) fn label(self, edge: usize, labels: &[usize]) -> usize {
        if self.shape & DENSE == 0 { labels[edge] } else { edge - self.first }
    }
}

/// The edges of a graph. Each has a target, and the number of paths from its source that come
/// before it.
///
/// From the lowest bit up, a word has the target's `first`, the target's `shape`, and the count. If
/// the count does not fit there, it follows in a word of its own.
#[derive(PartialEq, Eq)]
pub(super) struct Edges {
    words: Vec<u64>,
    /// The number of words in an edge, minus one.
    extra_words: usize,
    first_bits: u32,
    /// The bits of `first` and `shape` together.
    target_bits: u32,
}

impl Edges {
    /// Packs the edges of `graph`. `paths` has the number of paths from each node, or is `None` if
    /// those do not fit a `u64`, in which case every count is stored as 0.
    pub(super) fn new(graph: &Graph, paths: Option<&[u64]>) -> Result<Self> {
        let bits = |number: u64| u64::BITS - number.leading_zeros();
        let nodes = 0..graph.ends.len();
        let widest = nodes.clone().map(|node| graph.edges(node).len()).max().unwrap_or(0);
        let first_bits = bits(graph.labels.len() as u64);
        let target_bits = first_bits + bits(widest as u64) + 2;
        if target_bits >= u64::BITS {
            return Err(Error::OutOfMemory);
        }
        // The start is the last node, and no node has more paths.
        let count_bits = bits(paths.and_then(<[u64]>::last).copied().unwrap_or(0));
        let extra_words = usize::from(target_bits + count_bits > u64::BITS);

        let mut words = Vec::new();
        memory::reserve_exact(&mut words, graph.labels.len().saturating_mul(1 + extra_words))?;
        for node in nodes {
            let mut before = u64::from(graph.ends[node] && paths.is_some());
            for &target in &graph.targets[graph.edges(node)] {
                let Node { first, shape } = Node::new(graph, target as usize);
                let word = first as u64 | (shape as u64) << first_bits;
                if extra_words == 0 {
                    words.push(word | before << target_bits);
                } else {
                    words.extend([word, before]);
                }
                before += paths.map_or(0, |paths| paths[target as usize]);
            }
        }
        Ok(Self { words, extra_words, first_bits, target_bits })
    }

    #[inline]
    pub(super) fn target(&self, edge: usize) -> Node {
        let word = self.words[edge << self.extra_words];
        let lowest = |bits: u32| word & ((1 << bits) - 1);
        let shape = lowest(self.target_bits) >> self.first_bits;
        Node { first: index(lowest(self.first_bits)), shape: index(shape) }
    }

    /// The number of paths from the source of `edge` that come before those through it.
    #[inline]
    pub(super) fn before(&self, edge: usize) -> u64 {
        if self.extra_words == 0 {
            self.words[edge] >> self.target_bits
        } else {
            self.words[2 * edge + 1]
        }
    }

    /// The number of `edges` that have at most `rank` paths before them.
    #[inline]
    pub(super) fn reached(&self, edges: Range<usize>, rank: u64) -> usize {
        if self.extra_words == 0 {
            leading(&self.words[edges], |word| word >> self.target_bits <= rank)
        } else {
            leading(&self.words.as_chunks().0[edges], |&[_, before]| before <= rank)
        }
    }
}

/// Like `partition_point`, but a few edges are all compared, so that their cache lines are loaded
/// at once.
#[inline]
fn leading<T>(edges: &[T], is_reached: impl Fn(&T) -> bool) -> usize {
    const FEW: usize = 8;

    if edges.len() <= FEW {
        edges.iter().filter(|edge| is_reached(edge)).count()
    } else {
        edges.partition_point(is_reached)
    }
}
