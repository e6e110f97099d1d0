//! The plan that `Hilbert::prepare` builds, for curves whose ranks fit a `u64`.
//!
//! The *key* of a point is its rank, and *level* `l` of a point consists of bit `l` of every
//! coordinate. The fast path first interleaves the bits of the coordinates, which gives the Morton
//! key. A table-driven state machine then translates the Morton key to the Hilbert key, a few
//! levels per step. Each state of the machine is an orientation of the axes.
//!
//! Without tables, as for more than four dimensions, `rank` and `unrank` run the bit-by-bit
//! algorithm of `hilbert::curve`.

use crate::Hilbert;
use crate::hilbert::curve::Axes;
use alloc::vec::Vec;
use core::array;
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::cast::index;
use hf_bits::internal::interleave::word::Lanes;
use hf_bits::internal::plan::{Narrow, Plan, Planned, SharedSlice};
use hf_bits::{Limit, Limits, Natural, Ranking, Result};

/// The number of levels that one step translates, indexed by the number of dimensions. These values
/// keep each table within 12 KiB. Five or more dimensions get no table, because the axes have too
/// many orientations.
const LEVELS: [usize; 5] = [0, 8, 4, 2, 1];

/// The number of points of a batch that go through the machine together. More points would not stay
/// in registers.
const GROUP: usize = 4;

/// The number of bits in a key. A curve with more dimensions than this can be prepared only if its
/// coordinates have 0 bits.
const WORD: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct HilbertPlan {
    bits: u64,
    dimensions: usize,
    /// The largest coordinate.
    largest: u64,
    /// The largest key.
    last: u64,
    machine: Machine,
    cpu: Option<Bmi2>,
}

/// The state machine that translates between Morton keys and Hilbert keys.
///
/// Each step reads and writes `width` bits, which is the levels per step times the dimensions. The
/// index into a table is `state << width | input`, and the entry is `next_state << width | output`.
#[derive(Clone, Debug, Default)]
struct Machine {
    /// The number of dimensions, or 0 if the machine has no tables.
    dimensions: usize,
    steps: u32,
    to_hilbert: SharedSlice<u16>,
    to_morton: SharedSlice<u16>,
}

impl Machine {
    /// Builds the tables by a breadth-first search of the reachable states. Returns `None` if
    /// `LEVELS` has no step for these dimensions, or if a table would exceed the limit on elements.
    fn new(bits: u64, dimensions: usize, limits: &Limits) -> Option<Self> {
        let levels = *LEVELS.get(dimensions).filter(|&&levels| levels > 0)?;
        let (steps, width) = (index(bits).div_ceil(levels), levels * dimensions);
        let lanes = Lanes::new(dimensions, None)?;
        // If `bits` is not a multiple of `levels`, the first step reads `padding` extra levels of
        // zeros. Each of them rotates the axes, so the initial state is rotated the other way to
        // compensate.
        let (mut first, padding) = ([0; LEVELS.len()], steps * levels - index(bits));
        Axes::below_zeros((padding * (dimensions - 1)) as u64, &mut first[..dimensions]);
        let (mut states, mut to_hilbert, mut to_morton) =
            (Vec::from([first]), Vec::new(), Vec::new());
        while let Some(&state) = states.get(to_hilbert.len() >> width) {
            let start = to_hilbert.len();
            limits.check(Limit::Elements, (start + (1 << width)) as u64).ok()?;
            to_morton.resize(start + (1 << width), 0);
            for morton in 0..1 << width {
                let point: [u64; LEVELS.len()] = array::from_fn(|j| lanes.part(morton, j));
                let (mut next, mut key) = (state, 0);
                let store = |_, bit| key = key << 1 | u64::from(bit);
                Axes(&mut next[..dimensions]).encode(levels as u64, (&point, 1), store);
                let known = states.iter().position(|&known| known == next);
                let above = (known.unwrap_or(states.len()) as u64) << width;
                states.extend(known.is_none().then_some(next));
                to_hilbert.push(u16::truncated(above | key));
                to_morton[start + index(key)] = u16::truncated(above | morton);
            }
        }
        let steps = steps.try_into().ok()?;
        Some(Self { dimensions, steps, to_hilbert: to_hilbert.into(), to_morton: to_morton.into() })
    }

    /// Translates several keys through `table`. Their steps are interleaved, because each step has
    /// to wait for its table load. `dimensions` is a parameter so that the caller can pass a
    /// constant.
    #[inline(always)]
    fn run<const WORDS: usize>(
        &self,
        table: &[u16],
        dimensions: usize,
        words: [u64; WORDS],
    ) -> [u64; WORDS] {
        let width = u32::truncated((LEVELS[dimensions] * dimensions) as u64);
        let (mask, mut states, mut written) = ((1 << width) - 1, [0; WORDS], [0; WORDS]);
        let mut shift = self.steps * width;
        while shift > 0 {
            shift -= width;
            for i in 0..WORDS {
                let entry = u64::from(table[index(states[i] | words[i] >> shift & mask)]);
                (states[i], written[i]) = (entry & !mask, written[i] << width | entry & mask);
            }
        }
        written
    }
}

impl Planned for Hilbert {
    type Plan = HilbertPlan;

    fn length(&self) -> usize {
        self.dimensions()
    }

