//! Sorts the graph of a set into Ackermann's order (the order of ranks) without comparing deep
//! trees.
//!
//! Of two sets, the one that nests more deeply is always the larger. The nodes are therefore sorted
//! one height at a time, from the bottom up, and get their new ids in that order. Two sets of equal
//! height can then be compared by the new ids of their elements alone, largest first.

use crate::tree::graph::{Graph, Id, Node};
use alloc::{vec, vec::Vec};
use hf_bits::internal::with_path;
use hf_bits::{Fault, Result};

/// Returns a graph of the same set in which the nodes, and the elements of each node, are in
/// ascending order. Fails if a node has a repeated element.
pub(super) fn ascending(graph: &Graph) -> Result<Graph> {
    let mut by_height: Vec<Id> = (0..=graph.root()).collect();
    by_height.sort_by_key(|&id| graph.height(id));

    let (mut sorted, mut new_ids) = (Graph::default(), vec![0; graph.len()]);
    for level in by_height.chunk_by(|&a, &b| graph.height(a) == graph.height(b)) {
        let keyed = level.iter().map(|&id| Ok((key(graph, id, &new_ids)?, id)));
        let mut keyed: Vec<(Key, Id)> = keyed.collect::<Result<_>>()?;
        keyed.sort_unstable();
        for equal in keyed.chunk_by(|a, b| a.0 == b.0) {
            let new_id = match &equal[0].0 {
                Key::Atom(number) => sorted.push(Node::Atom(*number)),
                Key::Descending(elements) => sorted.push_branch(elements.iter().rev().copied()),
            };
            equal.iter().for_each(|&(_, id)| new_ids[id as usize] = new_id);
        }
    }
    Ok(sorted)
}

/// The sort key of a node among the nodes of the same height.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Atom(u64),
    /// The new ids of a set's elements, in descending order.
    Descending(Vec<Id>),
}

fn key(graph: &Graph, id: Id, new_ids: &[Id]) -> Result<Key> {
    let children = match graph.node(id) {
        Node::Atom(number) => return Ok(Key::Atom(number)),
        Node::Branch(children) => children.iter().map(|&child| new_ids[child as usize]),
    };
    let mut elements: Vec<Id> = children.clone().collect();
    elements.sort_unstable_by(|a, b| b.cmp(a));
    if let Some(&[repeated, _]) = elements.windows(2).find(|pair| pair[0] == pair[1]) {
        let position = children.clone().rposition(|element| element == repeated).unwrap_or(0);
        let error = Fault::Other("an element of a set is repeated").at(position);
        return Err(with_path(error, || graph.path_to(id)));
    }
    Ok(Key::Descending(elements))
}
