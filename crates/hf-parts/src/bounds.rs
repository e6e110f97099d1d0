//! What the parts of a number may be.

use crate::parts::check_sum;
use alloc::{sync::Arc, vec::Vec};
use core::ops::RangeBounds;
use hf_bits::internal::{check_length, ends};
use hf_bits::{Fault, Limit, Limits, Result};

/// The sizes that a part may have, in ascending order.
pub(crate) type Sizes = Arc<[usize]>;

pub(crate) fn check_sizes(parts: &[usize], sizes: &[usize]) -> Result<()> {
    let other = parts.iter().position(|part| sizes.binary_search(part).is_err());
    other.map_or(Ok(()), |position| {
        Err(Fault::Other("this part is not one of those allowed").at(position))
    })
}

/// Each pair is the least and the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    pub(crate) lengths: (usize, usize),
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

    /// These bounds with the least and the most of `sizes`, and the sizes themselves if there is a gap
    /// between two of them.
    pub(crate) fn with_parts_among(self, sizes: &[usize]) -> (Self, Option<Sizes>) {
        let mut sizes = Vec::from_iter(sizes.iter().copied().filter(|&size| size > 0));
        sizes.sort_unstable();
        sizes.dedup();
        let parts = sizes.first().copied().zip(sizes.last().copied()).unwrap_or((1, 0));
        let has_gap = sizes.windows(2).any(|pair| pair[1] - pair[0] > 1);
        (Self { parts, ..self }, has_gap.then(|| sizes.into()))
    }

    pub(crate) const fn only_length(&self) -> Option<usize> {
        if self.lengths.0 == self.lengths.1 { Some(self.lengths.0) } else { None }
    }

    /// What is left of the lengths after so many parts.
    pub(crate) fn lengths_after(&self, used: usize) -> Option<(usize, usize)> {
        Some((self.lengths.0.saturating_sub(used), self.lengths.1.checked_sub(used)?))
    }

    /// Checks for such parts, which add up to `n`.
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

/// A table has a layer for each number of parts that are used, as far as that number matters.
#[derive(Clone, Copy)]
pub(crate) struct Depth {
    pub(crate) last: usize,
    /// Whether no part may follow in the last layer. Else any number may.
    pub(crate) is_capped: bool,
}

impl Depth {
    /// For parts that add up to `sum`.
    pub(crate) fn of(bounds: &Bounds, sum: usize) -> Self {
        let is_capped = bounds.lengths.1 < sum / bounds.parts.0;
        Self { last: if is_capped { bounds.lengths.1 } else { bounds.lengths.0 }, is_capped }
    }

    /// The layer after one more part. Past the last, there are no ways.
    #[inline]
    pub(crate) fn next(self, used: usize) -> usize {
        used + usize::from(self.is_capped || used < self.last)
    }
}
