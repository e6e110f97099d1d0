//! Hilbert keys: the Morton key, through a state machine that takes a few levels at each step.

use crate::Hilbert;
use crate::hilbert::curve::Axes;
use alloc::vec::Vec;
use core::array;
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::cast::index;
use hf_bits::internal::interleave::word::Lanes;
use hf_bits::internal::plan::{Narrow, Plan, Planned, SharedSlice};
use hf_bits::{Limit, Limits, Natural, Ranking, Result};

/// By dimensions, the levels of one step. They keep a table within 12 KiB. With more dimensions, the
/// axes have too many states for any.
const LEVELS: [usize; 5] = [0, 8, 4, 2, 1];

/// So many points of a batch go through the machine together. More would not stay in registers.
const GROUP: usize = 4;

/// Past this many dimensions, a point in a word has no bits.
const WORD: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct HilbertPlan {
    bits: u64,
    dimensions: usize,
    /// The largest coordinate.
    largest: u64,
    last: u64,
    machine: Machine,
    cpu: Option<Bmi2>,
}

/// An index is a state above the bits that a step reads, and an entry is the next state above the
/// bits that it writes.
#[derive(Clone, Debug, Default)]
struct Machine {
    /// Zero where there are no tables.
    dimensions: usize,
    steps: u32,
    to_hilbert: SharedSlice<u16>,
    to_morton: SharedSlice<u16>,
}

impl Machine {
    fn new(bits: u64, dimensions: usize, limits: &Limits) -> Option<Self> {
        let levels = *LEVELS.get(dimensions).filter(|&&levels| levels > 0)?;
        let (steps, width) = (index(bits).div_ceil(levels), levels * dimensions);
        let lanes = Lanes::new(dimensions, None)?;
        // The first step may have levels of zeros above the point, whose rotation this undoes.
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

    /// Converts some words side by side, since each step has to wait for its load. The caller's
    /// `dimensions` may be a constant.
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
    #[inline(always)]
    fn lanes(&self, length: usize) -> Option<Lanes> {
        Lanes::new(length, self.cpu)
            .filter(|_| length == self.machine.dimensions && length < LEVELS.len())
    }

    #[inline(always)]
    fn has<E: Narrow>(&self, coordinates: &[E]) -> bool {
        coordinates.iter().fold(0, |all, coordinate| all | coordinate.word()) <= self.largest
    }

    /// The keys of so many `POINTS`, which lie one after the other.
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

    /// The inverse of `keys`.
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

    fn rank_groups<E: Narrow, const D: usize>(&self, points: &[E], ranks: &mut [u64]) -> usize {
        let groups = points.chunks_exact(GROUP * D).zip(ranks.as_chunks_mut::<GROUP>().0);
        groups.map_while(|(points, ranks)| self.keys(D, points).map(|keys| *ranks = keys)).count()
            * GROUP
    }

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
