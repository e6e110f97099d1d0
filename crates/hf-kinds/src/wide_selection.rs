//! The kinds `kperm`, `comb` and `multicomb`, which select `k` elements out of `0..n`, for the case
//! where `n` (or `n + k - 1`, with repeats) does not fit a `usize`. All three are in lexicographic
//! order.
//!
//! - An ordered selection is ranked by its Lehmer code, read as a mixed-radix number.
//! - A subset is ranked in the combinatorial number system, after mirroring its elements.
//! - A selection with repeats is first turned into a subset, by adding to each sorted element its
//!   position. For example, `[0, 0, 2]` becomes `[0, 1, 4]`.
//!
//! A value with a small rank shares a long prefix with the first value, which is 0, 1, 2, … (or all
//! zeros, with repeats). The code calls that prefix *settled*, and the rest the *tail*. Only the
//! tail needs arithmetic, so a small rank costs little more than writing the value down.

use crate::parameters::Widest;
use crate::wide_radix::{Radices, converted};
use alloc::vec::Vec;
use hf_bits::internal::binomials::{Descent, binomial, falling, rank_subset};
use hf_bits::internal::cast::index;
use hf_bits::internal::size::too_many_steps;
use hf_bits::internal::{check_length, memory};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// How the elements are selected.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Way {
    /// Distinct elements whose order matters: `kperm`.
    Ordered,
    /// Distinct elements in no order: `comb`.
    Unordered,
    /// Elements that may repeat, in no order: `multicomb`.
    WithRepeats,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct WideSelection {
    n: Widest,
    k: usize,
    way: Way,
}

impl WideSelection {
    /// Returns `None` unless `k` fits a `usize` and is at most `n`.
    pub(crate) fn of(n: &impl Natural, k: &impl Natural, way: Way) -> Option<Self> {
        let (n, k): (Widest, u64) = (converted(n).ok()?, k.to_word()?);
        n.to_word().is_none_or(|n| n >= k).then_some(Self { n, k: k.try_into().ok()?, way })
    }

    /// The size of the set that subsets are taken from: `n + k - 1` with repeats, and otherwise
    /// `n`.
    fn things(&self) -> Result<Widest> {
        self.n.try_add(&wide(self.spread(self.k.saturating_sub(1))))
    }

    /// The amount to add to the element at `position` to turn a selection into a subset.
    fn spread(&self, position: usize) -> usize {
        if self.way == Way::WithRepeats { position } else { 0 }
    }

    /// Returns an exponent `b` such that a tail of `length` elements can be chosen in at least
    /// `2^b` ways. Each element multiplies the number of ways by at least `(n − k) / k`.
    fn least_bits(&self, length: usize) -> u64 {
        let bits_of_each = self.n.bit_length().saturating_sub((self.k as u64).bit_length() + 2);
        bits_of_each.saturating_mul(length as u64)
    }

    /// The radices `n, n - 1, …` of the Lehmer code. Each digit of that code is the number of
    /// unused elements that are smaller than the element chosen.
    fn radices(&self) -> Radices<impl Fn(usize) -> Result<Widest>> {
        Radices(|position| self.n.try_sub(&wide(position)))
    }

    fn rank_ordered(&self, elements: &[Widest], limits: &Limits) -> Result<Widest> {
        let (mut digits, mut taken) = (Vec::new(), Vec::new());
        for (position, element) in elements.iter().enumerate() {
            let smaller = taken.binary_search(&element).err().ok_or_else(|| repeated(position))?;
            taken.insert(smaller, element);
            digits.push(element.try_sub(&wide(smaller))?);
        }
        let settled = digits.iter().take_while(|&digit| *digit == wide(0)).count();
        limits.check(Limit::Bits, self.least_bits((self.k - settled).saturating_sub(1)))?;
        self.radices().join(&digits, settled..self.k)
    }

    fn unrank_ordered(&self, rank: Widest, elements: &mut [Widest]) -> Result<()> {
        self.radices().split(rank, elements, 0..self.k)?;
        let settled = elements.iter().take_while(|&digit| *digit == wide(0)).count();
        let mut taken: Vec<&Widest> = Vec::new();
        for (position, element) in elements.iter_mut().enumerate() {
            if position < settled {
                *element = wide(position);
                continue;
            }
            // `element` holds a Lehmer digit `d`. Replace it with the unused element that has `d`
            // unused elements below it. That is `d`, plus the settled prefix, plus the number of
            // entries of the sorted list `taken` that have at most `d` unused elements below them.
            // A binary search counts those entries.
            let digit = element.try_add(&wide(settled))?;
            let (mut passed, mut end) = (0, taken.len());
            while passed < end {
                let middle = passed.midpoint(end);
                if *taken[middle] <= digit.try_add(&wide(middle))? {
                    passed = middle + 1;
                } else {
                    end = middle;
                }
            }
            *element = digit.try_add(&wide(passed))?;
            taken.insert(passed, element);
        }
        Ok(())
    }

    /// The number of subsets that agree with the first subset in all but their last `length`
    /// elements.
    fn subsets_of_tail(&self, length: usize) -> Result<Widest> {
        binomial(&self.things()?.try_sub(&wide(self.k - length))?, length)
    }

    /// Maps the element at `position` to `things - 1 - element - spread`, which reverses the order
    /// of the elements. Applying the map twice gives the element back.
    fn mirrored(&self, element: &Widest, position: usize) -> Result<Widest> {
        self.things()?.try_sub(element)?.try_sub(&wide(self.spread(position) + 1))
    }

