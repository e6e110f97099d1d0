//! Questions about a decision diagram other than ranks: marginal counts, and the lists near a list.

use super::graph::{Edge, Graph};
use super::numbering::{Counts, Diagram, converted, steps, with_counts};
use crate::budget::Budget;
use alloc::vec::Vec;
use hf_bits::internal::memory;
use hf_bits::{Natural, Result};

impl Diagram {
    /// For each position of `variable` below `length`, the number of lists that have it.
    pub(crate) fn marginals<N: Natural>(
        &self,
        variable: usize,
        length: usize,
        budget: &mut Budget<'_>,
    ) -> Result<Vec<N>> {
        with_counts!(self, |counts| marginals(&self.graph, counts, (variable, length), budget))
    }
}

fn add_to<C: Natural>(sum: &mut C, term: &C) -> Result<()> {
    sum.try_add(term).map(|result| *sum = result)
}

/// Passes the count of the root down the graph, to find how many lists go through each node.
fn marginals<C: Natural, N: Natural>(
    graph: &Graph,
    counts: &Counts<C>,
    (variable, length): (usize, usize),
    budget: &mut Budget<'_>,
) -> Result<Vec<N>> {
    let mut through = memory::zeroed::<C>(counts.of_nodes.len())?;
    for &node in graph.root.iter().flat_map(|&root| graph.groups.items(root)) {
        through[node as usize] = counts.total.clone();
    }
    // For each position, the lists of the runs that start there, and of the runs that end there.
    let mut changes = memory::zeroed::<[C; 2]>(length)?;
    for node in
        graph.nodes.ids().rev().filter(|&node| graph.nodes.header(node) as usize <= variable)
    {
        let weight = through[node as usize].try_div_rem(&counts.of_nodes[node as usize])?.0;
        for edge in graph.nodes.items(node) {
            let each = weight.try_mul(&counts.of_groups[edge.target as usize])?;
            if graph.nodes.header(node) as usize != variable {
                let all = each.try_mul(&edge.length().into())?;
                for &child in graph.groups.items(edge.target) {
                    budget.spend(steps(&all))?;
                    add_to(&mut through[child as usize], &all)?;
                }
            } else if edge.last < length {
                add_to(&mut changes[edge.first][0], &each)?;
                add_to(&mut changes[edge.last][1], &each)?;
            }
        }
    }
    let (mut marginals, mut count) = (Vec::new(), C::default());
    for [starting, ending] in changes {
        add_to(&mut count, &starting)?;
        budget.spend(count.bit_length() / 64)?;
        memory::push(&mut marginals, converted(&count)?)?;
        count = count.try_sub(&ending)?;
    }
    Ok(marginals)
}

/// A variable whose positions a depth-first search is going through.
struct Choice<'a> {
    /// The edges that are left. The first one has `position`, which is the next to try.
    edges: &'a [Edge],
    position: usize,
    /// How many of the earlier variables differ from the centre.
    differences: usize,
    /// Whether no other position is to be tried.
    is_only: bool,
}

impl Graph {
    /// Visits, in order, the lists that differ from `centre` in exactly one variable. A variable
    /// does not count if its position is `wildcard` in either list. The wildcard has to be the only
    /// position of any node that has it.
    pub(crate) fn visit_neighbors(
        &self,
        (centre, wildcard): (&[usize], usize),
        budget: &mut Budget<'_>,
        mut visit: impl FnMut(&[usize]) -> Result<()>,
    ) -> Result<()> {
        let Some(root) = self.root.filter(|_| self.variables > 0) else { return Ok(()) };
        let (mut frontier, mut list) = (memory::zeroed(self.variables)?, Vec::from(centre));
        self.enter(root, &mut frontier);
        let open = |variable: usize, frontier: &[u32], differences| {
            let edges = self.nodes.items(frontier[variable]);
            let (position, lowest) = (centre[variable], edges[0].first);
            if differences == 0 || position == wildcard || lowest == wildcard {
                return Some(Choice { edges, position: lowest, differences, is_only: false });
            }
            let edges = &edges[Self::find(edges, position)?..];
            Some(Choice { edges, position, differences, is_only: true })
        };
        let mut path = Vec::from_iter(open(0, &frontier, 0));
        while let Some(variable) = path.len().checked_sub(1) {
            let choice = &mut path[variable];
            let Some((edge, later)) = choice.edges.split_first() else {
                path.pop();
                continue;
            };
            budget.spend(1)?;
            let (position, own) = (choice.position, centre[variable]);
            let differs = position != own && position != wildcard && own != wildcard;
            let differences = choice.differences + usize::from(differs);
            if choice.is_only || position == edge.last {
                choice.edges = if choice.is_only { &[] } else { later };
                choice.position = later.first().map_or(0, |next| next.first);
            } else {
                choice.position += 1;
            }
            list[variable] = position;
            self.enter(edge.target, &mut frontier);
            if variable + 1 < self.variables {
                path.extend(open(variable + 1, &frontier, differences));
            } else if differences == 1 {
                visit(&list)?;
            }
        }
        Ok(())
    }
}
