//! Partitions of a number.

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

/// Positive parts that add up to `n`, in no order (`partition:N`, `partition:N,K`).
///
/// Unranking gives a descending list; ranking takes any order. The lists are in reverse
/// lexicographic order, with `[n]` first, as in SageMath's `Partitions`. Bounds keep some of them, in
/// that order, and number them from 0.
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
/// A zero is invalid, and so is another sum, or what the bounds do not allow.
///
/// # Cost
/// `O(n)` additions, after a table of `n² / 4` counts. Where the lengths have the bound `k`, it has about
/// `(n² ln k) / 2`, or under `n · k²` for one length, or all up to one, of at most `√n / 2`. If that is over the limit, each call takes
/// up to `n²` additions instead. With several lengths, that is only for parts from 1 that may repeat.
/// For parts from a list of `m` sizes, the table has `n · m` counts, or `n · m · k`.
#[doc(alias = "partition")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partitions {
    n: usize,
    bounds: Bounds,
    /// If not every size within the bounds is allowed, those that are.
    sizes: Option<Sizes>,
    /// By so much a part is below the one before, at least: 0 or 1.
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

    /// Those whose number of parts is in `lengths`, in place of any such bound before.
    #[must_use]
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> Self {
        Self {
            bounds: self.bounds.with_lengths(&lengths),
            table: LazyGrid::default(),
            ..self.clone()
        }
    }

    /// Those whose parts are all in `parts`, in place of any such bound before.
    #[must_use]
    pub fn with_parts(&self, parts: impl RangeBounds<usize>) -> Self {
        Self {
            bounds: self.bounds.with_parts(&parts),
            sizes: None,
            table: LazyGrid::default(),
            ..*self
        }
    }

    /// Those whose parts are all among `sizes`, in place of any bound on the parts before. The order of the
    /// sizes, a repeat and a zero make no difference.
    #[must_use]
    pub fn with_parts_among(&self, sizes: impl AsRef<[usize]>) -> Self {
        let (bounds, sizes) = self.bounds.with_parts_among(sizes.as_ref());
        Self { bounds, sizes, table: LazyGrid::default(), ..*self }
    }

    /// Those that have no part twice.
    #[must_use]
    pub fn distinct(&self) -> Self {
        Self { gap: 1, table: LazyGrid::default(), ..self.clone() }
    }

    /// What the parts add up to.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// How many parts there are, if that is fixed.
    #[must_use]
    pub const fn k(&self) -> Option<usize> {
        self.bounds.only_length()
    }

    /// The least sum of so many parts.
    fn least_sum(&self, length: usize) -> u128 {
        let (length, smallest) = (length as u128, self.bounds.parts.0 as u128);
        (length * smallest).saturating_add(self.gap as u128 * length * length.saturating_sub(1) / 2)
    }

    /// The fewest parts of at most `largest` that can follow `used` ones and make up what is `left`.
    fn fewest(&self, left: usize, largest: usize, used: usize) -> Option<usize> {
        let (least, most) = self.bounds.lengths_after(used)?;
        let largest = largest.min(left) as u128;
        let needed = match (left as u128, self.gap) {
            (0, _) => 0,
            _ if largest < self.bounds.parts.0 as u128 => return None,
            (left, 0) => left.div_ceil(largest),
            // The largest ones of `1..=largest` are taken, and the others may add up to what is spare.
            (left, _) => {
                let spare = (largest * (largest + 1) / 2).checked_sub(left)?;
                let others = (2 * spare).isqrt();
                largest - others + u128::from(others * (others + 1) / 2 > spare)
            }
        };
        let length = least.max(needed.try_into().ok()?);
        (length <= most && self.least_sum(length) <= left as u128).then_some(length)
    }

    /// With one length, each part has the least that it can from the start, and only the rest is shared out.
    /// That would change the sizes of a list, so those are counted as they are.
    fn floor(&self, position: usize) -> usize {
        let k = self.k().filter(|_| self.sizes.is_none());
        k.map_or(0, |k| self.bounds.parts.0 + self.gap * (k - 1 - position))
    }

    fn given_parts(&self) -> Option<GivenParts<'_>> {
        Some(GivenParts::new(self.n, &self.bounds, self.sizes.as_ref()?, self.gap))
    }

    /// `None` if there is no value.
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

enum Method<'a> {
    Any(Start<'a>),
    Few(FewParts<'a>),
    Boxed(Boxes),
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

    /// Lowers the last part that leaves room for the rest, and makes the later ones as large as they can be.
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
