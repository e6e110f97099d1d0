//! The weights that divide-and-conquer radix conversion multiplies and divides by.
//!
//! A *leaf* is a digit and its radix, each of which fits a `u64`, and leaves are stored least
//! significant first. The *weight* of a range of leaves is the product of their radices.
//! [`Weights`] is a product tree, which keeps one weight for each split of a range into a low and a
//! high half.

use super::threads::both;
use super::{Leaf, base_case};
use crate::internal::cast::index;
use crate::internal::limbs::low_bits;
use crate::internal::multiply::Products;
use crate::{Natural, Result};
use alloc::boxed::Box;

/// A product of radices, stored as `odd · 2^twos`. The power of two is applied as a shift, which
/// makes the multiplications shorter.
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

    /// Returns `high · self + low`.
    pub(super) fn join(&self, high: &N, low: &N) -> Result<N> {
        high.try_mul(&self.odd)?.try_shl(self.twos)?.try_add(low)
    }

    /// Returns `high · self + low` and `self · weight`, where `high` must be below `weight`.
    ///
    /// If the number-theoretic transform is used, `self` is transformed once for both products.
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

    /// Divides `number` by `self`, and returns the quotient and the remainder. `by_odd` must return
    /// the quotient and the remainder of its argument by `self.odd`.
    pub(super) fn split(
        &self,
        number: &N,
        by_odd: impl FnOnce(&N) -> Result<(N, N)>,
    ) -> Result<(N, N)> {
        let (high, middle) = by_odd(&number.shift_right(self.twos))?;
        Ok((high, middle.try_shl(self.twos)?.try_add(&low_bits(number, self.twos)?)?))
    }
}

/// The half whose weight is stored at each split. The plain remainder tree divides by the weight of
/// the low half, and the scaled remainder tree multiplies by the weight of the high half.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Half {
    Low,
    High,
}

/// The tree of weights for halving a range of leaves recursively. It is `None` for a range that is
/// not split further.
pub(super) struct Weights<N>(Option<Box<Split<N>>>);

struct Split<N> {
    weight: Weight<N>,
    low: Weights<N>,
    /// The tree of the high half, or `None` if it equals `low`, as it can in a fixed base.
    high: Option<Weights<N>>,
}

impl<N: Natural> Weights<N> {
    /// Builds the tree that stores the weight of each low half. No product is computed along the
    /// most significant edge, because division does not need one.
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

    /// Builds the tree that stores the weight of each `kept` half, and also returns the weight of
    /// all the leaves.
    pub(super) fn with_total(leaves: &[Leaf], kept: Half) -> Result<(Self, Weight<N>)> {
        Self::down_to(base_case::LEAVES, leaves, kept)
    }

    /// Like `with_total`, but a range of at most `unsplit` leaves is not split further.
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

    /// Returns the weight stored at the root and the trees of the low and high halves, or `None` if
    /// the range is not split.
    pub(super) fn split(&self) -> Option<(&Weight<N>, &Self, &Self)> {
        let Split { weight, low, high } = self.0.as_deref()?;
        Some((weight, low, high.as_ref().unwrap_or(low)))
    }
}

/// Whether two ranges of leaves have the same radices, so that they can share their weights.
pub(super) fn are_alike(low: &[Leaf], high: &[Leaf]) -> bool {
    low.iter().map(|leaf| leaf.radix).eq(high.iter().map(|leaf| leaf.radix))
}
