//! Unranks with the finished tables.
//!
//! Each step searches the edges of a node for the last one whose offset is at most the rank. That
//! edge gives the next orbit that has a piece, its pattern, and the next node. To spare a bisection,
//! the leading bits of the rank index the node's *guide*, which usually points at that edge.
//! Otherwise the edge is between those of the two neighbouring entries.

use super::WordTables;
use alloc::{vec, vec::Vec};
use core::hint::cold_path;
use hf_bits::Natural;
use hf_bits::internal::cast::index;
use hf_bits::internal::memory;
use hf_bits::internal::plan::Narrow;

/// A guide has at most this many entries for each edge, and at least a quarter as many. Twice as many
/// made one call no faster.
const ENTRIES_FOR_AN_EDGE: usize = 4;

/// The bits of `Edge::choice` that hold the pattern. The others hold the orbit.
const PATTERN_BITS: u32 = 22;

/// The points of up to ten pieces, with six bits for each.
#[derive(Clone, Copy, Default)]
pub(crate) struct Packed(u64);

impl Packed {
    const PLACES: usize = 10;

    pub(super) fn put(&mut self, place: usize, point: usize) {
        self.0 |= (point as u64) << (6 * place);
    }

    #[inline(always)]
    fn get(self, place: usize) -> u64 {
        self.0 >> (6 * place) & 63
    }
}

/// A least pattern on one orbit, with only zeros on the orbits between it and the node.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The number of the node's colourings that come before those of this edge.
    offset: u64,
    packed: Packed,
    /// The start of the next node's guide, times 64, plus the number of bits that the guide ignores.
    next: u32,
    /// The indexes of the orbit and of the pattern.
    choice: u32,
}

/// The value of `Edge::next` when only zeros remain. That node's only edge leads back to it.
const DONE: u32 = 0;

impl Edge {
    /// The edge that leaves all the remaining orbits empty.
    pub(super) const LAST: Self = Self { offset: 0, packed: Packed(0), next: DONE, choice: 0 };

    /// Follows the edges of each node, so that a search can look one edge ahead.
    const END: Self = Self { offset: u64::MAX, ..Self::LAST };

    pub(super) fn new(
        offset: u64,
        next: usize,
        (orbit, pattern): (usize, usize),
        packed: Packed,
    ) -> Option<Self> {
        (pattern >> PATTERN_BITS == 0).then_some(())?;
        let choice = ((orbit as u64) << PATTERN_BITS | pattern as u64).try_into().ok()?;
        Some(Self { offset, packed, next: next.try_into().ok()?, choice })
    }
}

/// The edges and the guides of all the nodes that a colouring can reach.
#[derive(Default)]
pub(super) struct Search {
    edges: Vec<Edge>,
    guides: Vec<u32>,
    /// The first node, in the form of `Edge::next`.
    root: u32,
    count: u64,
    /// Whether the points of one colour come out in ascending order without sorting.
    is_sorted: bool,
}

impl Search {
    /// `nodes` has the edges of each node, and `ends` has the rank at which they end.
    pub(super) fn new(tables: &WordTables, nodes: &[Vec<Edge>], ends: &[u64]) -> Option<Self> {
        let first = tables.contents.count - 1;
        let has_repeats = tables.pieces.windows(2).any(|pair| pair[0] == pair[1]);
        let mut search = Self {
            edges: vec![Edge::LAST, Edge::END],
            guides: vec![0],
            root: DONE,
            count: ends[first],
            is_sorted: !has_repeats || tables.points.is_sorted(),
        };
        let all_edges: usize = nodes.iter().map(|edges| edges.len() + 1).sum();
        memory::reserve_exact(&mut search.edges, all_edges).ok()?;
        // A node whose only colouring has no piece is the same as `DONE`.
        let is_done = |edges: &Vec<Edge>| matches!(edges[..], [Edge { choice: 0, .. }]);
        let mut placed: Vec<_> = nodes.iter().map(|edges| is_done(edges).then_some(DONE)).collect();
        let mut place = |search: &mut Self, node: usize| {
            placed[node] = placed[node].or_else(|| search.add(&nodes[node], ends[node]));
            placed[node]
        };
        search.root = place(&mut search, first)?;
        let mut linked = 0;
        while let Some(&Edge { next, choice, .. }) = search.edges.get(linked) {
            if choice != 0 {
                search.edges[linked].next = place(&mut search, next as usize)?;
            }
            linked += 1;
        }
        search.edges.shrink_to_fit();
        search.guides.shrink_to_fit();
        Some(search)
    }

