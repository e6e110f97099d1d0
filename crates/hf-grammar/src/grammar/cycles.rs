//! Finds the recursive parts of a grammar, by Tarjan's algorithm for strongly connected components.
//!
//! The graph has an edge from each part (one type in the grammar) to each part that it directly
//! contains. The depth-first search uses an explicit stack and does not recurse.

use super::{Id, Node};
use alloc::{vec, vec::Vec};

pub(super) struct Cycles {
    /// All the parts, ordered so that each comes after the parts that it contains, except within a
    /// cycle.
    pub(super) children_first: Vec<Id>,
    /// The component of each part. Two parts have the same number if each contains the other.
    groups: Vec<usize>,
}

impl Cycles {
    pub(super) fn new(nodes: &[Node]) -> Self {
        const NONE: usize = usize::MAX;

        let mut cycles = Self { children_first: Vec::new(), groups: vec![NONE; nodes.len()] };
        // `open` is Tarjan's stack of the visited parts that have no component yet, and `path` is
        // the stack of the search. `earliest` is the low-link: for each part, the lowest position
        // in `open` that it is known to reach.
        let (mut earliest, mut open, mut path) = (vec![NONE; nodes.len()], Vec::new(), Vec::new());
        for root in 0..nodes.len() {
            let mut next = Some(root);
            while next.is_some() || !path.is_empty() {
                if let Some(part) = next.take().filter(|&part| earliest[part] == NONE) {
                    earliest[part] = open.len();
                    path.push((part, open.len(), nodes[part].children().iter()));
                    open.push(part);
                }
                let Some((part, place, children)) = path.last_mut() else { break };
                next = children.next().copied();
                if next.is_some() {
                    continue;
                }
                let (part, place) = (*part, *place);
                let within = nodes[part].children().iter().filter(|&&it| cycles.groups[it] == NONE);
                earliest[part] = within.fold(place, |least, &child| least.min(earliest[child]));
                if earliest[part] == place {
                    open.drain(place..).for_each(|member| cycles.groups[member] = part);
                }
                cycles.children_first.push(part);
                path.pop();
            }
        }
        cycles
    }

    /// Returns whether `child`, a direct child of `parent`, is or contains `parent` again.
    pub(super) fn leads_back(&self, parent: Id, child: Id) -> bool {
        self.groups[parent] == self.groups[child]
    }
}
