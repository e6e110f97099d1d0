//! Where the columns lie in their slice.

/// Limbs handled at a time when `k` is halved, so that the scratch stays in the first cache.
const CHUNK_LIMBS: usize = 1024;

/// `k` columns of `height` limbs that start `stride` limbs apart.
#[derive(Clone, Copy, Debug)]
pub(in crate::internal) struct ColumnLayout {
    pub(in crate::internal) k: usize,
    pub(in crate::internal) height: usize,
    pub(in crate::internal) stride: usize,
}

impl ColumnLayout {
    /// An even `k` is a pair of two interleavings: of the even columns, and of the odd ones.
    /// From 64 columns up, the transposition has no idle rows and is the faster.
    pub(super) fn halves(self) -> Option<Self> {
        (self.k > 2 && self.k < 64 && self.k.is_multiple_of(2)).then_some(Self {
            k: self.k / 2,
            stride: 2 * self.stride,
            ..self
        })
    }

    /// The rows to handle at a time, and the scratch limbs that they need.
    pub(super) fn chunk(self) -> (usize, usize) {
        let rows = (CHUNK_LIMBS / self.k).min(self.height);
        if self.halves().is_some() { (rows, 2 * rows * self.k) } else { (self.height, 0) }
    }
}
