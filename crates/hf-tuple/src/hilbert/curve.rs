//! Skilling's curve, from the coarsest level down, at a constant cost for each bit.
//!
//! A level has one bit of each coordinate. Read in the order and the directions that the levels
//! above have left the axes in, those bits are the next ones of the Gray code of the key.

use hf_bits::internal::limbs;

/// For each bit of a level: twice its axis, and 1 more if that is reflected.
pub(crate) struct Axes<'a>(pub(crate) &'a mut [usize]);

/// One bit of a key, and where it is in the point.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) in_key: u64,
    pub(crate) axis: usize,
    pub(crate) level: u64,
    is_reflected: bool,
}

impl<'a> Axes<'a> {
    /// The axes below so many levels of zeros, each of which rotates them by one.
    pub(crate) fn below_zeros(levels: u64, axes: &'a mut [usize]) -> Self {
        axes.iter_mut().enumerate().for_each(|(axis, slot)| *slot = 2 * axis);
        let turns = levels.checked_rem(axes.len() as u64).unwrap_or(0);
        axes.rotate_right(hf_bits::internal::cast::index(turns));
        Self(axes)
    }

    /// The last bit of the key so far. Each one in its Gray code has changed that, and one reflection.
    fn parity(&self) -> bool {
        self.0.iter().fold(0, |parity, slot| parity ^ slot) & 1 == 1
    }

    /// Goes through the lowest `levels`, where `gray` gives each bit of the Gray code.
    #[inline]
    fn descend(&mut self, levels: u64, mut gray: impl FnMut(Place) -> bool) {
        let mut in_key = levels * self.0.len() as u64;
        for level in (0..levels).rev() {
            for i in 0..self.0.len() {
                let (first, slot) = (self.0[0], self.0[i]);
                in_key -= 1;
                let place = Place { in_key, axis: slot / 2, level, is_reflected: slot & 1 == 1 };
                // A one reflects the first axis, and a zero swaps it with this one.
                (self.0[i], self.0[0]) =
                    core::hint::select_unpredictable(gray(place), (slot, first ^ 1), (first, slot));
            }
        }
    }

    /// Gives `store` each bit of the key of a point, whose coordinates have `stride` limbs each.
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

    /// The inverse, into a point of zeros.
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
