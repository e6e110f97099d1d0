//! Numbers the points of a grid in any number of dimensions, in the order of a Hilbert curve.
//!
//! This file has the public type, and `curve` has Skilling's algorithm. In both, the *key* of a
//! point is its rank, and *level* `l` of a point consists of bit `l` of every coordinate. Leading
//! levels of zeros are skipped, so the cost depends on the size of the coordinates and not on
//! `bits`.

pub(crate) mod curve;

use alloc::vec::Vec;
use curve::{Axes, Place};
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, limbs, memory};
use hf_bits::{Error, Fault, Limits, Natural, Prepared, Ranking, Result};

/// Points that have `dimensions` coordinates of `bits` bits each (`hilbert:B,D`), in the order of a
/// Hilbert curve. Points with consecutive ranks are always neighbours in the grid.
///
/// The count is 2<sup>`bits · dimensions`</sup>. The curve is that of John Skilling's *Programming
/// the Hilbert curve*. The ranks equal the "distances" of the Python package `hilbertcurve`.
///
/// ```
/// use hf_tuple::{Hilbert, Ranking};
///
/// assert_eq!(Hilbert::of(3, 2).rank(&[2u64, 5])?, 29);
/// assert_eq!(Hilbert::of(2, 3).unrank(&26u64)?, [0, 3, 1]);
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// A point is invalid if its length is not `dimensions`, or if a coordinate has more than `bits`
/// bits.
///
/// # Cost
/// `O(dimensions + b)` for a rank of `b` bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hilbert {
    bits: u64,
    dimensions: usize,
}

impl Hilbert {
    /// Points with `dimensions` coordinates, each below 2<sup>`bits`</sup>.
    #[must_use]
    pub const fn of(bits: u64, dimensions: usize) -> Self {
        Self { bits, dimensions }
    }

    /// The number of bits in each coordinate.
    #[must_use]
    pub const fn bits(&self) -> u64 {
        self.bits
    }

    /// The number of coordinates in each point.
    #[must_use]
    pub const fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// ```
    /// let tiles = hf_tuple::Hilbert::of(3, 2).prepare()?;
    /// assert_eq!(tiles.rank(&[2u32, 5])?, 29);
    /// assert_eq!(tiles.unrank(63), Ok([7u32, 0]));
    /// # Ok::<(), hf_tuple::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](Error::Overflow) if `bits · dimensions` is above 64. The other errors are those
    /// of [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

    /// Calls `work` with the scratch space for converting the lowest `levels` levels.
    ///
    /// `work` receives the orientation that the axes have after the higher levels, which are all
    /// zeros. It also receives a zeroed buffer for a point, and the `stride` of that buffer, which
    /// is the number of limbs (64-bit digits) per coordinate.
    fn with_room<R>(
        &self,
        levels: u64,
        work: impl FnOnce(Axes<'_>, (&mut [u64], usize)) -> Result<R>,
    ) -> Result<R> {
        let stride = index(levels.div_ceil(64)).max(1);
        memory::with_scratch(self.dimensions, |axes| {
            memory::with_scratch(self.dimensions.saturating_mul(stride), |point| {
                work(Axes::below_zeros(self.bits - levels, axes), (point, stride))
            })
        })
    }

    /// Calls `store` with each bit of the key of `point`, most significant first. No coordinate may
    /// have more than `levels` bits.
    fn encode<N: Natural>(
        &self,
        point: &[N],
        levels: u64,
        store: impl FnMut(Place, bool),
    ) -> Result<()> {
        self.with_room(levels, |mut axes, (limbs, stride)| {
            for (coordinate, limbs) in point.iter().zip(limbs.chunks_mut(stride)) {
                coordinate.with_limbs(|own| limbs[..own.len()].copy_from_slice(own));
            }
            axes.encode(levels, (limbs, stride), store);
            Ok(())
        })
    }

    /// The fault to report for a coordinate that has more than `bits` bits.
    fn too_wide(&self, coordinate: &impl Natural) -> Fault {
        match coordinate.to_word() {
            Some(element) => Fault::TooLarge { element, bound: 1 << self.bits },
            None => Fault::Other("a coordinate has more bits than the curve allows"),
        }
    }
}

/// The number of levels in use, which is the bit length of the largest coordinate.
fn levels_of(point: &[impl Natural]) -> u64 {
    point.iter().map(Natural::bit_length).max().unwrap_or(0)
}

impl Ranking for Hilbert {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    fn rank_within<N: Natural>(&self, point: &[N], limits: &Limits) -> Result<N> {
        check_length(point.len(), self.dimensions, limits)?;
        if let Some(i) = point.iter().position(|coordinate| coordinate.bit_length() > self.bits) {
            return Err(self.too_wide(&point[i]).at(i));
        }
        let (levels, dimensions) = (levels_of(point), self.dimensions as u64);
        limits.check_bits::<N>(levels.saturating_sub(1).saturating_mul(dimensions))?;
        memory::with_scratch(index(levels.saturating_mul(dimensions).div_ceil(64)), |key| {
            self.encode(point, levels, |place, bit| limbs::or_at(key, place.in_key, bit.into()))?;
            N::from_limbs(key)
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        point: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        if rank.bit_length() > self.bits.saturating_mul(self.dimensions as u64) {
            return Err(Error::OutOfRange);
        }
        memory::fit(point, self.dimensions, limits)?;
        let levels = rank.bit_length().div_ceil(self.dimensions.max(1) as u64);
        self.with_room(levels, |mut axes, (limbs, stride)| {
            rank.with_limbs(|key| axes.decode(levels, key, (limbs, stride)));
            point.iter_mut().zip(limbs.chunks(stride)).try_for_each(|(coordinate, limbs)| {
                N::from_limbs(limbs).map(|found| *coordinate = found)
            })
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        limbs::power_of_two(self.bits.saturating_mul(self.dimensions as u64), limits)
    }

    /// Moves `point` to the next point of the curve.
    ///
    /// Adding 1 to the key changes exactly one bit of its Gray code: the bit at the position of the
    /// key's lowest zero. That bit belongs to one axis and one level. The point moves one step
    /// along that axis, in the direction that flips the coordinate's bit at that level.
    fn advance<N: Natural>(&self, point: &mut Vec<N>) -> bool {
        let (levels, mut lowest_zero) = (levels_of(point), None);
        if point.len() != self.dimensions || levels > self.bits {
            return false;
        }
        let note = |place, bit: bool| lowest_zero = if bit { lowest_zero } else { Some(place) };
        let walked = self.encode(point, self.bits.min(levels + 1), note).ok();
        let Some(Place { axis, level, .. }) = walked.and(lowest_zero) else { return false };
        let (coordinate, one) = (&mut point[axis], N::from(1));
        let is_above = coordinate.shift_right(level).low_word() & 1 == 1;
        let moved = if is_above { coordinate.try_sub(&one) } else { coordinate.try_add(&one) };
        moved.map(|moved| *coordinate = moved).is_ok()
    }
}
