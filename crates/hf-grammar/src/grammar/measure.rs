//! `Measure`, by which a part can replace the usual rule for the size of its values.

use alloc::sync::Arc;
use core::{fmt::Debug, panic::RefUnwindSafe};
use hf_bits::{Nat, Result};

/// How the order by size measures the values of one part. It has no effect on the plain order.
#[derive(Clone, Debug, Default)]
pub enum Measure {
    /// An enum adds 1 to the size, and a leaf has the size that its `Sizing` gives.
    #[default]
    Usual,
    /// For an enum: the choice of a variant adds nothing to the size.
    ///
    /// If a value can contain the same enum again, with nothing between that adds to the size, the
    /// enum is measured as usual. Otherwise one size would have infinitely many values.
    Free,
    /// For a leaf with `Sizing::Bits`: the grading gives the sizes instead.
    Graded(Arc<dyn Grading>),
}

/// The sizes of a leaf whose plain order already puts smaller values first.
#[expect(clippy::missing_errors_doc, reason = "only arithmetic can fail, for lack of memory")]
pub trait Grading: Debug + Send + Sync + RefUnwindSafe {
    /// Returns the number of values whose size is below `size`. It must be at most `2^(6 · size)`,
    /// because the estimate of a table's cost relies on that.
    fn smaller(&self, size: u64) -> Result<Nat>;

    /// Returns the size of the value that has this plain rank, by exponential search. The rank
    /// must be below the number of values.
    fn size_at(&self, rank: &Nat) -> Result<u64> {
        let (mut low, mut high) = (0, 1);
        while self.smaller(high)? <= *rank {
            (low, high) = (high, 2 * high);
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if self.smaller(middle)? <= *rank { &mut low } else { &mut high }) = middle;
        }
        Ok(low)
    }
}

impl Measure {
    /// Returns what the choice of a variant adds to the size, for an enum with this measure.
    pub(crate) fn of_variant(&self) -> usize {
        usize::from(!matches!(self, Self::Free))
    }
}
