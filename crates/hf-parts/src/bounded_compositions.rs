//! Defines [`BoundedCompositions`], the compositions with bounds on the number and the sizes of
//! their parts.
//!
//! A rank is the sum, over the parts, of the *completions* (ways to finish the list) of each
//! smaller choice for that part. A dynamic-programming table holds the completions for each pair of
//! `left`, the sum that remains, and `used`, the number of parts so far.

use crate::Compositions;
use crate::bounds::{Bounds, Depth, Sizes, check_sizes};
use crate::grid::{Grid, LazyGrid};
use crate::outline::{Logarithm, Outline, WordBudget};
use crate::parts::finish_from;
use alloc::vec::Vec;
use core::ops::RangeBounds;
use hf_bits::internal::completions::{Choices, Count, Prefix};
use hf_bits::internal::size::too_many_steps;
use hf_bits::internal::{count_by_rule, rank_by_rule, unrank_by_rule};
use hf_bits::{Limit, Limits, Natural, Ranking, Result};

/// The [`Compositions`] of `n` (lists of positive parts that add up to `n`) that satisfy some
/// bounds.
///
/// They stay in lexicographic order, and are numbered from 0.
///
/// ```
/// use hf_parts::{Compositions, Ranking};
///
/// let throws = Compositions::of(10).with_parts(1..=6).with_lengths(2..=3);
/// assert_eq!(throws.count(), Ok(30u64));
/// assert_eq!(throws.unrank(&0u64)?, [1, 3, 6]);
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// Ranking returns [`Error::Invalid`](crate::Error::Invalid) if a part is zero, the sum is not `n`,
/// or the parts break a bound.
///
/// # Cost
/// Ranking or unranking takes `O(n)` additions. The first call builds a table of `n` counts, or
/// `n · k` counts with a bound `k` on the number of parts. If the parts come from a list of `m`
/// sizes, each count in the table takes `m` additions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BoundedCompositions {
    n: usize,
    bounds: Bounds,
    /// The allowed sizes of a part, or `None` if every size within `bounds` is allowed.
    sizes: Option<Sizes>,
    table: LazyGrid,
}

impl Compositions {
    /// Keeps only the compositions whose number of parts is in `lengths`. This replaces any fixed
    /// number of parts.
    #[must_use]
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> BoundedCompositions {
        BoundedCompositions::new(self.n(), self.bounds().with_lengths(&lengths))
    }

    /// Keeps only the compositions whose parts are all in the range `parts`.
    #[must_use]
    pub fn with_parts(&self, parts: impl RangeBounds<usize>) -> BoundedCompositions {
        BoundedCompositions::new(self.n(), self.bounds().with_parts(&parts))
    }

    /// Keeps only the compositions whose parts are all in the list `sizes`.
    ///
    /// The order of `sizes` does not matter, and repeats and zeros in it are ignored.
    #[must_use]
    pub fn with_parts_among(&self, sizes: impl AsRef<[usize]>) -> BoundedCompositions {
        self.with_parts(..).with_parts_among(sizes)
    }
}

impl BoundedCompositions {
    pub(crate) fn new(n: usize, bounds: Bounds) -> Self {
        Self { n, bounds, sizes: None, table: LazyGrid::default() }
    }

    /// Keeps only the compositions whose number of parts is in `lengths`. This replaces any earlier
    /// bound on the number of parts.
    #[must_use]
    pub fn with_lengths(&self, lengths: impl RangeBounds<usize>) -> Self {
        Self { sizes: self.sizes.clone(), ..Self::new(self.n, self.bounds.with_lengths(&lengths)) }
    }

    /// Keeps only the compositions whose parts are all in the range `parts`. This replaces any
    /// earlier bound on the size of a part.
    #[must_use]
    pub fn with_parts(&self, parts: impl RangeBounds<usize>) -> Self {
        Self::new(self.n, self.bounds.with_parts(&parts))
    }