    fn plan(&self, last: u64, limits: &Limits) -> HilbertPlan {
        let dimensions = self.dimensions();
        let bits = if dimensions == 0 { 0 } else { self.bits() };
        HilbertPlan {
            bits,
            dimensions,
            largest: u64::MAX.shift_right(64 - bits),
            last,
            machine: Machine::new(bits, dimensions, limits).unwrap_or_default(),
            cpu: Bmi2::get(),
        }
    }

    fn rank_words(&self, point: &[u64], limits: &Limits) -> Result<u64> {
        self.rank_within(point, limits)
    }
}

impl HilbertPlan {
    /// The bit interleaver for a point of `length` coordinates. Returns `None` if the length is
    /// wrong or the machine has no tables.
    #[inline(always)]
    fn lanes(&self, length: usize) -> Option<Lanes> {
        Lanes::new(length, self.cpu)
            .filter(|_| length == self.machine.dimensions && length < LEVELS.len())
    }

    /// Whether every coordinate is in range.
    #[inline(always)]
    fn has<E: Narrow>(&self, coordinates: &[E]) -> bool {
        coordinates.iter().fold(0, |all, coordinate| all | coordinate.word()) <= self.largest
    }

    /// The keys of `POINTS` points, which lie one after another in `points`. Returns `None` if the
    /// machine cannot be used or a coordinate is out of range.
    #[inline(always)]
    fn keys<E: Narrow, const POINTS: usize>(
        &self,
        dimensions: usize,
        points: &[E],
    ) -> Option<[u64; POINTS]> {
        let lanes = self.lanes(dimensions).filter(|_| self.has(points))?;
        let mut morton = [0; POINTS];
        for (word, point) in morton.iter_mut().zip(points.chunks_exact(dimensions)) {
            *word = lanes.merge(point.iter().map(|coordinate| coordinate.word()))?;
        }
        Some(self.machine.run(&self.machine.to_hilbert, dimensions, morton))
    }

    /// The inverse of `keys`. Returns `None` if the machine cannot be used or a coordinate might
    /// not fit `E`.
    #[inline(always)]
    fn points<E: Narrow, const POINTS: usize>(
        &self,
        dimensions: usize,
        keys: [u64; POINTS],
        points: &mut [E],
    ) -> Option<()> {
        let lanes = self.lanes(dimensions).filter(|_| self.largest <= E::LARGEST)?;
        let morton = self.machine.run(&self.machine.to_morton, dimensions, keys);
        for (word, point) in morton.into_iter().zip(points.chunks_exact_mut(dimensions)) {
            for (j, coordinate) in point.iter_mut().enumerate() {
                *coordinate = E::truncated(lanes.part(word, j));
            }
        }
        Some(())
    }

    /// Ranks points of `D` dimensions in whole groups, and stops at the first group that `keys`
    /// declines. Returns the number of points ranked.
    fn rank_groups<E: Narrow, const D: usize>(&self, points: &[E], ranks: &mut [u64]) -> usize {
        let groups = points.chunks_exact(GROUP * D).zip(ranks.as_chunks_mut::<GROUP>().0);
        groups.map_while(|(points, ranks)| self.keys(D, points).map(|keys| *ranks = keys)).count()
            * GROUP
    }

    /// The inverse of `rank_groups`. It also stops at a group that has a rank out of range.
    fn unrank_groups<E: Narrow, const D: usize>(&self, ranks: &[u64], points: &mut [E]) -> usize {
        let in_range = |keys: &&[u64; GROUP]| keys.iter().all(|&key| key <= self.last);
        let groups =
            ranks.as_chunks().0.iter().take_while(in_range).zip(points.chunks_exact_mut(GROUP * D));
        groups.map_while(|(&keys, points)| self.points(D, keys, points)).count() * GROUP
    }
}

impl Plan for HilbertPlan {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, point: &[E]) -> Option<u64> {
        self.keys(point.len(), point).map(|[key]| key)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, point: &mut [E]) -> bool {
        self.points(point.len(), [rank], point).is_some()
    }

    fn rank_many<E: Narrow>(&self, points: &[E], ranks: &mut [u64]) -> usize {
        match self.dimensions {
            2 => self.rank_groups::<E, 2>(points, ranks),
            3 => self.rank_groups::<E, 3>(points, ranks),
            _ => 0,
        }
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], points: &mut [E]) -> usize {
        match self.dimensions {
            2 => self.unrank_groups::<E, 2>(ranks, points),
            3 => self.unrank_groups::<E, 3>(ranks, points),
            _ => 0,
        }
    }

    fn rank<E: Narrow>(&self, point: &[E]) -> Option<u64> {
        let words: [u64; WORD] = array::from_fn(|j| point.get(j).map_or(0, |own| own.word()));
        let (axes, mut key) = (&mut [0; WORD][..self.dimensions.min(WORD)], 0);
        let store = |_, bit| key = key << 1 | u64::from(bit);
        Axes::below_zeros(0, axes).encode(self.bits, (&words, 1), store);
        self.has(point).then_some(key)
    }

    fn unrank(&self, rank: u64, mut store: impl FnMut(usize, u64)) {
        let (axes, mut words) = (&mut [0; WORD][..self.dimensions.min(WORD)], [0; WORD]);
        Axes::below_zeros(0, axes).decode(self.bits, &[rank], (&mut words, 1));
        (0..self.dimensions).for_each(|j| store(j, words.get(j).copied().unwrap_or(0)));
    }
}
