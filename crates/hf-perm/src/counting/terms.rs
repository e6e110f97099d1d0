//! The combinatorial number system in words, for choices with repeats and without.
//!
//! The *offset* of element `i` is how far it is above the least that it can be, so offsets never
//! descend. The values after a choice number the sum of one *term* for each element. In
//! colexicographic order, the values before it are those after its mirror image.

/// A kind of choice that has at least one value, and whose ranks fit a word.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Terms {
    pub(crate) k: usize,
    /// The largest offset.
    pub(crate) slack: u64,
    /// The least step from one element to the next: 0 with repeats, else 1.
    pub(crate) step: u64,
    pub(crate) last: u64,
    pub(crate) is_colex: bool,
}

impl Terms {
    /// The least that element `i` can be.
    #[inline]
    pub(crate) fn floor(&self, i: usize) -> u64 {
        self.step * i as u64
    }

    /// The elements are below this.
    pub(crate) fn bound(&self) -> u64 {
        self.slack + self.floor(self.k.saturating_sub(1)) + 1
    }

    /// The position and the offset that an element has in the sum of terms, and the other way round.
    #[inline]
    pub(crate) fn mirrored(&self, i: usize, offset: u64) -> (usize, u64) {
        if self.is_colex { (self.k - 1 - i, self.slack - offset) } else { (i, offset) }
    }

    /// The ways to go on from element `i` with a higher offset there. It is 0 from the largest on.
    pub(crate) fn term(&self, i: usize, offset: u64) -> u64 {
        let Some(room) = self.slack.checked_sub(offset).and_then(|higher| higher.checked_sub(1))
        else {
            return 0;
        };
        let left = (self.k - i) as u64;
        let (fewer, more) = (left.min(room), left.max(room));
        (1..=fewer).fold(1, |ways: u64, t| match ways.checked_mul(more + t) {
            Some(product) => product / t,
            None => hf_bits::internal::cast::low(
                u128::from(ways) * u128::from(more + t) / u128::from(t),
            ),
        })
    }
}