    /// Keeps only the compositions whose parts are all in the list `sizes`. This replaces any
    /// earlier bound on the size of a part.
    ///
    /// The order of `sizes` does not matter, and repeats and zeros in it are ignored.
    #[must_use]
    pub fn with_parts_among(&self, sizes: impl AsRef<[usize]>) -> Self {
        let (bounds, sizes) = self.bounds.with_parts_among(sizes.as_ref());
        Self { sizes, ..Self::new(self.n, bounds) }
    }

    /// Returns the `Compositions` that has exactly the same values, if there is one. It is used
    /// instead, because it needs no table.
    fn unbounded(&self) -> Option<Compositions> {
        match self.bounds.only_length() {
            _ if self.sizes.is_some() => None,
            _ if self.bounds.parts.0 > 1 || self.bounds.parts.1 < self.n => None,
            Some(k) => Some(Compositions::in_parts(self.n, k)),
            None => (self.bounds.lengths.0 <= self.n.min(1) && self.bounds.lengths.1 >= self.n)
                .then(|| Compositions::of(self.n)),
        }
    }

    /// Returns the most parts that can follow `used` parts and add up to at most `left`, and the
    /// largest such sum that they can have. Returns `None` if the bounds on the length cannot be
    /// met.
    fn longest(&self, left: usize, used: usize) -> Option<(usize, usize)> {
        let ((least, most), (smallest, largest)) =
            (self.bounds.lengths_after(used)?, self.bounds.parts);
        let length = if smallest <= largest { most.min(left / smallest) } else { 0 };
        (length >= least).then(|| (length, left.min(length.saturating_mul(largest))))
    }

    /// Returns the state before the first part, and builds the table if it does not exist yet.
    /// Returns `None` if the bounds leave no composition.
    fn start(&self, limits: &Limits) -> Result<Option<Start<'_>>> {
        if self.longest(self.n, 0).is_none_or(|(_, sum)| sum < self.n) {
            return Ok(None);
        }
        let (Bounds { lengths, parts }, depth) = (self.bounds, Depth::of(&self.bounds, self.n));
        // A count is the sum of the completions after each allowed part. For a range of parts, that
        // sum is a sliding window: the count for `left − 1`, plus one term and minus another.
        let rule = |grid: &Grid, left: usize, used: usize, ways: &mut Count| {
            let after = |part: usize| {
                left.checked_sub(part).map_or(&[][..], |rest| grid.get(rest, depth.next(used)))
            };
            match left {
                0 => ways.set(if used >= lengths.0 { &[1] } else { &[] }),
                _ if let Some(sizes) = &self.sizes => {
                    ways.set(&[]);
                    sizes
                        .iter()
                        .take_while(|&&part| part <= left)
                        .for_each(|&part| ways.add(after(part), 1));
                }
                1 => ways.set(after(parts.0)),
                _ => {
                    ways.set(grid.get(left - 1, used));
                    ways.add(after(parts.0), 1);
                    ways.subtract(after(parts.1.saturating_add(1)), 1);
                }
            }
        };
        let build = || {
            let few_parts = Logarithm::of(self.n).bits(lengths.1.min(self.n / parts.0));
            let outline = Outline {
                rows: self.n.saturating_add(1),
                length: &|_| depth.last + 1,
                longest: depth.last.saturating_add(1),
                bits: &|left| (left as u64).clamp(1, few_parts),
                has_zeros: true,
            };
            Grid::build(&outline, limits, WordBudget::give_up, rule)
        };
        self.check_additions(depth, limits)?;
        Ok(Some(self.start_on(self.table.get(limits, build)?)))
    }

    fn start_on<'a>(&'a self, grid: &'a Grid) -> Start<'a> {
        Start { grid, kind: self, depth: Depth::of(&self.bounds, self.n), used: 0, left: self.n }
    }

    /// Checks the time to build the table against `Limit::Table`.
    ///
    /// With a long list of sizes, the table takes far more additions than it has 64-bit words, so
    /// its size alone would not bound the time. The figure in the error is at least the size of the
    /// table, so raising the limit to that figure allows the table too.
    fn check_additions(&self, depth: Depth, limits: &Limits) -> Result<()> {
        const ADDITIONS_PER_STEP: usize = 64;

        let sizes =
            self.sizes.as_ref().map_or(0, |sizes| sizes.partition_point(|&it| it <= self.n));
        if sizes < ADDITIONS_PER_STEP {
            return Ok(());
        }
        let factors = [self.n, depth.last, self.n / 64 + 2, sizes / ADDITIONS_PER_STEP];
        let steps = factors
            .into_iter()
            .fold(1, |steps: u64, it| steps.saturating_mul((it as u64).saturating_add(1)));
        limits.check(Limit::Table, steps).map_err(|_| too_many_steps(limits, Some(steps)))
    }
}

