//! Products of radices, and the tree of them that a number is split by.

use super::threads::both;
use super::{Leaf, base_case};
use crate::internal::cast::index;
use crate::internal::limbs::low_bits;
use crate::internal::multiply::Products;
use crate::{Natural, Result};
use alloc::boxed::Box;

/// A product of radices, `odd · 2^twos`. Shifts handle the twos, so multiplications are shorter.
#[derive(Clone)]
pub(super) struct Weight<N> {
    pub(super) odd: N,
    pub(super) twos: u64,
}

impl<N: Natural> Weight<N> {
    pub(super) fn of(leaves: &[Leaf]) -> Result<Self> {
        if leaves.len() <= base_case::LEAVES {
            let twos = leaves.iter().map(|leaf| u64::from(leaf.radix.trailing_zeros())).sum();
            let product: N = base_case::horner(leaves, 1, |_| 0)?;
            return Ok(Self { odd: product.shift_right(twos), twos });
        }
        let (low, high) = leaves.split_at(leaves.len() / 2);
        let (low, high) = both(leaves.len(), || Self::of(low), || Self::of(high))?;
        low.times(&high)
    }

    pub(super) fn bit_length(&self) -> u64 {
        self.odd.bit_length() + self.twos
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        Ok(Self { odd: self.odd.try_mul(&other.odd)?, twos: self.twos + other.twos })
    }

    /// `high · self + low`.
    pub(super) fn join(&self, high: &N, low: &N) -> Result<N> {
        high.try_mul(&self.odd)?.try_shl(self.twos)?.try_add(low)
    }

    /// That, and `self` times the `weight` that `high` is below. They share one spectrum.
    pub(super) fn join_and_times(&self, high: &N, low: &N, weight: &Self) -> Result<(N, Self)> {
        let (own, other) = (self.odd.bit_length(), weight.bit_length());
        let Some(products) = Products::new::<N>(own + other, own.min(other)) else {
            return both(index((own + other) / 64), || self.join(high, low), || self.times(weight));
        };
        let shared = products.factor(&self.odd)?;
        let times = |factor| products.of::<N>(products.factor(factor)?, &shared, None);
        let (number, odd) = both(
            products.leaves(),
            || times(high)?.try_shl(self.twos)?.try_add(low),
            || times(&weight.odd),
        )?;
        Ok((number, Self { odd, twos: self.twos + weight.twos }))
    }

    /// The quotient and the remainder of `number` by `self`, where `by_odd` divides by its odd part.
    pub(super) fn split(
        &self,
        number: &N,
        by_odd: impl FnOnce(&N) -> Result<(N, N)>,
    ) -> Result<(N, N)> {
        let (high, middle) = by_odd(&number.shift_right(self.twos))?;
        Ok((high, middle.try_shl(self.twos)?.try_add(&low_bits(number, self.twos)?)?))
    }
}

/// Which weight a split keeps. Dividing takes that of the low half, and scaling the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Half {
    Low,
    High,
}

/// The weights that split some leaves in halves, down to base cases. A base case has none.
pub(super) struct Weights<N>(Option<Box<Split<N>>>);

struct Split<N> {
    weight: Weight<N>,
    low: Weights<N>,
    /// `None` where it is the same as `low`, as in a fixed base.
    high: Option<Weights<N>>,
}

impl<N: Natural> Weights<N> {
    /// The weights of the low halves. No product is computed along the most significant edge.
    pub(super) fn for_dividing(leaves: &[Leaf]) -> Result<Self> {
        if leaves.len() <= base_case::LEAVES {
            return Ok(Self(None));
        }
        let (low, high) = leaves.split_at(leaves.len() / 2);
        let ((low, weight), high) = both(
            leaves.len(),
            || Self::with_total(low, Half::Low),
            || (!are_alike(low, high)).then(|| Self::for_dividing(high)).transpose(),
        )?;
        Ok(Self(Some(Box::new(Split { weight, low, high }))))
    }

    /// The weights of each `kept` half, and that of all the leaves.
    pub(super) fn with_total(leaves: &[Leaf], kept: Half) -> Result<(Self, Weight<N>)> {
        Self::down_to(base_case::LEAVES, leaves, kept)
    }

    /// The same, with no weights within a part of up to `unsplit` leaves.
    pub(super) fn down_to(
        unsplit: usize,
        leaves: &[Leaf],
        kept: Half,
    ) -> Result<(Self, Weight<N>)> {
        if leaves.len() <= unsplit {
            return Ok((Self(None), Weight::of(leaves)?));
        }
        let (low, high) = leaves.split_at(leaves.len() / 2);
        let ((low, weight), high) = both(
            leaves.len(),
            || Self::down_to(unsplit, low, kept),
            || (!are_alike(low, high)).then(|| Self::down_to(unsplit, high, kept)).transpose(),
        )?;
        let (high, high_weight) = high.unzip();
        let total = weight.times(high_weight.as_ref().unwrap_or(&weight))?;
        let weight = high_weight.filter(|_| kept == Half::High).unwrap_or(weight);
        Ok((Self(Some(Box::new(Split { weight, low, high }))), total))
    }

    /// The weight that was kept, and the weights within the low half and the high one.
    pub(super) fn split(&self) -> Option<(&Weight<N>, &Self, &Self)> {
        let Split { weight, low, high } = self.0.as_deref()?;
        Some((weight, low, high.as_ref().unwrap_or(low)))
    }
}

pub(super) fn are_alike(low: &[Leaf], high: &[Leaf]) -> bool {
    low.iter().map(|leaf| leaf.radix).eq(high.iter().map(|leaf| leaf.radix))
}
