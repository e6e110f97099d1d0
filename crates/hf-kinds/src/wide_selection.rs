//! `kperm`, `comb` and `multicomb` out of more things than an index can count.
//!
//! A value with a small rank starts as the first value does, with 0, 1, 2, …. Only the elements after
//! that start take any arithmetic, so such a rank costs little more than writing the value down.

use crate::parameters::Widest;
use crate::wide_radix::{Radices, converted};
use alloc::vec::Vec;
use hf_bits::internal::binomials::{Descent, binomial, falling, rank_subset};
use hf_bits::internal::cast::index;
use hf_bits::internal::size::too_many_steps;
use hf_bits::internal::{check_length, memory};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Way {
    Ordered,
    Unordered,
    WithRepeats,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct WideSelection {
    n: Widest,
    k: usize,
    way: Way,
}

impl WideSelection {
    /// `None` unless `k` is an index that is at most `n`.
    pub(crate) fn of(n: &impl Natural, k: &impl Natural, way: Way) -> Option<Self> {
        let (n, k): (Widest, u64) = (converted(n).ok()?, k.to_word()?);
        n.to_word().is_none_or(|n| n >= k).then_some(Self { n, k: k.try_into().ok()?, way })
    }

    /// With repeats, adding its position to each element makes a subset of this many things.
    fn things(&self) -> Result<Widest> {
        self.n.try_add(&wide(self.spread(self.k.saturating_sub(1))))
    }

    fn spread(&self, position: usize) -> usize {
        if self.way == Way::WithRepeats { position } else { 0 }
    }

    /// The last `length` elements can be chosen in at least 2 to this power ways: each multiplies them by
    /// `(n − k) / k` or more.
    fn least_bits(&self, length: usize) -> u64 {
        let bits_of_each = self.n.bit_length().saturating_sub((self.k as u64).bit_length() + 2);
        bits_of_each.saturating_mul(length as u64)
    }

    /// Each digit of an ordered selection counts the smaller things that are still free: a Lehmer code.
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
            // The element passes each taken one that has no more free things below it than its digit.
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

    /// How many subsets agree with the first in all but their last `length` elements.
    fn subsets_of_tail(&self, length: usize) -> Result<Widest> {
        binomial(&self.things()?.try_sub(&wide(self.k - length))?, length)
    }

    /// An element at a position, counted down from the last thing; or the other way round.
    fn mirrored(&self, element: &Widest, position: usize) -> Result<Widest> {
        self.things()?.try_sub(element)?.try_sub(&wide(self.spread(position) + 1))
    }

    /// The later subsets are those before the mirror image in the combinatorial number system.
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
        let needed = rank.bit_length().checked_div(self.least_bits(1));
        let length = needed.map_or(self.k, |needed| self.k.min(index(needed + 1)));
        let last = self.subsets_of_tail(length)?.try_sub(&wide(1))?;
        let later = last.try_sub(rank).map_err(|_| Error::OutOfRange)?;
        // No term is below 1.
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

    /// Each term of a rank is a new product of up to `length` things, so the time is more than quadratic.
    /// The limit on tables bounds it. A lowered limit does not apply, since this builds no table.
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