/// The first parts of a composition. The loops in `hf_bits::internal::completions` extend this
/// prefix to rank and unrank.
struct Start<'a> {
    /// The number of completions, with a row for each `left` and a column for each `used`.
    grid: &'a Grid,
    kind: &'a BoundedCompositions,
    depth: Depth,
    used: usize,
    left: usize,
}

impl Start<'_> {
    /// Steps to the next composition using only the table, so it works for any list of sizes.
    fn advance(mut self, parts: &mut Vec<usize>) -> bool {
        self.left = 0;
        let raised = (0..parts.len()).rev().find_map(|i| {
            (self.used, self.left) =
                (i.min(self.depth.last), self.left.saturating_add(parts[i]).min(self.kind.n));
            let mut later = self.choices().filter(|choice| choice.first > parts[i]);
            Some((i, later.find(|choice| !choice.completions.is_empty())?.first))
        });
        raised.is_some_and(|(i, part)| finish_from(self, parts, i, part))
    }
}

impl Prefix for Start<'_> {
    fn is_whole(&self) -> bool {
        self.left == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let ways = |part| self.grid.get(self.left - part, self.depth.next(self.used));
        let ((smallest, largest), listed) = (self.kind.bounds.parts, self.kind.sizes.as_deref());
        let (count, sizes) = match listed {
            Some(sizes) => (sizes.partition_point(|&size| size <= self.left), sizes),
            None => ((largest.min(self.left) + 1).saturating_sub(smallest), &[][..]),
        };
        let parts = (0..count).map(move |i| sizes.get(i).copied().unwrap_or(smallest + i));
        parts.map(move |part| Choices::one(part, ways(part)))
    }

    fn push(&mut self, part: usize) {
        (self.used, self.left) = (self.depth.next(self.used), self.left - part);
    }
}

impl Ranking for BoundedCompositions {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, parts: &[usize], limits: &Limits) -> Result<N> {
        self.bounds.check(parts, self.n, limits)?;
        self.sizes.iter().try_for_each(|sizes| check_sizes(parts, sizes))?;
        if let Some(all) = self.unbounded() {
            return all.rank_within(parts, limits);
        }
        rank_by_rule(self.start(limits)?, parts)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        parts: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if let Some(all) = self.unbounded() {
            return all.unrank_within(rank, parts, limits);
        }
        unrank_by_rule(self.start(limits)?, rank, (parts, 0), limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if let Some(all) = self.unbounded() {
            return all.count_within(limits);
        }
        count_by_rule(self.start(limits)?)
    }

    /// Steps to the next composition. Increases the last part that can take something from the
    /// parts after it, and makes those later parts as small as possible.
    fn advance<N: Natural>(&self, parts: &mut Vec<usize>) -> bool {
        if self.sizes.is_some() {
            return self.table.built().is_some_and(|grid| self.start_on(grid).advance(parts));
        }
        let ((smallest, largest), mut after) = (self.bounds.parts, 0usize);
        for i in (1..parts.len()).rev() {
            after = after.saturating_add(parts[i]);
            let Some((length, mut left)) = self.longest(after.saturating_sub(1), i) else {
                continue;
            };
            let raised = parts[i - 1].saturating_add(after - left);
            if raised > largest {
                continue;
            }
            if length > parts.capacity() - i {
                return false;
            }
            parts[i - 1] = raised;
            parts.resize(i + length, 0);
            for (part, later) in parts[i..].iter_mut().zip((0..length).rev()) {
                *part = smallest.max(left.saturating_sub(later.saturating_mul(largest)));
                left -= *part;
            }
            return true;
        }
        false
    }
}
