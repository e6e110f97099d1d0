//! Counts the paths of the graph behind `Paths`, by dynamic programming.
//!
//! For each edge, it stores how many paths from the edge's source node come before the paths that
//! take the edge. Those are the path that ends at the node, if there is one, and all the paths
//! through edges with smaller labels. The rank of a path is the sum of these counts along it.
//!
//! Every node of the graph comes after the nodes that it leads to, so one pass in order is enough.

use super::edges::{Edges, Node};
use super::exploring::{Budget, Graph};
use alloc::vec::Vec;
use hf_bits::Result;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::memory;

/// The edges of a graph with their counts.
pub(super) struct CountedEdges {
    pub(super) all: Edges,
    /// The number of earlier paths for each edge, if the total does not fit a `u64`.
    pub(super) long: Option<Counts>,
    /// The start, or a node with no edge and no end if the graph is empty.
    pub(super) start: Node,
    /// The total number of paths.
    pub(super) count: Count,
}

pub(super) fn count(graph: &Graph, budget: &mut Budget<'_>) -> Result<CountedEdges> {
    let paths = in_words(graph)?;
    let (long, count) = match &paths {
        Some(paths) => (None, Count::of(paths.last().unwrap_or(&0))),
        None => at_any_size(graph, budget).map(|(long, count)| (Some(long), count))?,
    };
    let start = graph.ends.len().checked_sub(1).map(|last| Node::new(graph, last));
    let all = Edges::new(graph, paths.as_deref())?;
    Ok(CountedEdges { all, long, start: start.unwrap_or_default(), count })
}

/// Returns the number of paths from each node, if those numbers fit a `u64`.
fn in_words(graph: &Graph) -> Result<Option<Vec<u64>>> {
    let mut paths = Vec::new();
    memory::reserve_exact(&mut paths, graph.ends.len())?;
    for (node, &is_end) in graph.ends.iter().enumerate() {
        let mut onward = graph.targets[graph.edges(node)].iter().map(|&it| paths[it as usize]);
        let Some(count) = onward.try_fold(u64::from(is_end), u64::checked_add) else {
            return Ok(None);
        };
        paths.push(count);
    }
    Ok(Some(paths))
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
