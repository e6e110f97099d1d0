//! `kperm`, `comb` and `multicomb` out of more things than an index can count.

use crate::parameters::Widest;
use alloc::vec::Vec;
use hf_bits::internal::binomials::{binomial, falling, last_binomial_within};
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

    /// The count is at least `(n / k)^k`.
    fn check_size(&self, limits: &Limits) -> Result<()> {
        let k = self.k as u64;
        limits.check(Limit::Elements, k)?;
        let bits_of_each = self.n.bit_length().saturating_sub(k.bit_length() + 1);
        limits.check(Limit::Bits, bits_of_each.saturating_mul(k))
    }

    fn total(&self) -> Result<Widest> {
        match self.way {
            Way::Ordered => falling(&self.n, self.k),
            _ => binomial(&self.things()?, self.k),
        }
    }

    /// Each digit counts the smaller things that are still free.
    fn rank_ordered(&self, elements: &[Widest]) -> Result<Widest> {
        let (mut rank, mut taken) = (wide(0), Vec::new());
        for (position, element) in elements.iter().enumerate() {
            let Err(smaller) = taken.binary_search(&element) else {
                return Err(repeated(position));
            };
            taken.insert(smaller, element);
            let free = self.n.try_sub(&wide(position))?;
            rank = rank.try_mul(&free)?.try_add(&element.try_sub(&wide(smaller))?)?;
        }
        Ok(rank)
    }

    fn unrank_ordered(&self, mut rank: Widest, elements: &mut [Widest]) -> Result<()> {
        for (position, digit) in elements.iter_mut().enumerate().rev() {
            (rank, *digit) = rank.try_div_rem(&self.n.try_sub(&wide(position))?)?;
        }
        let mut taken: Vec<&Widest> = Vec::new();
        for element in elements {
            let mut smaller = 0;
            while taken.get(smaller).is_some_and(|other| **other <= *element) {
                (*element, smaller) = (element.try_add(&wide(1))?, smaller + 1);
            }
            taken.insert(smaller, element);
        }
        Ok(())
    }

    /// Counts the later subsets, by the first position at which they differ.
    fn rank_unordered(&self, elements: &[Widest]) -> Result<Widest> {
        let mut sorted = Vec::from_iter(elements.iter().zip(0..));
        sorted.sort_unstable();
        let twins = sorted.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        if let (Way::Unordered, Some(position)) = (self.way, twins.map(|pair| pair[1].1).min()) {
            return Err(repeated(position));
        }
        let (things, mut rank) = (self.things()?, self.total()?.try_sub(&wide(1))?);
        for (position, (element, _)) in sorted.into_iter().enumerate() {
            let above = things.try_sub(element)?.try_sub(&wide(self.spread(position) + 1))?;
            rank = rank.try_sub(&binomial(&above, self.k - position)?)?;
        }
        Ok(rank)
    }

    fn unrank_unordered(&self, mut later: Widest, elements: &mut [Widest]) -> Result<()> {
        let things = self.things()?;
        let mut above = converted(&things)?;
        for (position, element) in elements.iter_mut().enumerate() {
            let passed;
            (above, passed) = last_binomial_within(&later, self.k - position, above)?;
            later = later.try_sub(&passed)?;
            *element = things.try_sub(&above)?.try_sub(&wide(self.spread(position) + 1))?;
        }
        Ok(())
    }
}

impl Ranking for WideSelection {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    fn rank_within<N: Natural>(&self, elements: &[N], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.k, limits)?;
        self.check_size(limits)?;
        let elements: Vec<Widest> = elements.iter().map(converted).collect::<Result<_>>()?;
        if let Some(position) = elements.iter().position(|element| *element >= self.n) {
            return Err(Fault::Other("the number is not below its bound").at(position));
        }
        converted(&match self.way {
            Way::Ordered => self.rank_ordered(&elements)?,
            _ => self.rank_unordered(&elements)?,
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        value: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        self.check_size(limits)?;
        let (rank, last): (Widest, _) = (converted(rank)?, self.total()?.try_sub(&wide(1))?);
        let later = last.try_sub(&rank).map_err(|_| Error::OutOfRange)?;
        let mut elements = memory::zeroed(self.k)?;
        match self.way {
            Way::Ordered => self.unrank_ordered(rank, &mut elements)?,
            _ => self.unrank_unordered(later, &mut elements)?,
        }
        *value = elements.iter().map(converted).collect::<Result<_>>()?;
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        limits.check_bits::<N>(if self.k == 0 { 1 } else { self.n.bit_length() })?;
        self.check_size(limits)?;
        converted(&self.total()?)
    }
}

fn converted<A: Natural, B: Natural>(number: &A) -> Result<B> {
    number.with_limbs(B::from_limbs)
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
