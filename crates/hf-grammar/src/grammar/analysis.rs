//! Turns the nodes that a `Builder` has collected into a `Grammar`.
//!
//! Each node becomes a *part*, which is one type within the grammar. The analysis finds which parts
//! are recursive, which have at least one value, and how many values each finite part has. Parts
//! can refer to each other in cycles, so the last two are least fixed points, found by repeating a
//! pass until nothing changes.
//!
//! The analysis also decides what a value of each part counts towards the limits on nodes and
//! depth. The limit on depth protects the call stack, so a large type counts as several levels.

use super::cycles::Cycles;
use super::forecast::Forecast;
use super::layout::Layout;
use super::{Collection, Grammar, Id, Measure, Node, Part, power};
use crate::budget::{BYTES_PER_LEVEL, SMALL_BYTES, check_held_bits};
use crate::number::Number;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use hf_bits::{Fault, Limits, Result};

/// A value counts as one more node for each this many bytes, because the stack frames of a debug
/// build hold several copies of it.
const BYTES_PER_NODE: usize = 64;
/// A value counts as one more node for each this many fields, because those frames also hold a few
/// machine words for each field.
const FIELDS_PER_NODE: usize = 8;

/// The counts of all the lists and maps together may have this many times the limit on bits.
const LONGEST_COUNTS: u64 = 2;

/// Builds the grammar. Each node comes with the size of its Rust type in bytes.
pub(super) fn grammar(
    nodes: Vec<(Node, usize)>,
    mut measures: BTreeMap<Id, Measure>,
    root: Id,
    may_skip_counts: bool,
    limits: &Limits,
) -> Result<Grammar> {
    let (nodes, bytes): (Vec<Node>, Vec<usize>) = nodes.into_iter().unzip();
    let cycles = Cycles::new(&nodes);
    break_free_cycles(&nodes, &mut measures);
    let holds_itself = |id: Id| nodes[id].children().iter().any(|&it| cycles.leads_back(id, it));
    let (depths, counts) = depths_and_counts(&nodes, &cycles, may_skip_counts, limits)?;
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
            _ if counts[id].is_none() && holds_itself(id) => (weight, 0),
            // The caller keeps room for the whole value on the stack throughout the call.
            _ if id == root || bytes[id] <= SMALL_BYTES => (1 + by_bytes(id), 0),
            // Large parts are on the stack only one at a time, and the levels of the root already
            // cover one part of the root's size.
            _ => (1, by_bytes(id).saturating_sub(by_bytes(root))),
        };
        let layout = Layout::new(node, &counts, &depths, limits)?;
        Ok(Part {
            id,
            node: node.clone(),
            measure: measures.remove(&id).unwrap_or_default(),
            count: counts[id].clone(),
            nodes: weight,
            levels,
            headroom,
            layout,
        })
    };
    let parts = nodes.iter().enumerate().map(part).collect::<Result<_>>()?;
    Ok(Grammar { parts, root, children_first: cycles.children_first })
}

/// Gives the usual measure to each enum with `Measure::Free` that can contain itself at the same
/// size.
fn break_free_cycles(nodes: &[Node], measures: &mut BTreeMap<Id, Measure>) {
    if !measures.values().any(|measure| matches!(measure, Measure::Free)) {
        return;
    }
    // Keep only the edges from a part to the children that can have the same size as the part.
    let same_size = |(id, node): (Id, &Node)| match (node, measures.get(&id)) {
        (Node::Enum(_), Some(Measure::Free)) => node.clone(),
        _ if node.has_word() => Node::product(&[]),
        _ => node.clone(),
    };
    let nodes = Vec::from_iter(nodes.iter().enumerate().map(same_size));
    let cycles = Cycles::new(&nodes);
    measures.retain(|&id, _| !nodes[id].children().iter().any(|&it| cycles.leads_back(id, it)));
}

/// The number of values of each part, where `None` means infinitely many.
type Counts = Vec<Option<Number>>;

