//! Converts between a point and its position on Skilling's Hilbert curve, at a constant cost per
//! bit. Both `Hilbert` and its prepared form use this code.
//!
//! The *key* of a point is its position on the curve, which is its rank. *Level* `l` of a point
//! consists of bit `l` of every coordinate. The conversion goes from the highest (coarsest) level
//! down to level 0.
//!
//! Each level permutes and reflects the axes for the levels below it, and `Axes` tracks that
//! orientation. When the bits of a level are read in the current order of the axes, and inverted on
//! the reflected axes, they are the next bits of the Gray code of the key.

use hf_bits::internal::limbs;

/// The current orientation of the axes. Entry `i` describes the `i`th bit that is read from a
/// level: it is `2 * axis`, plus 1 if that axis is reflected.
pub(crate) struct Axes<'a>(pub(crate) &'a mut [usize]);

/// The position of one bit in the key, and of the corresponding bit in the point.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// The index of the bit in the key, where 0 is the least significant.
    pub(crate) in_key: u64,
    pub(crate) axis: usize,
    pub(crate) level: u64,
    is_reflected: bool,
}

impl<'a> Axes<'a> {
    /// The orientation after `levels` levels that are all zeros. Each such level rotates the axes
    /// by one position. `axes` is the storage, with one entry per dimension.
    pub(crate) fn below_zeros(levels: u64, axes: &'a mut [usize]) -> Self {
        axes.iter_mut().enumerate().for_each(|(axis, slot)| *slot = 2 * axis);
        let turns = levels.checked_rem(axes.len() as u64).unwrap_or(0);
        axes.rotate_right(hf_bits::internal::cast::index(turns));
        Self(axes)
    }

    /// The most recent bit of the key. It equals the parity of the number of reflected axes,
    /// because each one bit of the Gray code flips both the key's bit and one reflection.
    fn parity(&self) -> bool {
        self.0.iter().fold(0, |parity, slot| parity ^ slot) & 1 == 1
    }

    /// Visits each bit of the lowest `levels` levels, most significant first, and updates the
    /// orientation. `gray` returns the bit of the key's Gray code at the given place.
    #[inline]
    fn descend(&mut self, levels: u64, mut gray: impl FnMut(Place) -> bool) {
        let mut in_key = levels * self.0.len() as u64;
        for level in (0..levels).rev() {
            for i in 0..self.0.len() {
                let (first, slot) = (self.0[0], self.0[i]);
                in_key -= 1;
                let place = Place { in_key, axis: slot / 2, level, is_reflected: slot & 1 == 1 };
                // A one bit reflects the first axis. A zero bit swaps the first axis with axis `i`.
                (self.0[i], self.0[0]) =
                    core::hint::select_unpredictable(gray(place), (slot, first ^ 1), (first, slot));
            }
        }
    }

    /// Calls `store` with each bit of the key of `point`, most significant first. `point` holds the
    /// coordinates one after another, and each takes `stride` limbs (64-bit digits).
    #[inline]
    pub(crate) fn encode(
        &mut self,
        levels: u64,
        (point, stride): (&[u64], usize),
        mut store: impl FnMut(Place, bool),
    ) {
        let mut bit = self.parity();
        self.descend(levels, |place| {
            let gray = limbs::bit(&point[place.axis * stride..], place.level) ^ place.is_reflected;
            bit ^= gray;
            store(place, bit);
            gray
        });
    }

    /// The inverse of `encode`: writes the point that has this `key`. `point` must start as all
    /// zeros.
    #[inline]
    pub(crate) fn decode(
        &mut self,
        levels: u64,
        key: &[u64],
        (point, stride): (&mut [u64], usize),
    ) {
        let mut before = self.parity();
        self.descend(levels, |place| {
            let bit = place.in_key / 64 < key.len() as u64 && limbs::bit(key, place.in_key);
            let gray = bit ^ core::mem::replace(&mut before, bit);
            let coordinate = &mut point[place.axis * stride..];
            limbs::or_at(coordinate, place.level, (gray ^ place.is_reflected).into());
            gray
        });
    }
}
