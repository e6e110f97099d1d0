//! Represents bounds on the number and the sizes of the parts of a partition or a composition, and
//! checks lists of parts against them.

use crate::parts::check_sum;
use alloc::{sync::Arc, vec::Vec};
use core::ops::RangeBounds;
use hf_bits::internal::{check_length, ends};
use hf_bits::{Fault, Limit, Limits, Result};

/// The sizes that a part may have, in ascending order.
pub(crate) type Sizes = Arc<[usize]>;

/// Checks that every part is in the ascending list `sizes`.
pub(crate) fn check_sizes(parts: &[usize], sizes: &[usize]) -> Result<()> {
    let other = parts.iter().position(|part| sizes.binary_search(part).is_err());
    other.map_or(Ok(()), |position| {
        Err(Fault::Other("this part is not one of those allowed").at(position))
    })
}

/// Bounds on a list of parts. Each pair is an inclusive minimum and maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    /// The bounds on the number of parts.
    pub(crate) lengths: (usize, usize),
    /// The bounds on the size of each part. The minimum is at least 1.
    pub(crate) parts: (usize, usize),
}

impl Bounds {
    pub(crate) const NONE: Self = Self { lengths: (0, usize::MAX), parts: (1, usize::MAX) };

    pub(crate) fn with_lengths(self, lengths: &impl RangeBounds<usize>) -> Self {
        Self { lengths: ends(lengths), ..self }
    }

    pub(crate) fn with_parts(self, parts: &impl RangeBounds<usize>) -> Self {
        let (smallest, largest) = ends(parts);
        Self { parts: (smallest.max(1), largest), ..self }
    }

    /// Returns these bounds with the parts limited to the range that `sizes` spans. Also returns
    /// the sorted sizes, unless they are consecutive, in which case the range alone describes them.
    pub(crate) fn with_parts_among(self, sizes: &[usize]) -> (Self, Option<Sizes>) {
        let mut sizes = Vec::from_iter(sizes.iter().copied().filter(|&size| size > 0));
        sizes.sort_unstable();
        sizes.dedup();
        let parts = sizes.first().copied().zip(sizes.last().copied()).unwrap_or((1, 0));
        let has_gap = sizes.windows(2).any(|pair| pair[1] - pair[0] > 1);
        (Self { parts, ..self }, has_gap.then(|| sizes.into()))
    }

    /// The number of parts, if the bounds allow only one such number.
    pub(crate) const fn only_length(&self) -> Option<usize> {
        if self.lengths.0 == self.lengths.1 { Some(self.lengths.0) } else { None }
    }

    /// Returns the bounds on the number of further parts after `used` parts, or `None` if `used` is
    /// already too many.
    pub(crate) fn lengths_after(&self, used: usize) -> Option<(usize, usize)> {
        Some((self.lengths.0.saturating_sub(used), self.lengths.1.checked_sub(used)?))
    }

    /// Checks that `parts` is within the bounds and adds up to `n`.
    pub(crate) fn check(&self, parts: &[usize], n: usize, limits: &Limits) -> Result<()> {
        limits.check(Limit::Elements, parts.len() as u64)?;
        check_length(parts.len(), self.only_length().unwrap_or(parts.len()), limits)?;
        for (position, &part) in parts.iter().enumerate() {
            let reason = match part {
                0 => "a part cannot be zero",
                _ if part < self.parts.0 => "this part is smaller than its bounds allow",
                _ if part > self.parts.1 => "this part is larger than its bounds allow",
                _ => continue,
            };
            return Err(Fault::Other(reason).at(position));
        }
        check_sum(parts, n)?;
        match parts.len() {
            length if length < self.lengths.0 => {
                Err(Fault::Other("there are too few parts").into())
            }
            length if length > self.lengths.1 => {
                Err(Fault::Other("there are too many parts").into())
            }
            _ => Ok(()),
        }
    }
}

/// How far a table of counts has to track the number of parts used so far.
///
/// A table has one *layer* for each such number up to `last`. If the maximum number of parts can be
/// exceeded, `last` is that maximum. Otherwise `last` is the minimum number of parts, and all
/// longer lists share the last layer, because the exact number no longer matters.
#[derive(Clone, Copy)]
pub(crate) struct Depth {
    pub(crate) last: usize,
    /// Whether `last` is the maximum, so that no part may follow in the last layer.
    pub(crate) is_capped: bool,
}

impl Depth {
    /// Returns the depth for lists within `bounds` that add up to `sum`.
    pub(crate) fn of(bounds: &Bounds, sum: usize) -> Self {
        let is_capped = bounds.lengths.1 < sum / bounds.parts.0;
        Self { last: if is_capped { bounds.lengths.1 } else { bounds.lengths.0 }, is_capped }
    }

    /// Returns the layer after one more part. A result above `last` means that there are too many
    /// parts, and tables give a count of zero for it.
    #[inline]
    pub(crate) fn next(self, used: usize) -> usize {
        used + usize::from(self.is_capped || used < self.last)
    }
}
