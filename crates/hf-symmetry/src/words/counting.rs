//! Counts the completions of every least pattern, from the last orbit to the first.
//!
//! A *node* is a subgroup with the content that remains. From one orbit on, its colourings start with
//! those that leave that orbit empty, and they are the node's colourings from the next orbit on. So
//! one ascending list of edges serves a node at every orbit: the edges of the last orbit come first.

use super::automaton::Automaton;
use super::unranking::{Edge, Packed};
use super::{Orbit, WordTables};
use crate::budget::Budget;
use alloc::{vec, vec::Vec};
use hf_bits::internal::memory;

/// The index of a node is `subgroup · contents + content`.
pub(super) struct Counted {
    /// This becomes `WordTables::offsets`.
    pub(super) offsets: Vec<u64>,
    /// The edges of each node. Their `next` is the index of a node.
    pub(super) edges: Vec<Vec<Edge>>,
    /// The rank at which the last edge of each node ends.
    pub(super) ends: Vec<u64>,
}

impl Counted {
    /// `offsets` is the number of offsets of all the orbits.
    pub(super) fn new(
        tables: &WordTables,
        automaton: &Automaton,
        offsets: usize,
        budget: &mut Budget,
    ) -> Option<Self> {
        /// An edge takes three words, and its share of a guide takes about one more.
        const WORDS_OF_AN_EDGE: usize = 4;

        let contents = &tables.contents;
        let nodes = automaton.least.len().checked_mul(contents.count)?;
        budget.spend(&[nodes, WORDS_OF_AN_EDGE + tables.orbits.len()]).ok()?;
        budget.spend(&[offsets, 1 + WORDS_OF_AN_EDGE]).ok()?;
        let pieces: Vec<_> = (0..contents.count).map(|content| contents.pieces(content)).collect();

        // After the last orbit, a node has one colouring if no piece remains.
        let mut counts: Vec<u64> = (0..nodes).map(|it| (it % contents.count == 0).into()).collect();
        let edges = counts.iter().map(|&count| if count > 0 { vec![Edge::LAST] } else { vec![] });
        let offsets = memory::zeroed(offsets).ok()?;
        let mut counted = Self { offsets, edges: edges.collect(), ends: counts.clone() };
        for (level, orbit) in tables.orbits.iter().enumerate().rev() {
            // With fewer pieces than this, the remaining points would need more zeros than there are.
            let fewest = tables.pieces.len().saturating_sub(orbit.positions.start);
            let later = counts.clone();
            for (subgroup, of_shapes) in automaton.least.iter().enumerate() {
                for least in &of_shapes[orbit.shape][1..] {
                    let start = (orbit.starts.offsets + least.offsets) as usize;
                    let rests = (start..).zip(&contents.beside[least.content]);
                    for (entry, &rest) in
                        rests.filter(|(_, it)| pieces[*it + least.content] >= fewest)
                    {
                        let node = subgroup * contents.count + rest + least.content;
                        let next = least.stabiliser * contents.count + rest;
                        let offset = counts[node];
                        counted.offsets[entry] = offset;
                        // Only a node that no colouring reaches can have too many colourings.
                        counts[node] = offset.saturating_add(later[next]);
                        if counts[node] > offset {
                            let packed = packed(tables, orbit, least.pattern, rest + least.content);
                            let edge = Edge::new(offset, next, (level, least.pattern), packed)?;
                            memory::push(&mut counted.edges[node], edge).ok()?;
                            counted.ends[node] = counts[node];
                        }
                    }
                }
            }
        }
        Some(counted)
    }
}

/// The points of a pattern's pieces, in the places that they have when `left` is the content of this
/// orbit and the later ones.
fn packed(tables: &WordTables, orbit: &Orbit, pattern: usize, left: usize) -> Packed {
    let mut packed = Packed::default();
    if tables.can_pack() {
        let colours = tables.codes.shapes[orbit.shape].pattern(pattern);
        for (position, &colour) in colours.iter().enumerate().filter(|&(_, &colour)| colour > 0) {
            let end = tables.pieces.partition_point(|&it| it <= colour);
            let earlier = colours[..position].iter().filter(|&&it| it == colour).count();
            let place = end - tables.contents.digit(left, colour) + earlier;
            packed.put(place, tables.points[orbit.positions.start + position]);
        }
    }
    packed
}