    /// Ranks a subset, or a selection with repeats.
    ///
    /// The rank of the mirrored subset in the combinatorial number system is the number of subsets
    /// that come after this one in lexicographic order. The result is the last rank minus that
    /// number.
    fn rank_unordered(&self, elements: &[Widest], limits: &Limits) -> Result<Widest> {
        let mut sorted = Vec::from_iter(elements.iter().zip(0..));
        sorted.sort_unstable();
        let equal = sorted.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        if let (Way::Unordered, Some(position)) = (self.way, equal.map(|pair| pair[1].1).min()) {
            return Err(repeated(position));
        }
        let is_settled = |&i: &usize| *sorted[i].0 == wide(i - self.spread(i));
        let settled = (0..self.k).take_while(is_settled).count();
        limits.check(Limit::Bits, self.least_bits((self.k - settled).saturating_sub(1)))?;
        let mirrored = (settled..self.k).rev().map(|i| self.mirrored(sorted[i].0, i));
        let mirrored: Vec<Widest> = mirrored.collect::<Result<_>>()?;
        let terms = (1..).zip(&mirrored).filter(|&(k, element)| *element >= wide(k)).count();
        self.check_steps(terms, mirrored.len(), limits)?;
        self.subsets_of_tail(mirrored.len())?.try_sub(&wide(1))?.try_sub(&rank_subset(&mirrored)?)
    }

    fn unrank_unordered(
        &self,
        rank: &Widest,
        elements: &mut [Widest],
        limits: &Limits,
    ) -> Result<()> {
        // Choose a tail that is long enough to have more than `rank` subsets.
        let needed = rank.bit_length().checked_div(self.least_bits(1));
        let length = needed.map_or(self.k, |needed| self.k.min(index(needed + 1)));
        let last = self.subsets_of_tail(length)?.try_sub(&wide(1))?;
        let later = last.try_sub(rank).map_err(|_| Error::OutOfRange)?;
        // `later` is a sum of binomials, and each non-zero term is at least 1, so there are at most
        // `later` such terms.
        self.check_steps(later.to_word().map_or(length, index).min(length), length, limits)?;
        let mut descent = Descent::new(&later, length)?;
        for (position, element) in elements.iter_mut().enumerate() {
            *element = if position < self.k - length {
                wide(position - self.spread(position))
            } else {
                self.mirrored(&descent.next_element()?, position)?
            };
        }
        Ok(())
    }

    /// Refuses a rank that would take too long to convert.
    ///
    /// Each of the `terms` binomials is a separate product of up to `length` factors, so the time
    /// is more than quadratic. The estimate is `terms * length * bits(n) / 64` steps, and it is
    /// checked against `Limit::Table`. A limit below the default is ignored, because no table is
    /// built.
    fn check_steps(&self, terms: usize, length: usize, limits: &Limits) -> Result<()> {
        let words = self.n.bit_length().saturating_mul(length as u64).div_ceil(64);
        let steps = words.saturating_mul(terms as u64);
        if steps > limits.get(Limit::Table).max(Limits::DEFAULT.get(Limit::Table)) {
            return Err(too_many_steps(limits, Some(steps)));
        }
        Ok(())
    }
}

impl Ranking for WideSelection {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    fn rank_within<N: Natural>(&self, elements: &[N], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.k, limits)?;
        let elements: Vec<Widest> = elements.iter().map(converted).collect::<Result<_>>()?;
        if let Some(position) = elements.iter().position(|element| *element >= self.n) {
            return Err(Fault::Other("the number is not below its bound").at(position));
        }
        converted(&match self.way {
            Way::Ordered => self.rank_ordered(&elements, limits)?,
            _ => self.rank_unordered(&elements, limits)?,
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        value: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        memory::fit(value, self.k, limits)?;
        let (rank, mut elements) = (converted(rank)?, memory::zeroed(self.k)?);
        match self.way {
            Way::Ordered => self.unrank_ordered(rank, &mut elements)?,
            _ => self.unrank_unordered(&rank, &mut elements, limits)?,
        }
        value
            .iter_mut()
            .zip(&elements)
            .try_for_each(|(own, wide)| converted(wide).map(|it| *own = it))
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        limits.check_bits::<N>(if self.k == 0 { 1 } else { self.n.bit_length() })?;
        limits.check(Limit::Elements, self.k as u64)?;
        limits.check(Limit::Bits, self.least_bits(self.k))?;
        converted(&match self.way {
            Way::Ordered => falling(&self.n, self.k)?,
            _ => self.subsets_of_tail(self.k)?,
        })
    }
}

fn wide(index: usize) -> Widest {
    Widest::from(index as u64)
}

fn repeated(position: usize) -> Error {
    Fault::Other("an element is repeated").at(position)
}

#[cfg(test)]
mod tests {
    use super::*;
    use hf_testkit::model::{Kind, Value};

    #[test]
    fn at_small_sizes_it_is_the_model() {
        let ways =
            [("kperm", Way::Ordered), ("comb", Way::Unordered), ("multicomb", Way::WithRepeats)];
        let sizes = [(1u64, 1u64), (3, 0), (5, 5), (7, 3), (40, 2), (9, 4)];
        for ((name, way), (n, k)) in ways.into_iter().flat_map(|way| sizes.map(|it| (way, it))) {
            let model = Kind::new(&alloc::format!("{name}:{n},{k}"));
            let kind = WideSelection::of(&n, &k, way).unwrap();
            for rank in 0..=kind.count::<u64>().unwrap() {
                let value = kind.unrank(&rank).ok();
                assert_eq!(value.clone().map(Value::list), model.unrank(&rank.into()));
                assert!(value.is_none_or(|value| kind.rank(&value) == Ok(rank)));
            }
        }
    }
}
