//! Which parts have a value, which are finite, and which hold themselves. Each is a least fixed point.

use super::layout::Layout;
use super::{Id, Node, Part};
use crate::number::Number;
use crate::stack::{BYTES_PER_LEVEL, SMALL_BYTES};
use alloc::{vec, vec::Vec};
use hf_bits::internal::size::Rough;
use hf_bits::{Limit, Limits, Result};

/// A value of this many bytes, or with this many fields, counts as one node more. A debug build's frames
/// hold several copies of the first, and a few words for each of the second.
const BYTES_PER_NODE: usize = 64;
const FIELDS_PER_NODE: usize = 8;

pub(super) fn parts(nodes: Vec<(Node, usize)>, root: Id, limits: &Limits) -> Result<Vec<Part>> {
    let (nodes, bytes): (Vec<Node>, Vec<usize>) = nodes.into_iter().unzip();
    let depths = least_depths(&nodes);
    let counts = counts(&nodes, &depths, limits)?;
    let part = |(id, node): (Id, &Node)| {
        let fields = match node {
            Node::Enum(variants) => {
                variants.iter().map(|&variant| nodes[variant].children().len()).max()
            }
            _ => Some(node.children().len()),
        };
        let weight =
            (1 + bytes[id] / BYTES_PER_NODE + fields.unwrap_or(0) / FIELDS_PER_NODE) as u64;
        let by_bytes = |id: Id| (bytes[id] / BYTES_PER_LEVEL) as u64;
        let (levels, headroom) = match node {
            Node::Leaf(_) => (0, 0),
            _ if counts[id].is_none() && holds_itself(&nodes, id) => (weight, 0),
            // The caller has room for the whole value all the while.
            _ if id == root || bytes[id] <= SMALL_BYTES => (1 + by_bytes(id), 0),
            // Large parts are on the stack one at a time, and the root has paid for one of its size.
            _ => (1, by_bytes(id).saturating_sub(by_bytes(root))),
        };
        let layout = Layout::new(node, &counts, &depths, limits)?;
        Ok(Part {
            id,
            node: node.clone(),
            count: counts[id].clone(),
            nodes: weight,
            levels,
            headroom,
            layout,
        })
    };
    nodes.iter().enumerate().map(part).collect()
}

/// For each part, the least nesting of enums in a value. `None` if there is no value.
fn least_depths(nodes: &[Node]) -> Vec<Option<usize>> {
    let (mut depths, mut has_changed) = (vec![None; nodes.len()], true);
    while core::mem::take(&mut has_changed) {
        // Children mostly come later, so few passes are needed.
        for (id, node) in nodes.iter().enumerate().rev() {
            let mut children = node.children().iter().map(|&child| depths[child]);
            let depth = match node {
                Node::Leaf(leaf) => {
                    leaf.count.as_ref().is_none_or(|count| *count != 0).then_some(0)
                }
                Node::List(_) => Some(0),
                Node::Enum(_) => children.flatten().min().map(|least| least + 1),
                _ => children.try_fold(0, |most, depth: Option<usize>| Some(depth?.max(most))),
            };
            has_changed |= core::mem::replace(&mut depths[id], depth) != depth;
        }
    }
    depths
}

/// A part is counted once all of its children are. What is left has a value, and is or holds a cycle,
/// a list or an endless leaf.
fn counts(
    nodes: &[Node],
    depths: &[Option<usize>],
    limits: &Limits,
) -> Result<Vec<Option<Number>>> {
    let mut counts =
        Vec::from_iter(depths.iter().map(|depth| depth.is_none().then_some(Number::ZERO)));
    let mut has_changed = true;
    while core::mem::take(&mut has_changed) {
        for (id, node) in nodes.iter().enumerate().rev() {
            if counts[id].is_none() && node.children().iter().all(|&child| counts[child].is_some())
            {
                counts[id] = count(node, &counts, limits)?;
                has_changed |= counts[id].is_some();
            }
        }
    }
    Ok(counts)
}

fn count(node: &Node, counts: &[Option<Number>], limits: &Limits) -> Result<Option<Number>> {
    let mut children = node.children().iter().filter_map(|&child| counts[child].as_ref());
    Ok(match *node {
        Node::Leaf(ref leaf) => leaf.count.as_ref().map(Number::from),
        Node::Product(_) => Some(Number::product(children, limits)?),
        Node::Enum(_) => Some(children.fold(Number::ZERO, Number::plus)),
        Node::List(_) => children.all(Number::is_zero).then_some(Number::ONE),
        Node::Array(_, length) => {
            let base = children.next().unwrap_or(&Number::ONE);
            limits.check(Limit::Bits, Rough::of(&base.to_nat()?).pow(length as u64).bits())?;
            Some(base.pow(length as u64)?)
        }
    })
}

fn holds_itself(nodes: &[Node], id: Id) -> bool {
    let (mut is_seen, mut pending) = (vec![false; nodes.len()], nodes[id].children().to_vec());
    while let Some(part) = pending.pop().filter(|_| !is_seen[id]) {
        if !core::mem::replace(&mut is_seen[part], true) {
            pending.extend(nodes[part].children());
        }
    }
    is_seen[id]
}
