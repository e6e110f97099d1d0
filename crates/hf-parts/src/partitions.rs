//! Defines [`Partitions`], the integer partitions, and chooses how to count them.
//!
//! A rank is computed by counting the partitions that come earlier. `Partitions::method` picks one
//! of four counting methods, each in its own module, according to the bounds and the limits. If the
//! number of parts is fixed, each part's least possible value is subtracted first (see
//! `Partitions::floor`), and the methods see only the *excess* of each part.

use crate::bounds::{Bounds, Sizes, check_sizes};
use crate::boxes::Boxes;
use crate::few_parts::FewParts;
use crate::given_parts::{self, GivenParts};
use crate::grid::LazyGrid;
use crate::layers::{Layers, Start};
use alloc::vec::Vec;
use core::ops::RangeBounds;
use hf_bits::internal::completions::{self, Count};
use hf_bits::internal::memory;
use hf_bits::internal::size::{enough_steps, too_many_steps};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// The integer partitions of `n`: the ways to write `n` as a sum of positive parts, ignoring order.
///
/// Unranking returns the parts in descending order, and ranking accepts them in any order. The
/// partitions are in reverse lexicographic order, with `[n]` first, as in SageMath's `Partitions`.
/// Adding a bound keeps the remaining partitions in the same order, and numbers them from 0.
///
/// In the `hfrank` command, this kind is `partition:N`, or `partition:N,K` for exactly `K` parts.
///
/// ```
/// use hf_parts::{Partitions, Ranking};
///
/// assert_eq!(Partitions::of(5).unrank(&3u64)?, [3, 1, 1]);
/// assert_eq!(Partitions::in_parts(5, 3).rank(&[1, 2, 2]), Ok(1u64));
/// assert_eq!(Partitions::of(50).with_lengths(10..).count(), Ok(158_414u64));
/// assert_eq!(Partitions::of(100).distinct().count(), Ok(444_793u64));
/// assert_eq!(Partitions::of(9).with_parts(2..=4).unrank(&0u64)?, [4, 3, 2]);
/// assert_eq!(Partitions::of(10).with_parts_among([1, 2, 5]).count(), Ok(10u64));
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`] if a part is zero, the sum is not `n`, or the parts break a
/// bound.
///
/// # Cost
/// Ranking or unranking takes `O(n)` additions. The first call builds a table of counts, whose size
/// depends on the bounds:
///
/// - With no bound on the number of parts, the table has `n² / 4` counts.
/// - With a bound `k` on the number of parts, it has about `(n² ln k) / 2`.
/// - With exactly `k` or at most `k` parts, where `k ≤ √n / 2`, it has fewer than `n · k²`.
/// - With parts from a list of `m` sizes, it has `n · m`, or `n · m · k` with a bound `k` too.
///
/// If the number of parts is bounded and the table of `(n² ln k) / 2` counts would exceed
/// [`Limit::Table`], no table is built, and each call takes up to `n²` additions instead. Unless
/// the number of parts is fixed, this fallback requires that parts may be as small as 1 and may
/// repeat.
#[doc(alias = "partition")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partitions {
    n: usize,
    bounds: Bounds,
    /// The allowed sizes of a part, or `None` if every size within `bounds` is allowed.
    sizes: Option<Sizes>,
    /// The least difference between consecutive parts: 1 if parts must be distinct, and otherwise
    /// 0.
    gap: usize,
    table: LazyGrid,
}

impl Partitions {
    /// Partitions of `n` into any number of parts.
    #[must_use]
    pub fn of(n: usize) -> Self {
        Self { n, bounds: Bounds::NONE, sizes: None, gap: 0, table: LazyGrid::default() }
    }

    /// Partitions of `n` into exactly `k` parts.
    #[must_use]
    pub fn in_parts(n: usize, k: usize) -> Self {
        Self::of(n).with_lengths(k..=k)
    }

    /// Keeps only the partitions whose number of parts is in `lengths`. This replaces any earlier
    /// bound on the number of parts.
    #[must_use]
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> Self {
        Self {
            bounds: self.bounds.with_lengths(&lengths),
            table: LazyGrid::default(),
            ..self.clone()
        }
    }

    /// Keeps only the partitions whose parts are all in the range `parts`. This replaces any
    /// earlier bound on the size of a part.
    #[must_use]
    pub fn with_parts(&self, parts: impl RangeBounds<usize>) -> Self {
        Self {
            bounds: self.bounds.with_parts(&parts),
            sizes: None,
            table: LazyGrid::default(),
            ..*self
        }
    }

    /// Keeps only the partitions whose parts are all in the list `sizes`. This replaces any earlier
    /// bound on the size of a part.
    ///
    /// The order of `sizes` does not matter, and repeats and zeros in it are ignored.
    #[must_use]
    pub fn with_parts_among(&self, sizes: impl AsRef<[usize]>) -> Self {
        let (bounds, sizes) = self.bounds.with_parts_among(sizes.as_ref());
        Self { bounds, sizes, table: LazyGrid::default(), ..*self }
    }

    /// Keeps only the partitions whose parts are all different.
    #[must_use]
    pub fn distinct(&self) -> Self {
        Self { gap: 1, table: LazyGrid::default(), ..self.clone() }
    }

    /// The sum of the parts.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// The number of parts, if it is fixed.
    #[must_use]
    pub const fn k(&self) -> Option<usize> {
        self.bounds.only_length()
    }

    /// The smallest sum that `length` parts can have.
    fn least_sum(&self, length: usize) -> u128 {
        let (length, smallest) = (length as u128, self.bounds.parts.0 as u128);
        (length * smallest).saturating_add(self.gap as u128 * length * length.saturating_sub(1) / 2)
    }

    /// Returns the fewest further parts that can finish a partition, or `None` if the bounds make
    /// that impossible. `used` parts are already chosen. The further parts must add up to `left`,
    /// and be at most `largest` each.
    fn fewest(&self, left: usize, largest: usize, used: usize) -> Option<usize> {
        let (least, most) = self.bounds.lengths_after(used)?;
        let largest = largest.min(left) as u128;
        let needed = match (left as u128, self.gap) {
            (0, _) => 0,
            _ if largest < self.bounds.parts.0 as u128 => return None,
            (left, 0) => left.div_ceil(largest),
            // For distinct parts, start with all of `1..=largest`, whose sum exceeds `left` by
            // `spare`. Then drop as many of the smallest parts as fit within `spare`.
            (left, _) => {
                let spare = (largest * (largest + 1) / 2).checked_sub(left)?;
                let others = (2 * spare).isqrt();
                largest - others + u128::from(others * (others + 1) / 2 > spare)
            }
        };
        let length = least.max(needed.try_into().ok()?);
        (length <= most && self.least_sum(length) <= left as u128).then_some(length)
    }

    /// The amount that is subtracted from the part at `position` before counting.
    ///
    /// With exactly `k` parts, this is the least value that the part can have. The excesses then
    /// form a partition into at most `k` parts, which may repeat. For example, three distinct parts
    /// have the floors `[3, 2, 1]`, so `[6, 3, 1]` is counted as `[3, 1]`.
    ///
    /// The floor is 0 if the number of parts is not fixed. It is also 0 if the parts come from a
    /// list of sizes, because the excesses would not be sizes from that list.
    fn floor(&self, position: usize) -> usize {
        let k = self.k().filter(|_| self.sizes.is_none());
        k.map_or(0, |k| self.bounds.parts.0 + self.gap * (k - 1 - position))
    }

    fn given_parts(&self) -> Option<GivenParts<'_>> {
        Some(GivenParts::new(self.n, &self.bounds, self.sizes.as_ref()?, self.gap))
    }

    /// Chooses the counting method, and builds its table if necessary. Returns `None` if the bounds
    /// leave no partition.
    fn method(&self, limits: &Limits) -> Result<Option<Method<'_>>> {
        if self.fewest(self.n, self.bounds.parts.1, 0).is_none() {
            return Ok(None);
        }
        if let Some(given) = self.given_parts() {
            return Ok(Some(Method::Given(given.start(&self.table, limits)?)));
        }
        let (sum, bounds, gap) = match self.k() {
            None if self.n > 0 => (self.n, self.bounds, self.gap),
            None | Some(0) => (0, Bounds::NONE, 0),
            Some(k) => {
                let top = self.bounds.parts.1 - self.floor(0);
                let sum = self.n - usize::try_from(self.least_sum(k)).unwrap_or(0);
                (sum, Bounds { lengths: (0, k), parts: (1, top) }, 0)
            }
        };
        let ((least, most), (smallest, top)) = (bounds.lengths, bounds.parts);
        // Partitions with only a bounded length and a largest part "fit in a box". Gaussian
        // binomials count them, which is what `FewParts` and `Boxes` rely on.
        let is_box = bounds.lengths != Bounds::NONE.lengths && (smallest, gap) == (1, 0);
        if is_box && least <= 1 && top >= sum && FewParts::pays(sum, most) {
            return Ok(Some(Method::Few(FewParts::new(&self.table, sum, most, limits)?)));
        }
        match Layers::new(sum, bounds, gap).start(&self.table, limits) {
            Err(Error::OverLimit(over)) if is_box => {
                let steps = Boxes::steps(sum, &bounds);
                if steps > limits.get(Limit::Table) {
                    let enough = enough_steps(&over).map_or(steps, |table| table.min(steps));
                    return Err(too_many_steps(limits, Some(enough)));
                }
                Ok(Some(Method::Boxed(Boxes::new(sum, &bounds)?)))
            }
            start => Ok(Some(Method::Any(start?))),
        }
    }
}

/// A way to count partitions.
enum Method<'a> {
    /// The general table, from the `layers` module.
    Any(Start<'a>),
    /// A smaller table, for a large sum with few parts.
    Few(FewParts<'a>),
    /// A power series, used if the general table would exceed the limit.
    Boxed(Boxes),
    /// A table for parts that come from a list of sizes.
    Given(given_parts::Start<'a>),
}

impl Ranking for Partitions {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, parts: &[usize], limits: &Limits) -> Result<N> {
        self.bounds.check(parts, self.n, limits)?;
        self.sizes.iter().try_for_each(|sizes| check_sizes(parts, sizes))?;
        let rank = |descending: &[usize]| {
            if let Some(twice) = descending.windows(2).find(|pair| pair[0] - pair[1] < self.gap) {
                let fault = Fault::Repeated { element: twice[0] as u64 };
                return Err(fault.at(parts.iter().rposition(|&it| it == twice[0]).unwrap_or(0)));
            }
            let excesses = descending.iter().enumerate().map(|(i, part)| part - self.floor(i));
            let excesses = excesses.take_while(|&excess| excess > 0);
            match self.method(limits)?.ok_or(Error::OutOfRange)? {
                Method::Any(start) => completions::rank(start, excesses).to_natural(),
                Method::Given(start) => completions::rank(start, excesses).to_natural(),
                Method::Few(few) => few.rank(excesses).to_natural(),
                Method::Boxed(boxes) => boxes.rank(excesses).to_natural(),
            }
        };
        if parts.is_sorted_by(|a, b| a >= b) {
            return rank(parts);
        }
        memory::with_scratch(parts.len(), |sorted| {
            sorted.copy_from_slice(parts);
            sorted.sort_unstable_by(|a, b| b.cmp(a));
            rank(sorted)
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        parts: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let (method, k) = (self.method(limits)?.ok_or(Error::OutOfRange)?, self.k().unwrap_or(0));
        parts.clear();
        memory::make_room(parts, k as u64, limits)?;
        let emit = |excess| {
            memory::make_room(parts, parts.len() as u64 + 1, limits)?;
            parts.push(excess + self.floor(parts.len()));
            Ok(())
        };
        match method {
            Method::Any(start) => completions::unrank(start, Count::of(rank), emit)?,
            Method::Given(start) => completions::unrank(start, Count::of(rank), emit)?,
            Method::Few(few) => few.unrank(&Count::of(rank), emit)?,
            Method::Boxed(boxes) => boxes.unrank(&Count::of(rank), emit)?,
        }
        parts.extend((parts.len()..k).map(|position| self.floor(position)));
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        match self.method(limits)? {
            None => Ok(N::default()),
            Some(Method::Any(start)) => completions::count(&start).to_natural(),
            Some(Method::Given(start)) => completions::count(&start).to_natural(),
            Some(Method::Few(few)) => few.count().to_natural(),
            Some(Method::Boxed(boxes)) => boxes.count().to_natural(),
        }
    }

    /// Steps to the next partition. Decrements the last part for which the partition can still be
    /// finished, and makes the later parts as large as possible.
    fn advance<N: Natural>(&self, parts: &mut Vec<usize>) -> bool {
        if let Some(given) = self.given_parts() {
            return self.table.built().is_some_and(|grid| given.advance(grid, parts));
        }
        let mut left = 0usize;
        for i in (0..parts.len()).rev() {
            left = left.saturating_add(parts[i]);
            if parts[i] <= self.bounds.parts.0 {
                continue;
            }
            let mut largest = parts[i] - 1;
            let Some(length) = self.fewest(left, largest, i) else { continue };
            if length > parts.capacity() - i {
                return false;
            }
            parts.resize(i + length, 0);
            for (part, later) in parts[i..].iter_mut().zip((0..length).rev()) {
                *part = largest.min(left - usize::try_from(self.least_sum(later)).unwrap_or(0));
                (left, largest) = (left - *part, *part - self.gap);
            }
            return true;
        }
        false
    }
}
