//! The digits of a word with no division. As a fraction of the count, a rank yields them one by
//! one, most significant first, when it is multiplied by each radix in turn.

use crate::internal::cast::{high, low};

/// A rank over its count, in units of 2^-64: too large, but by less than the step to the next rank.
#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub(in crate::internal) u64);

/// Above this count the step from one rank to the next is under two units, which rounding can take.
const LARGEST_COUNT: u64 = 1 << 63;

impl Fraction {
    /// By one division, for a count that is used once. `None` also for a rank out of range.
    #[inline]
    pub fn new(rank: u64, count: u64) -> Option<Self> {
        (rank < count && count <= LARGEST_COUNT)
            .then(|| Self(low((u128::from(rank) << 64) / u128::from(count)) + 1))
    }

    /// The next digit.
    #[inline]
    pub fn digit(&mut self, radix: u64) -> u64 {
        let product = u128::from(self.0) * u128::from(radix);
        self.0 = low(product);
        high(product)
    }
}

/// One over a count, to make fractions by multiplying.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reciprocal {
    /// 2^128 over the count, rounded up. It wraps for a count of 1, but there the rank is zero.
    pub(in crate::internal) scaled: u128,
    /// Rounds the product up, unless it is exact.
    bias: u64,
}

impl Reciprocal {
    /// For the ranks up to `last`. `None` if they are too close for a fraction to tell apart.
    pub const fn new(last: u64) -> Option<Self> {
        let count = last as u128 + 1;
        let scaled = (u128::MAX / count).wrapping_add(1);
        if count.is_power_of_two() {
            Some(Self { scaled, bias: 0 })
        } else if last < LARGEST_COUNT {
            Some(Self { scaled, bias: 1 })
        } else {
            None
        }
    }

    /// The fraction of a rank that is in range.
    #[inline]
    pub fn times(&self, rank: u64) -> Fraction {
        Fraction(high(u128::from(rank).wrapping_mul(self.scaled)).wrapping_add(self.bias))
    }
}