/// Returns the results of `least_depths` and `counts`, which depend on each other.
///
/// A map has no value if its minimum length is above the number of possible keys, and only the
/// counts show that. So both are recomputed until no further map turns out to lack keys.
fn depths_and_counts(
    nodes: &[Node],
    cycles: &Cycles,
    may_skip_counts: bool,
    limits: &Limits,
) -> Result<(Vec<Option<usize>>, Counts)> {
    // The smallest value of such a map would need a second key, which could contain the map again,
    // and so on without end.
    const CIRCULAR: &str =
        "a set or a map whose keys can contain it cannot have a minimum `len` of 2 or more";

    let needs_keys = |(id, node): (Id, &Node)| match *node {
        Node::Map([key, _], lengths) if lengths.least > 1 => Some((id, key, lengths.least)),
        _ => None,
    };
    let mut needy = Vec::from_iter(nodes.iter().enumerate().filter_map(needs_keys));
    if needy.iter().any(|&(id, key, _)| cycles.leads_back(id, key)) {
        return Err(Fault::Other(CIRCULAR).into());
    }
    let mut lacks_keys = vec![false; nodes.len()];
    loop {
        let depths = least_depths(nodes, &cycles.children_first, &lacks_keys);
        let forecast = Forecast { nodes, children_first: &cycles.children_first, depths: &depths };
        let uncounted = forecast.uncounted(may_skip_counts, limits)?;
        let (counts, before) = (counts(&forecast, &uncounted, limits)?, needy.len());
        needy.retain(|&(id, key, least)| {
            lacks_keys[id] = counts[key].as_ref().is_some_and(|keys| *keys < Number::Word(least));
            !lacks_keys[id]
        });
        if needy.len() == before {
            return Ok((depths, counts));
        }
    }
}

/// Returns for each part the smallest depth of any of its values, or `None` if it has no value.
/// Depth here is the number of nested enums.
fn least_depths(nodes: &[Node], order: &[Id], lacks_keys: &[bool]) -> Vec<Option<usize>> {
    let (mut depths, mut has_changed) = (vec![None; nodes.len()], true);
    while core::mem::take(&mut has_changed) {
        // Children come before their parents except in cycles, so few passes are needed.
        for (id, node) in order.iter().map(|&id| (id, &nodes[id])) {
            let mut children = node.children().iter().map(|&child| depths[child]);
            let depth = match node {
                Node::Leaf(leaf) => {
                    leaf.count.as_ref().is_none_or(|count| *count != 0).then_some(0)
                }
                Node::List(_, lengths) | Node::Map(_, lengths)
                    if lacks_keys[id] || !lengths.contains(lengths.least) =>
                {
                    None
                }
                Node::List(_, lengths) | Node::Map(_, lengths) if lengths.least == 0 => Some(0),
                Node::Enum(_) => children.flatten().min().map(|least| least + 1),
                _ => children.try_fold(0, |most, depth: Option<usize>| Some(depth?.max(most))),
            };
            has_changed |= core::mem::replace(&mut depths[id], depth) != depth;
        }
    }
    depths
}

/// Counts the values of each part.
///
/// A part is counted once all its children have been counted. A part that is never counted is
/// infinite: it has a value, and it is or contains a cycle, a collection of unbounded length, an
/// infinite leaf or one of the lists in `uncounted`.
fn counts(
    &Forecast { nodes, children_first: order, depths }: &Forecast<'_>,
    uncounted: &[bool],
    limits: &Limits,
) -> Result<Counts> {
    let known = |(node, depth): (&Node, &Option<usize>)| match (depth, node.lengths()) {
        (None, _) => Some(Number::ZERO),
        (_, Some(lengths)) => {
            let holds_nothing = node.children().iter().any(|&child| depths[child].is_none());
            (lengths.most == 0 || holds_nothing).then_some(Number::ONE)
        }
        _ => None,
    };
    let mut counts = Vec::from_iter(nodes.iter().zip(depths).map(known));
    let (mut has_changed, mut collection_bits) = (true, 0);
    while core::mem::take(&mut has_changed) {
        for (id, node) in order.iter().filter(|&&id| !uncounted[id]).map(|&id| (id, &nodes[id])) {
            if counts[id].is_none() && node.children().iter().all(|&child| counts[child].is_some())
            {
                counts[id] = count(node, &counts, limits)?;
                has_changed |= counts[id].is_some();
                // A short bound on a length can give a very long count, and a JSON schema can have
                // any number of such bounds. So the total is limited too.
                collection_bits +=
                    node.lengths().and(counts[id].as_ref()).map_or(0, Number::bit_length);
                check_held_bits(collection_bits / LONGEST_COUNTS, limits)?;
            }
        }
    }
    Ok(counts)
}

/// Counts the values of a node whose children are all finite. `None` means infinitely many.
fn count(node: &Node, counts: &[Option<Number>], limits: &Limits) -> Result<Option<Number>> {
    let mut children = node.children().iter().filter_map(|&child| counts[child].as_ref());
    Ok(match *node {
        Node::Leaf(ref leaf) => leaf.count.as_ref().map(Number::from),
        Node::Product(_) | Node::Reversed(_) => Some(Number::product(children, limits)?),
        Node::Enum(_) => Some(children.fold(Number::ZERO, Number::plus)),
        Node::List(..) | Node::Map(..) => {
            let values = children.next_back().unwrap_or(&Number::ONE);
            let keys = children.next().unwrap_or(&Number::ONE);
            Collection::new(node, counts, limits)?.count(keys, values, limits)?
        }
        Node::Array(_, length) => {
            Some(power(children.next().unwrap_or(&Number::ONE), length as u64, limits)?)
        }
    })
}
