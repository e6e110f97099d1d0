//! Counts the paths of the graph behind `Paths`, by dynamic programming.
//!
//! For each edge, it stores how many paths from the edge's source node come before the paths that
//! take the edge. Those are the path that ends at the node, if there is one, and all the paths
//! through edges with smaller labels. The rank of a path is the sum of these counts along it.
//!
//! Every node of the graph comes after the nodes that it leads to, so one pass in order is enough.

use super::exploring::{Budget, Graph};
use alloc::vec::Vec;
use hf_bits::Result;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::memory;

/// The number of earlier paths for each edge, indexed by edge.
pub(super) enum Before {
    /// Used if the total number of paths fits a `u64`. Every other count then fits too, because
    /// none is larger than the total.
    Words(Vec<u64>),
    /// Counts of any size.
    Long(Counts),
}

/// Returns the count for each edge, and the total number of paths.
pub(super) fn count(graph: &Graph, budget: &mut Budget<'_>) -> Result<(Before, Count)> {
    in_words(graph)?.map_or_else(|| at_any_size(graph, budget), Ok)
}

/// Counts in `u64`s, and returns `None` if a count overflows.
fn in_words(graph: &Graph) -> Result<Option<(Before, Count)>> {
    let (mut before, mut counts) = (Vec::new(), Vec::<u64>::new());
    memory::reserve_exact(&mut before, graph.labels.len())?;
    memory::reserve_exact(&mut counts, graph.ends.len())?;
    for (node, &is_end) in graph.ends.iter().enumerate() {
        let mut count = u64::from(is_end);
        for &target in &graph.targets[graph.edges(node)] {
            before.push(count);
            let Some(sum) = count.checked_add(counts[target as usize]) else { return Ok(None) };
            count = sum;
        }
        counts.push(count);
    }
    Ok(Some((Before::Words(before), Count::of(counts.last().unwrap_or(&0)))))
}

/// Counts in big integers, and charges their size to `budget`.
fn at_any_size(graph: &Graph, budget: &mut Budget<'_>) -> Result<(Before, Count)> {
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
    Ok((Before::Long(before), count))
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
