//! [`Count`], the accumulator of the loops that rank by counting completions.
//!
//! Each operation changes the number in place, in a pass over its limbs (64-bit digits, least
//! significant first). The rank type `N` is not used for this, because a big-integer library would
//! allocate at each step, and because a count may be too large for `N`.

use crate::internal::cast::index;
use crate::internal::limbs;
use crate::{Natural, Result};
use alloc::vec::Vec;

/// The number of limbs that are stored without allocating. It is enough for every intermediate
/// result of a 128-bit rank.
const INLINE: usize = 6;

/// A natural number of any size. Its methods take operands as limbs whose last limb is not zero.
#[derive(Clone, Debug, Default)]
pub struct Count {
    inline: [u64; INLINE],
    /// The heap storage, which replaces `inline` once it is not empty. In both, the limbs past
    /// `length` are zero.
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

    /// Converts to `N`, or fails with `Overflow`.
    #[inline]
    pub fn to_natural<N: Natural>(&self) -> Result<N> {
        N::from_limbs(self.limbs())
    }

    /// The limbs of the number. The last limb is never zero.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        if self.spilled.is_empty() {
            &self.inline[..self.length]
        } else {
            &self.spilled[..self.length]
        }
    }

    /// Whether the number is less than `other`.
    #[inline]
    pub fn is_below(&self, other: &[u64]) -> bool {
        limbs::compare(self.limbs(), other).is_lt()
    }

    /// Calls `change` on the limbs, padded with zeros to at least `length`, and then trims the
    /// result.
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

    /// Sets the number to `other`.
    #[inline]
    pub fn set(&mut self, other: &[u64]) {
        self.update(other.len(), |limbs| {
            let (low, high) = limbs.split_at_mut(other.len());
            low.copy_from_slice(other);
            high.fill(0);
        });
    }

    /// Adds `other · times`.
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

    /// Subtracts `other · times`. The result must not be negative.
    #[inline]
    pub fn subtract(&mut self, other: &[u64], times: u64) {
        if times == 0 {
            return;
        }
        self.update(0, |limbs| {
            let (low, high) = limbs.split_at_mut(other.len());
            // `a − b` equals `!(!a + b)`. That form needs one chain of carries instead of two.
            let mut borrow = 0;
            for (limb, other) in low.iter_mut().zip(other) {
                let complement;
                (complement, borrow) = other.carrying_mul_add(times, !*limb, borrow);
                *limb = !complement;
            }
            ripple(high, borrow, u64::overflowing_sub);
        });
    }

    /// Multiplies by `numerator / denominator`. The result must be a whole number.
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

    /// Subtracts `unit` as often as possible, but at most `most` times, and returns the number of
    /// subtractions.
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

    /// Estimates `self / unit` from the leading bits. The estimate is never too high, and is within
    /// a few units if the quotient fits a `u64`.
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

/// Propagates a carry or a borrow through `limbs`. `step` is an overflowing addition or
/// subtraction.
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