    /// Adds a node, and returns it in the form of `Edge::next`.
    fn add(&mut self, edges: &[Edge], end: u64) -> Option<u32> {
        let bits = (edges.len() * ENTRIES_FOR_AN_EDGE).ilog2();
        let ignored = (end - 1).bit_length().saturating_sub(bits.into());
        let node = ((self.guides.len() as u64 + 1) * 64 + ignored).try_into().ok()?;
        let (first, entries, mut edge) = (self.edges.len(), ((end - 1) >> ignored) + 1, 0);
        memory::reserve(&mut self.guides, index(entries) + 2).ok()?;
        self.edges.extend(edges.iter().chain([&Edge::END]));
        let middles = (0..entries).map(|entry| (entry << ignored) + (1 << ignored >> 1));
        for rank in [0].into_iter().chain(middles).chain([end - 1]) {
            edge += edges[edge + 1..].iter().take_while(|it| it.offset <= rank).count();
            self.guides.push((first + edge).try_into().ok()?);
        }
        Some(node)
    }

    #[inline(always)]
    fn edge(&self, node: u32, rank: u64) -> &Edge {
        let entry = (node / 64) as usize + index(rank >> (node % 64));
        let guess = self.guides[entry] as usize;
        if let [edge, next] = &self.edges[guess..guess + 2]
            && rank.wrapping_sub(edge.offset) < next.offset - edge.offset
        {
            return edge;
        }
        cold_path();
        let near = &self.edges[self.guides[entry - 1] as usize..=self.guides[entry + 1] as usize];
        &near[near.partition_point(|edge| edge.offset <= rank) - 1]
    }
}

impl WordTables {
    /// Unranks a rank that is in range, by calling `store(point, colour)`. The last call for each
    /// point gives its colour.
    #[inline]
    pub(crate) fn unrank(&self, mut rank: u64, mut store: impl FnMut(usize, usize)) {
        (0..self.points.len()).for_each(|point| store(point, 0));
        let mut node = self.search.root;
        while node != DONE {
            let edge = self.search.edge(node, rank);
            (rank, node) = (rank - edge.offset, edge.next);
            if edge.choice != 0 {
                let orbit = &self.orbits[(edge.choice >> PATTERN_BITS) as usize];
                let pattern = (edge.choice % (1 << PATTERN_BITS)) as usize;
                let colours = self.codes.shapes[orbit.shape].pattern(pattern);
                let points = &self.points[orbit.positions.clone()];
                points.iter().zip(colours).for_each(|(&point, &colour)| store(point, colour));
            }
        }
    }

    /// Whether the points of all the pieces fit a `Packed`.
    #[inline(always)]
    pub(super) fn can_pack(&self) -> bool {
        (1..=Packed::PLACES).contains(&self.pieces.len()) && self.points.len() <= 64
    }

    /// Unranks to the points of the pieces. It returns `None` if they do not fit a `Packed`, or if
    /// a rank is out of range.
    #[inline(always)]
    pub(crate) fn unrank_packed<const LANES: usize>(
        &self,
        mut ranks: [u64; LANES],
    ) -> Option<[Packed; LANES]> {
        (self.can_pack() && ranks.iter().all(|&rank| rank < self.search.count)).then_some(())?;
        let (mut nodes, mut packed) = ([self.search.root; LANES], [Packed(0); LANES]);
        // As in ranking, there is one step for each piece, even if pieces share an orbit.
        for _ in &self.pieces {
            for lane in 0..LANES {
                let edge = self.search.edge(nodes[lane], ranks[lane]);
                ranks[lane] -= edge.offset;
                packed[lane].0 |= edge.packed.0;
                nodes[lane] = edge.next;
            }
        }
        Some(packed)
    }

    /// Writes the colouring. Like the next two methods, it returns `false` if the list has the wrong
    /// length, or might not hold the numbers.
    #[inline(always)]
    pub(crate) fn unpack_colouring<E: Narrow>(&self, packed: Packed, colouring: &mut [E]) -> bool {
        if colouring.len() != self.points.len() || self.contents.counts.len() as u64 > E::LARGEST {
            return false;
        }
        colouring.fill(E::default());
        for (place, &colour) in self.pieces.iter().enumerate() {
            colouring[index(packed.get(place))] = E::truncated(colour as u64);
        }
        true
    }

    #[inline(always)]
    pub(crate) fn unpack_points<E: Narrow>(&self, packed: Packed, points: &mut [E]) -> bool {
        if points.len() != self.pieces.len() || points.len() > Packed::PLACES {
            return false;
        }
        points.iter_mut().enumerate().for_each(|(place, it)| *it = E::truncated(packed.get(place)));
        if !self.search.is_sorted {
            let mut rest = points;
            for colour in self.pieces.chunk_by(|a, b| a == b) {
                let own;
                (own, rest) = rest.split_at_mut(colour.len());
                own.sort_unstable_by_key(|point| point.word());
            }
        }
        true
    }

    #[inline(always)]
    pub(crate) fn unpack_masks<E: Narrow>(&self, mut packed: Packed, masks: &mut [E]) -> bool {
        let (counts, mut all_bits) = (&self.contents.counts[1..], 0);
        for (slot, &count) in masks.iter_mut().zip(counts) {
            let mut mask = 0;
            for _ in 0..count {
                mask |= 1 << packed.get(0);
                packed.0 >>= 6;
            }
            (*slot, all_bits) = (E::truncated(mask), all_bits | mask);
        }
        masks.len() == counts.len() && all_bits <= E::LARGEST
    }
}
