//! Partitions of a number.

use crate::few_parts::FewParts;
use crate::grid::Grid;
use crate::outline::{Outline, Tally};
use crate::parts::{check_parts, is_impossible};
use crate::shared::Shared;
use alloc::vec::Vec;
use hf_bits::internal::completions::{self, Choices, Count, Prefix};
use hf_bits::internal::memory;
use hf_bits::{Error, Limits, Natural, Ranking, Result};

/// Positive parts that add up to `n`, in no order (`partition:N`, `partition:N,K`).
///
/// Unranking gives a descending list; ranking takes any order. The lists are in reverse
/// lexicographic order, with `[n]` first, as in SageMath's `Partitions`.
///
/// ```
/// use hf_parts::{Partitions, Ranking};
///
/// assert_eq!(Partitions::of(5).unrank(&3u64)?, [3, 1, 1]);
/// assert_eq!(Partitions::in_parts(5, 3).rank(&[1, 2, 2]), Ok(1u64));
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// A zero is invalid, and so is another sum, or another number of parts where that is fixed.
///
/// # Cost
/// `O(n)` additions, after a table of `n² / 4` counts. For `k` parts it has about `(n² ln k) / 2`,
/// or under `n · k²` where `k` is at most `√n / 2`.
#[doc(alias = "partition")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partitions {
    n: usize,
    k: Option<usize>,
    table: Shared,
}

impl Partitions {
    /// Partitions of `n` into any number of parts.
    #[must_use]
    pub fn of(n: usize) -> Self {
        Self { n, k: None, table: Shared::default() }
    }

    /// Partitions of `n` into exactly `k` parts.
    #[must_use]
    pub fn in_parts(n: usize, k: usize) -> Self {
        Self { k: Some(k), ..Self::of(n) }
    }

    /// What the parts add up to.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// How many parts there are, if that is fixed.
    #[must_use]
    pub const fn k(&self) -> Option<usize> {
        self.k
    }

    /// Where `k` is fixed, each part has 1 from the start, and only the rest is shared out.
    fn floor(&self) -> usize {
        self.k.is_some().into()
    }

    fn method(&self, limits: &Limits) -> Result<Method<'_>> {
        let (sum, floor) = (self.n - self.k.unwrap_or(0), self.floor());
        if let Some(k) = self.k.filter(|&k| FewParts::pays(sum, k)) {
            return FewParts::new(&self.table, sum, k, limits).map(Method::Few);
        }
        let layers = Layers { sum, depth: self.k.map_or(1, |k| k.min(sum)) };
        let width = sum.saturating_add(1);
        let at = |row: usize| (layers.depth - row / width, row % width);
        // After `used` parts that are each at least `largest`, no more than this can be left.
        let length = |(used, left): (usize, usize)| left.min((sum - left) / used) + 1;
        let rule = |grid: &Grid, row, largest, ways: &mut Count| match (at(row), largest) {
            ((_, left), 0) => ways.add(&[1], (left == 0).into()),
            ((used, left), _) => {
                ways.add(layers.ways(grid, used + floor, left - largest, largest), 1);
            }
        };
        let build = || {
            let outline = Outline {
                rows: layers.depth.saturating_mul(width),
                length: &|row| length(at(row)),
                longest: sum / 2 + 1,
                // p(n) is below e^(π√(2n/3)), which is below 2^√(14n).
                bits: &|row| ((row % width) as u64).saturating_mul(14).isqrt() + 1,
                has_zeros: true,
            };
            Grid::build(&outline, limits, |tally| layers.survey(floor == 1, tally), rule)
        };
        let grid = self.table.get(limits, build)?;
        Ok(Method::Any(Start { grid, layers, floor, used: 1 - floor, left: sum, largest: sum }))
    }
}

