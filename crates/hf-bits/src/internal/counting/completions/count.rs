//! A number that changes in place, by a pass over its limbs. A backend would allocate at each step,
//! and a count may be wider than the type of the ranks.

use crate::internal::cast::index;
use crate::internal::limbs;
use crate::{Natural, Result};
use alloc::vec::Vec;

/// Enough for all that a rank of two words leads to.
const INLINE: usize = 6;

/// A natural of any size. Its operands are limbs with no zero at the top.
#[derive(Clone, Debug, Default)]
pub struct Count {
    inline: [u64; INLINE],
    /// Takes over once it is not empty. In either, the limbs past `length` are zeros.
    spilled: Vec<u64>,
    length: usize,
}

impl Count {
    /// The number with these limbs.
    #[inline]
    pub fn new(limbs: &[u64]) -> Self {
        let mut count = Self::default();
        count.set(limbs);
        count
    }

    /// A copy of `number`.
    #[inline]
    pub fn of(number: &impl Natural) -> Self {
        number.with_limbs(Self::new)
    }

    /// The same number in `N`, if it fits.
    #[inline]
    pub fn to_natural<N: Natural>(&self) -> Result<N> {
        N::from_limbs(self.limbs())
    }

    /// With no zero at the top.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        if self.spilled.is_empty() {
            &self.inline[..self.length]
        } else {
            &self.spilled[..self.length]
        }
    }

    /// Whether it is less than `other`.
    #[inline]
    pub fn is_below(&self, other: &[u64]) -> bool {
        limbs::compare(self.limbs(), other).is_lt()
    }

    /// Lends `change` at least `length` limbs.
    #[inline]
    fn update(&mut self, length: usize, change: impl FnOnce(&mut [u64])) {
        let length = length.max(self.length);
        if length > INLINE.max(self.spilled.len()) {
            self.spill(length);
        }
        let all = if self.spilled.is_empty() { &mut self.inline[..] } else { &mut self.spilled };
        change(&mut all[..length]);
        self.length = limbs::trimmed(&all[..length]).len();
    }

    #[cold]
    fn spill(&mut self, length: usize) {
        if self.spilled.is_empty() {
            self.spilled.extend(self.inline);
        }
        self.spilled.resize(length + length / 8, 0);
    }

    /// Becomes `other`.
    #[inline]
    pub fn set(&mut self, other: &[u64]) {
        self.update(other.len(), |limbs| {
            let (low, high) = limbs.split_at_mut(other.len());
            low.copy_from_slice(other);
            high.fill(0);
        });
    }

    /// Adds `other` so many `times`.
    #[inline]
    pub fn add(&mut self, other: &[u64], times: u64) {
        if times == 0 {
            return;
        }
        self.update(self.length.max(other.len()) + 1, |limbs| {
            let (low, high) = limbs.split_at_mut(other.len());
            let mut carry = 0;
            for (limb, other) in low.iter_mut().zip(other) {
                (*limb, carry) = other.carrying_mul_add(times, *limb, carry);
            }
            ripple(high, carry, u64::overflowing_add);
        });
    }

    /// Subtracts `other` so many `times`, which leaves a natural.
    #[inline]
    pub fn subtract(&mut self, other: &[u64], times: u64) {
        if times == 0 {
            return;
        }
        self.update(0, |limbs| {
            let (low, high) = limbs.split_at_mut(other.len());
            // Adding to the complement subtracts, with one chain of carries and not two.
            let mut borrow = 0;
            for (limb, other) in low.iter_mut().zip(other) {
                let complement;
                (complement, borrow) = other.carrying_mul_add(times, !*limb, borrow);
                *limb = !complement;
            }
            ripple(high, borrow, u64::overflowing_sub);
        });
    }

    /// Multiplies by `numerator / denominator`, which leaves a whole number.
    #[inline]
    pub fn scale(&mut self, numerator: u64, denominator: u64) {
        self.update(self.length + 1, |limbs| {
            if numerator != 1 {
                let mut carry = 0;
                for limb in &mut *limbs {
                    (*limb, carry) = limb.carrying_mul(numerator, carry);
                }
            }
            if denominator != 1 {
                limbs::divide(limbs, denominator);
            }
        });
    }

    /// Subtracts `unit` as often as it can, up to `most` times, and says how often.
    #[inline]
    pub fn take_multiples(&mut self, unit: &[u64], most: usize) -> usize {
        if unit.is_empty() || most == 0 {
            return most;
        }
        if self.is_below(unit) {
            return 0;
        }
        let mut taken = if most == 1 { 1 } else { index(self.low_quotient(unit)).min(most) };
        self.subtract(unit, taken as u64);
        while taken < most && !self.is_below(unit) {
            self.subtract(unit, 1);
            taken += 1;
        }
        taken
    }

    /// From the leading bits: at most the quotient, and a few units off where that fits a word.
    #[inline]
    fn low_quotient(&self, unit: &[u64]) -> u64 {
        let shift = limbs::bit_length(unit).saturating_sub(63);
        if limbs::bit_length(self.limbs()) > shift + 128 {
            return u64::MAX;
        }
        let divisor = limbs::two_words_at(unit, shift) + u128::from(shift > 0);
        (limbs::two_words_at(self.limbs(), shift) / divisor).try_into().unwrap_or(u64::MAX)
    }
}

#[inline]
fn ripple(limbs: &mut [u64], mut carry: u64, step: impl Fn(u64, u64) -> (u64, bool)) {
    for limb in limbs {
        let is_carried;
        (*limb, is_carried) = step(*limb, carry);
        if !is_carried {
            return;
        }
        carry = 1;
    }
}
