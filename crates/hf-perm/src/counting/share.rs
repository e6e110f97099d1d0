//! Exact subintervals of `[0, 1)`, for the arithmetic coding in `splitting`.
//!
//! Each element of an ordering is a `Step`, which narrows the current interval to the part from
//! `smaller / total` to `(smaller + equal) / total`. A *share* is the interval that a sequence of
//! steps leaves. It is computed by a product tree (binary splitting), and its fractions are never
//! reduced.

use super::bag::Step;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::multiply::Products;
use hf_bits::internal::radix::threads::both;
use hf_bits::{Natural, Result};

/// Up to this many steps, arithmetic on arrays on the stack is faster than the calls and
/// allocations of the big-integer library.
const FEW_STEPS: usize = 24;

/// The interval `[start / total, (start + width) / total)`.
pub(super) struct Share<N> {
    pub(super) start: N,
    pub(super) width: N,
    pub(super) total: N,
}

impl<N: Natural> Share<N> {
    pub(super) fn whole() -> Self {
        Self { start: N::default(), width: 1.into(), total: 1.into() }
    }

    /// The share that remains of `[0, 1)` after all of `steps`.
    pub(super) fn of(steps: &[Step]) -> Result<Self> {
        if steps.len() <= FEW_STEPS {
            return Self::of_few(steps);
        }
        let (outer, inner) = steps.split_at(steps.len() / 2);
        let (outer, inner) = both(steps.len(), || Self::of(outer), || Self::of(inner))?;
        outer.then(&inner)
    }

    /// The base case of `of`. It applies the steps from last to first, on limbs (64-bit digits).
    /// One `length` serves all three numbers, because neither `start` nor `width` exceeds `total`.
    fn of_few(steps: &[Step]) -> Result<Self> {
        let [mut start, mut width, mut total] = [[0u64; FEW_STEPS + 1]; 3];
        (width[0], total[0]) = (1, 1);
        let mut length = 1;
        for step in steps.iter().rev() {
            let mut carries = [0; 4];
            for i in 0..=length {
                let before;
                (before, carries[0]) = total[i].carrying_mul(step.smaller, carries[0]);
                (start[i], carries[1]) = start[i].carrying_mul_add(step.equal, carries[1], before);
                (width[i], carries[2]) = width[i].carrying_mul(step.equal, carries[2]);
                (total[i], carries[3]) = total[i].carrying_mul(step.total, carries[3]);
            }
            length += usize::from(total[length] != 0);
        }
        let [start, width, total] =
            [start, width, total].map(|limbs| N::from_limbs(&limbs[..length]));
        Ok(Self { start: start?, width: width?, total: total? })
    }

    /// Composes two shares: returns the part of `self` that `inner` selects when `self` is treated
    /// as the whole interval.
    pub(super) fn then(&self, inner: &Self) -> Result<Self> {
        let (own, other) = (self.total.bit_length(), inner.total.bit_length());
        if let Some(products) = Products::new::<N>(own + other, own.min(other)) {
            return self.then_by(&products, inner);
        }
        let (start, (width, total)) = both(
            index(self.total.bit_length().min(inner.total.bit_length()) / 64),
            || self.start.try_mul(&inner.total)?.try_add(&self.width.try_mul(&inner.start)?),
            || Ok((self.width.try_mul(&inner.width)?, self.total.try_mul(&inner.total)?)),
        )?;
        Ok(Self { start, width, total })
    }

    /// Computes `then` with the number-theoretic transform. Each of the six numbers is transformed
    /// once for all four products. The two products that make up `start` are added before the
    /// inverse transform.
    fn then_by(&self, products: &Products, inner: &Self) -> Result<Self> {
        let (factor, leaves) = (|number| products.factor(number), products.leaves());
        let (total, width) = both(leaves, || factor(&inner.total), || factor(&self.width))?;
        let (start, (width, total)) = both(
            leaves,
            || products.of(factor(&self.start)?, &total, Some([&width, &factor(&inner.start)?])),
            || {
                let width = products.of(factor(&inner.width)?, &width, None)?;
                Ok((width, products.of(factor(&self.total)?, &total, None)?))
            },
        )?;
        Ok(Self { start, width, total })
    }

    /// Of `count` orderings that are spread evenly over `[0, 1)`, returns how many come before this
    /// share and how many are inside it.
    ///
    /// Both results are whole numbers, so an approximation that is rounded to the nearest integer
    /// is exact. One division is enough, and it needs only about as many bits as `count` has.
    pub(super) fn split(&self, count: &N) -> Result<(N, N)> {
        /// Extra bits of precision, which keep the sum of the three rounding errors below one half.
        const GUARD_BITS: u64 = 4;

        let cut = self.total.bit_length().saturating_sub(count.bit_length() + GUARD_BITS);
        let total = self.total.shift_right(cut);
        let scale = total.bit_length() + GUARD_BITS;
        let unit = count.try_shl(scale)?.try_div_rem(&total)?.0;
        let part = |of: &N| {
            let halves = unit.try_mul(&of.shift_right(cut))?.shift_right(scale - 1);
            Ok(halves.try_add(&1.into())?.shift_right(1))
        };
        both(index(total.bit_length() / 64), || part(&self.start), || part(&self.width))
    }
}

/// Appends a step to `steps`. It is merged into the previous step if the product of their totals
/// fits a `u64`.
pub(super) fn push(steps: &mut Vec<Step>, inner: Step) {
    if let Some(outer) = steps.last_mut()
        && let Some(total) = outer.total.checked_mul(inner.total)
    {
        let smaller = outer.smaller * inner.total + outer.equal * inner.smaller;
        *outer = Step { smaller, equal: outer.equal * inner.equal, total };
    } else {
        steps.push(inner);
    }
}
