//! Ranks a colouring, a list of points or a list of masks with the finished tables.
//!
//! No function here trusts its input. An invalid value can lead to any entry or to none, and is
//! always refused in the end.

use super::{Starts, WordTables};
use alloc::vec::Vec;
use core::mem::take;
use hf_bits::internal::cast::index;
use hf_bits::internal::plan::Narrow;

/// The most orbits with which a list of points can be ranked directly.
const MOST_ORBITS: usize = 32;

/// The tables that find the occupied orbits from the pieces alone.
pub(super) struct Sparse {
    /// For each piece and each point, what that piece adds to the code of which orbit.
    spots: Vec<[Spot; 64]>,
    /// For each colour, the index of its first piece.
    firsts: Vec<usize>,
    starts: [Starts; MOST_ORBITS],
    /// The bits that are not points.
    outside: u64,
}

#[derive(Clone, Copy, Default)]
struct Spot {
    weight: u32,
    orbit: u32,
}

impl Sparse {
    pub(super) fn new(tables: &WordTables) -> Option<Self> {
        let length = tables.points.len();
        ((1..=64).contains(&length) && tables.orbits.len() <= MOST_ORBITS).then_some(())?;
        let spots = tables.pieces.iter().map(|&colour| {
            let mut spots = [Spot::default(); 64];
            for (index, orbit) in (0..).zip(&tables.orbits) {
                let coded = &tables.codes.shapes[orbit.shape];
                for (position, &point) in tables.points[orbit.positions.clone()].iter().enumerate()
                {
                    spots[point] = Spot { weight: coded.weights(position)[colour], orbit: index };
                }
            }
            spots
        });
        let starts = core::array::from_fn(|it| tables.orbits[it % tables.orbits.len()].starts);
        let first = |colour| tables.pieces.partition_point(|&it| it < colour);
        let firsts = (0..tables.contents.counts.len()).map(first).collect();
        Some(Self {
            spots: spots.collect(),
            firsts,
            starts,
            outside: u64::MAX << 1 << (length - 1),
        })
    }
}

/// The codes of the orbits, as the pieces arrive.
#[derive(Default)]
struct Occupied {
    codes: [u32; MOST_ORBITS],
    /// One bit for each orbit that has a piece.
    orbits: u64,
}

impl Occupied {
    #[inline(always)]
    fn add(&mut self, spots: &[Spot; 64], point: u64) {
        let Spot { weight, orbit } = spots[index(point % 64)];
        let orbit = orbit as usize % MOST_ORBITS;
        self.codes[orbit] = self.codes[orbit].wrapping_add(weight);
        self.orbits |= 1 << orbit;
    }
}

/// Returns a mask with the bit `i` set if `list[i]` is not 0. There must be at most 64 elements.
#[inline(always)]
fn nonzero_mask<E: Narrow>(list: &[E]) -> u64 {
    const LOW_SEVEN_BITS: u64 = 0x7F7F_7F7F_7F7F_7F7F;
    /// Multiplying by this moves the top bit of each byte into the top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;

    let words = E::as_bytes(list).map_or(&[][..], |bytes| bytes.as_chunks::<8>().0);
    let rest = list[8 * words.len()..]
        .iter()
        .rev()
        .fold(0, |mask, it| mask << 1 | u64::from(it.word() != 0));
    words.iter().rev().map(|&bytes| u64::from_le_bytes(bytes)).fold(rest, |mask, word| {
        let tops = (((word & LOW_SEVEN_BITS) + LOW_SEVEN_BITS) | word) & !LOW_SEVEN_BITS;
        mask << 8 | tops.wrapping_mul(GATHER) >> 56
    })
}

/// The state of ranking between two orbits.
struct Walk {
    rank: u64,
    /// The state of the automaton.
    state: u32,
    /// The content of the later orbits.
    left: u32,
}

impl WordTables {
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a content fits a u16")]
    fn start(&self) -> Walk {
        Walk { rank: 0, state: 0, left: self.contents.count as u32 - 1 }
    }

    /// Reads the pattern of one orbit, given by its code.
    #[inline(always)]
    fn step(&self, walk: &mut Walk, starts: Starts, code: u32) -> Option<()> {
        let row = self.rows.get(starts.rows.wrapping_add(code) as usize)?;
        let step = self.steps.get(row.wrapping_add(walk.state) as usize)?;
        walk.state = step.next.into();
        walk.left = walk.left.wrapping_sub(step.content.into());
        let pair =
            (usize::from(step.content) * self.contents.count).wrapping_add(walk.left as usize);
        let place = *self.contents.places.get(pair)?;
        let entry = starts.offsets.wrapping_add(step.offsets).wrapping_add(place.into());
        walk.rank = walk.rank.wrapping_add(*self.offsets.get(entry as usize)?);
        Some(())
    }

