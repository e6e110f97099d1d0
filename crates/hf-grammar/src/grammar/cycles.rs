//! Which parts hold each other, by Tarjan's method with a stack of its own.

use super::{Id, Node};
use alloc::{vec, vec::Vec};

pub(super) struct Cycles {
    /// All the parts, each after those that it holds, unless they hold it too.
    pub(super) children_first: Vec<Id>,
    /// The same number for parts that hold each other.
    groups: Vec<usize>,
}

impl Cycles {
    pub(super) fn new(nodes: &[Node]) -> Self {
        const NONE: usize = usize::MAX;

        let mut cycles = Self { children_first: Vec::new(), groups: vec![NONE; nodes.len()] };
        // The place in `open` of the earliest part that each reaches.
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

    /// Whether a child of `parent` is or holds that again.
    pub(super) fn leads_back(&self, parent: Id, child: Id) -> bool {
        self.groups[parent] == self.groups[child]
    }
}
