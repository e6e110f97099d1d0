//! The combinatorial number system in `u64` arithmetic, for selections with or without repeats. The
//! prepared kinds build their tables from it.
//!
//! A selection is an ascending list of `k` elements. The *offset* of element `i` is its distance
//! above the smallest value that position `i` can hold. Without repeats, for example, `[0, 2, 5]`
//! has the offsets `[0, 1, 3]`. Offsets never decrease along a list.
//!
//! Each element has a *term*, which depends on its position and its offset. The sum of the terms is
//! the number of selections that come later in lexicographic order, so the rank is `last` minus
//! that sum.
//!
//! The *mirror image* of a selection reverses the positions, and replaces each offset with
//! `slack − offset`. The colexicographic rank of a selection is the sum of the terms of its mirror
//! image.

/// The parameters of a kind of selection. The kind has at least one value, and its ranks fit a
/// `u64`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Terms {
    /// The number of elements in a selection.
    pub(crate) k: usize,
    /// The largest offset.
    pub(crate) slack: u64,
    /// The smallest difference between consecutive elements: 0 with repeats, and 1 without.
    pub(crate) step: u64,
    /// The largest rank.
    pub(crate) last: u64,
    pub(crate) is_colex: bool,
}

impl Terms {
    /// The smallest value that element `i` can have.
    #[inline]
    pub(crate) fn floor(&self, i: usize) -> u64 {
        self.step * i as u64
    }

    /// The exclusive upper bound of the elements.
    pub(crate) fn bound(&self) -> u64 {
        self.slack + self.floor(self.k.saturating_sub(1)) + 1
    }

    /// Maps the position and offset of an element to those that select its term. That is the mirror
    /// image in colexicographic order, and no change otherwise. The mapping is its own inverse.
    #[inline]
    pub(crate) fn mirrored(&self, i: usize, offset: u64) -> (usize, u64) {
        if self.is_colex { (self.k - 1 - i, self.slack - offset) } else { (i, offset) }
    }

    /// The term of element `i`: the number of ways to fill the positions from `i` on, such that the
    /// offset at `i` is above `offset`. It is 0 if `offset` is `slack` or more.
    pub(crate) fn term(&self, i: usize, offset: u64) -> u64 {
        let Some(room) = self.slack.checked_sub(offset).and_then(|higher| higher.checked_sub(1))
        else {
            return 0;
        };
        let left = (self.k - i) as u64;
        // The result is the binomial coefficient `C(left + room, left)`.
        let (fewer, more) = (left.min(room), left.max(room));
        (1..=fewer).fold(1, |ways: u64, t| match ways.checked_mul(more + t) {
            Some(product) => product / t,
            None => hf_bits::internal::cast::low(
                u128::from(ways) * u128::from(more + t) / u128::from(t),
            ),
        })
    }
}
