//! Divide and conquer between leaves and one number: `number = high · weight + low`, where
//! `weight` is the product of the radices of the low half.
//!
//! The weight of a high half is computed only if a node above needs it. So none is computed along
//! the most significant edge, where they are largest and could overflow a fixed-width type.

use super::threads::{both, is_parallel};
use super::{Leaf, base_case};
use crate::{Natural, Result};
use alloc::boxed::Box;

/// A product of radices, `odd · 2^twos`. Shifts handle the twos, so multiplications are shorter.
struct Weight<N> {
    odd: N,
    twos: u64,
}

impl<N: Natural> Weight<N> {
    fn of(leaves: &[Leaf]) -> Result<Self> {
        if leaves.len() <= base_case::LEAVES {
            let twos = leaves.iter().map(|leaf| u64::from(leaf.radix.trailing_zeros())).sum();
            let product: N = base_case::horner(leaves, 1, |_| 0)?;
            return Ok(Self { odd: product.shift_right(twos), twos });
        }
        let (low, high) = leaves.split_at(leaves.len() / 2);
        let (low, high) = both(leaves.len(), || Self::of(low), || Self::of(high))?;
        low.times(&high)
    }

    fn times(&self, other: &Self) -> Result<Self> {
        Ok(Self { odd: self.odd.try_mul(&other.odd)?, twos: self.twos + other.twos })
    }

    /// `high · self + low`.
    fn join(&self, high: &N, low: &N) -> Result<N> {
        high.try_mul(&self.odd)?.try_shl(self.twos)?.try_add(low)
    }

    /// The quotient and the remainder of `number` by `self`.
    fn split(&self, number: &N) -> Result<(N, N)> {
        let upper = number.shift_right(self.twos);
        let (high, middle) = upper.try_div_rem(&self.odd)?;
        Ok((high, number.try_sub(&upper.try_sub(&middle)?.try_shl(self.twos)?)?))
    }
}

pub(super) fn product<N: Natural>(leaves: &[Leaf]) -> Result<N> {
    let Weight { odd, twos } = Weight::<N>::of(leaves)?;
    odd.try_shl(twos)
}

pub(super) fn compose<N: Natural>(leaves: &[Leaf]) -> Result<N> {
    let size = leaves.len();
    if size <= base_case::LEAVES {
        return base_case::horner(leaves, 0, |leaf| leaf.digit);
    }
    // Nothing else is left to run beside the last multiplication. Cut in thirds, it is two balanced
    // ones that can run side by side, and the total work is the same as in halves.
    let (low, high) = leaves.split_at(if is_parallel(size) { size / 3 } else { size / 2 });
    let ((low, weight), high) = both(size, || compose_weighed(low), || compose::<N>(high))?;
    if !is_parallel(size) {
        return weight.join(&high, &low);
    }
    let cut = high.bit_length() / 2;
    let top = high.shift_right(cut);
    let (top, rest) = both(
        size,
        || top.try_mul(&weight.odd)?.try_shl(weight.twos + cut),
        || weight.join(&high.try_sub(&top.try_shl(cut)?)?, &low),
    )?;
    top.try_add(&rest)
}

fn compose_weighed<N: Natural>(leaves: &[Leaf]) -> Result<(N, Weight<N>)> {
    let size = leaves.len();
    if size <= base_case::LEAVES {
        return Ok((compose(leaves)?, Weight::of(leaves)?));
    }
    let (low, high) = leaves.split_at(size / 2);
    let ((low, low_weight), (high, high_weight)) =
        both(size, || compose_weighed(low), || compose_weighed(high))?;
    both(size, || low_weight.join(&high, &low), || low_weight.times(&high_weight))
}

/// The weights that split a number down to base cases. A base case has none.
struct Divisors<N>(Option<Box<Split<N>>>);

struct Split<N> {
    weight: Weight<N>,
    low: Divisors<N>,
    high: Divisors<N>,
}

impl<N: Natural> Divisors<N> {
    fn of(leaves: &[Leaf]) -> Result<Self> {
        if leaves.len() <= base_case::LEAVES {
            return Ok(Self(None));
        }
        let (low, high) = leaves.split_at(leaves.len() / 2);
        let ((low, weight), high) = both(leaves.len(), || Self::weighed(low), || Self::of(high))?;
        Ok(Self(Some(Box::new(Split { weight, low, high }))))
    }

    /// The divisors for `leaves`, and the weight of them all.
    fn weighed(leaves: &[Leaf]) -> Result<(Self, Weight<N>)> {
        if leaves.len() <= base_case::LEAVES {
            return Ok((Self(None), Weight::of(leaves)?));
        }
        let (low, high) = leaves.split_at(leaves.len() / 2);
        let ((low, weight), (high, high_weight)) =
            both(leaves.len(), || Self::weighed(low), || Self::weighed(high))?;
        let whole = weight.times(&high_weight)?;
        Ok((Self(Some(Box::new(Split { weight, low, high }))), whole))
    }

    fn apply(self, number: N, leaves: &mut [Leaf]) -> Result<()> {
        let Some(split) = self.0 else {
            return number.with_limbs(|limbs| base_case::decompose(limbs, leaves));
        };
        let Split { weight, low, high } = *split;
        let (quotient, remainder) = weight.split(&number)?;
        drop((weight, number));
        let size = leaves.len();
        let (low_leaves, high_leaves) = leaves.split_at_mut(size / 2);
        both(size, || low.apply(remainder, low_leaves), || high.apply(quotient, high_leaves))?;
        Ok(())
    }
}

/// Sets the digit of each leaf.
pub(super) fn decompose<N: Natural>(number: &N, leaves: &mut [Leaf]) -> Result<()> {
    let size = leaves.len();
    if !is_parallel(size) {
        return Divisors::of(leaves)?.apply(number.clone(), leaves);
    }
    // The first division cannot be shared out, so the high half's divisors are made beside it.
    let (low_leaves, high_leaves) = leaves.split_at_mut(size / 2);
    let (low, weight) = Divisors::weighed(low_leaves)?;
    let ((quotient, remainder), high) =
        both(size, || weight.split(number), || Divisors::of(high_leaves))?;
    drop(weight);
    both(size, || low.apply(remainder, low_leaves), || high.apply(quotient, high_leaves)).map(drop)
}
