//! Describes how the numbers whose bits are interleaved lie in memory.
//!
//! Each number is a *column*, a run of limbs (64-bit digits) in a shared slice. *Row* `r` consists
//! of limb `r` of every column.

/// The number of limbs that are processed at a time when `k` is halved, so that the scratch buffer
/// stays in the L1 cache.
const CHUNK_LIMBS: usize = 1024;

/// `k` columns of `height` limbs that start `stride` limbs apart.
#[derive(Clone, Copy, Debug)]
pub(in crate::internal) struct ColumnLayout {
    pub(in crate::internal) k: usize,
    pub(in crate::internal) height: usize,
    pub(in crate::internal) stride: usize,
}

impl ColumnLayout {
    /// Returns the layout of every second column, if the work should be split in two.
    ///
    /// For an even `k`, the even columns and the odd columns can be interleaved separately, and the
    /// two results interleaved as a pair. From 64 columns up this is not done, because the 64 × 64
    /// bit transpose then has no unused rows and is faster.
    pub(super) fn halves(self) -> Option<Self> {
        (self.k > 2 && self.k < 64 && self.k.is_multiple_of(2)).then_some(Self {
            k: self.k / 2,
            stride: 2 * self.stride,
            ..self
        })
    }

    /// Returns the number of rows to process at a time, and the number of scratch limbs that they
    /// need.
    pub(super) fn chunk(self) -> (usize, usize) {
        let rows = (CHUNK_LIMBS / self.k).min(self.height);
        if self.halves().is_some() { (rows, 2 * rows * self.k) } else { (self.height, 0) }
    }
}