    /// Ranks a colouring, or returns `None` if it is invalid.
    #[inline]
    pub(crate) fn rank<E: Narrow>(&self, colouring: &[E]) -> Option<u64> {
        (colouring.len() == self.points.len()).then_some(())?;
        if let Some(sparse) = &self.sparse
            && (1..=colouring.len() / 3).contains(&self.pieces.len())
        {
            return self.rank_few_pieces(sparse, colouring);
        }
        let (mut walk, mut marks) = (self.start(), 0);
        for orbit in &self.orbits {
            let (coded, mut code) = (&self.codes.shapes[orbit.shape], 0u32);
            for (position, &point) in self.points[orbit.positions.clone()].iter().enumerate() {
                let colour = index(colouring[point].word());
                code = code.wrapping_add(*coded.weights(position).get(colour)?);
                marks += self.contents.marks.get(colour).unwrap_or(&0);
            }
            self.step(&mut walk, orbit.starts, code)?;
        }
        self.contents.has_all_pieces(marks).then_some(walk.rank)
    }

    /// Ranks a colouring that has mostly zeros, by finding its pieces first.
    #[inline(always)]
    fn rank_few_pieces<E: Narrow>(&self, sparse: &Sparse, colouring: &[E]) -> Option<u64> {
        let (mut occupied, mut points, mut marks) =
            (Occupied::default(), nonzero_mask(colouring), 0);
        for _ in &self.pieces {
            let point = points.trailing_zeros();
            let colour = index(colouring.get(point as usize)?.word());
            points &= points - 1;
            marks += self.contents.marks.get(colour)?;
            occupied.add(sparse.spots.get(*sparse.firsts.get(colour)?)?, point.into());
        }
        (points == 0 && self.contents.has_all_pieces(marks)).then_some(())?;
        self.rank_occupied(sparse, &mut occupied, self.pieces.len())
    }

    /// Takes one step for each piece. When pieces share an orbit, the last steps read an empty
    /// orbit, which is faster than a branch that the CPU cannot predict.
    #[inline(always)]
    fn rank_occupied(
        &self,
        sparse: &Sparse,
        occupied: &mut Occupied,
        pieces: usize,
    ) -> Option<u64> {
        let (mut walk, mut orbits) = (self.start(), occupied.orbits);
        for _ in 0..pieces {
            let orbit = orbits.trailing_zeros() as usize % MOST_ORBITS;
            orbits &= orbits.wrapping_sub(1);
            self.step(&mut walk, sparse.starts[orbit], take(&mut occupied.codes[orbit]))?;
        }
        Some(walk.rank)
    }

    /// Ranks the points of the pieces. It returns `None` if they are invalid, or if there are too
    /// many points or orbits.
    #[inline(always)]
    pub(crate) fn rank_points<E: Narrow>(&self, points: &[E]) -> Option<u64> {
        let sparse = self.sparse.as_ref().filter(|it| it.spots.len() == points.len())?;
        let (mut occupied, mut taken, mut clashes, mut all_bits) =
            (Occupied::default(), sparse.outside, 0, 0);
        for (point, spots) in points.iter().map(|it| it.word()).zip(&sparse.spots) {
            occupied.add(spots, point);
            clashes |= taken & 1 << (point % 64);
            taken |= 1 << (point % 64);
            all_bits |= point;
        }
        (clashes == 0 && all_bits < 64).then_some(())?;
        self.rank_occupied(sparse, &mut occupied, points.len())
    }

    /// Like `rank_points`, for one mask of each colour but 0.
    #[inline(always)]
    pub(crate) fn rank_masks<E: Narrow>(&self, masks: &[E]) -> Option<u64> {
        let counts = self.contents.counts.get(1..).filter(|it| it.len() == masks.len())?;
        let sparse = self.sparse.as_ref()?;
        let (mut occupied, mut taken, mut clashes) = (Occupied::default(), sparse.outside, 0);
        let mut pieces = sparse.spots.iter();
        for (mut mask, &count) in masks.iter().map(|it| it.word()).zip(counts) {
            clashes |= taken & mask;
            taken |= mask;
            for spots in pieces.by_ref().take(count) {
                (mask != 0).then_some(())?;
                occupied.add(spots, mask.trailing_zeros().into());
                mask &= mask - 1;
            }
            clashes |= mask;
        }
        (clashes == 0).then_some(())?;
        self.rank_occupied(sparse, &mut occupied, sparse.spots.len())
    }
}