enum Method<'a> {
    Any(Start<'a>),
    Few(FewParts<'a>),
}

/// The table has a layer for each number of parts that are used, or one layer if they are not counted.
#[derive(Clone, Copy)]
struct Layers {
    sum: usize,
    depth: usize,
}

impl Layers {
    /// The ways to share out what is `left`, in parts of at most `largest`.
    #[inline]
    fn ways(self, grid: &Grid, used: usize, left: usize, largest: usize) -> &[u64] {
        let layer = self.depth.checked_sub(used);
        layer.map_or(&[], |layer| grid.get(layer * (self.sum + 1) + left, largest.min(left)))
    }

    /// Each count of the table, with one column at a time in memory. As a series in what is left, a
    /// column is that before it over `1 − q^largest`, and times `1 − q^(largest + parts)` where only so
    /// many parts may follow.
    fn survey(self, counts_parts: bool, tally: &mut Tally) -> Result<()> {
        let mut column: Vec<Count> = memory::zeroed(self.sum + 1)?;
        for used in 1..=self.depth {
            column.iter_mut().for_each(|ways| ways.set(&[]));
            column[0].set(&[1]);
            tally.add(&column[0])?;
            for largest in 1..=self.sum / (used + 1) {
                let column = &mut column[..=self.sum - used * largest];
                for left in largest..column.len() {
                    let (less, ways) = column.split_at_mut(left);
                    ways[0].add(less[left - largest].limbs(), 1);
                }
                let shift = if counts_parts { largest + self.depth - used } else { column.len() };
                for left in (shift..column.len()).rev() {
                    let (less, ways) = column.split_at_mut(left);
                    ways[0].subtract(less[left - shift].limbs(), 1);
                }
                column[largest..].iter().try_for_each(|ways| tally.add(ways))?;
            }
        }
        Ok(())
    }
}

struct Start<'a> {
    grid: &'a Grid,
    layers: Layers,
    floor: usize,
    used: usize,
    left: usize,
    largest: usize,
}

impl Prefix for Start<'_> {
    fn is_whole(&self) -> bool {
        self.left == 0
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let ways =
            |part| self.layers.ways(self.grid, self.used + self.floor, self.left - part, part);
        (1..=self.largest.min(self.left)).rev().map(move |part| Choices::one(part, ways(part)))
    }

    fn push(&mut self, part: usize) {
        (self.used, self.left, self.largest) = (self.used + self.floor, self.left - part, part);
    }
}

impl Ranking for Partitions {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, parts: &[usize], limits: &Limits) -> Result<N> {
        check_parts(parts, self.n, self.k, limits)?;
        let method = self.method(limits)?;
        let rank = |descending: &[usize]| {
            let shares = descending.iter().map(|part| part - self.floor());
            let shares = shares.take_while(|&share| share > 0);
            match method {
                Method::Any(start) => completions::rank(start, shares).to_natural(),
                Method::Few(few) => few.rank(shares).to_natural(),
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
        if is_impossible(self.n, self.k) {
            return Err(Error::OutOfRange);
        }
        let method = self.method(limits)?;
        parts.clear();
        memory::make_room(parts, self.k.unwrap_or(0) as u64, limits)?;
        let emit = |share| {
            memory::make_room(parts, parts.len() as u64 + 1, limits)?;
            parts.push(share + self.floor());
            Ok(())
        };
        match method {
            Method::Any(start) => completions::unrank(start, Count::of(rank), emit)?,
            Method::Few(few) => few.unrank(&Count::of(rank), emit)?,
        }
        parts.resize(self.k.unwrap_or(parts.len()), 1);
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if is_impossible(self.n, self.k) {
            return Ok(N::default());
        }
        match self.method(limits)? {
            Method::Any(start) => completions::count(&start).to_natural(),
            Method::Few(few) => few.count().to_natural(),
        }
    }

    /// Lowers the last part that leaves room for the rest, and makes the later ones as large as it.
    fn advance<N: Natural>(&self, parts: &mut Vec<usize>) -> bool {
        let mut left = 0usize;
        for i in (0..parts.len()).rev() {
            left = left.saturating_add(parts[i]);
            let Some(largest @ 1..) = parts[i].checked_sub(1) else { continue };
            let needed = left.div_ceil(largest).saturating_add(i);
            let length = self.k.map_or(needed, |_| parts.len());
            if needed <= length {
                if length > parts.capacity() {
                    return false;
                }
                parts.resize(length, 0);
                for (part, later) in parts[i..].iter_mut().zip((0..length - i).rev()) {
                    *part = largest.min(left.saturating_sub(later));
                    left -= *part;
                }
                return true;
            }
        }
        false
    }
}
