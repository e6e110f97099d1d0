//! For each edge, the paths from its node that come before those along it.

use super::exploring::{Budget, Graph};
use alloc::vec::Vec;
use hf_bits::Result;
use hf_bits::internal::completions::{Count, Counts};
use hf_bits::internal::memory;

pub(super) enum Before {
    /// No count is above that of the start, so all fit if that does.
    Words(Vec<u64>),
    Long(Counts),
}

/// With the count of all the paths.
pub(super) fn count(graph: &Graph, budget: &mut Budget<'_>) -> Result<(Before, Count)> {
    in_words(graph)?.map_or_else(|| at_any_size(graph, budget), Ok)
}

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

/// The length of every path, if they have one.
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
