//! Extracts the mixed-radix digits of a `u64` rank by multiplication instead of division.
//!
//! The rank is first turned into the fixed-point fraction `rank / count`, where `count` is the
//! product of all the radices. Multiplying the fraction by the first radix gives the most
//! significant digit as the integer part, and the fractional part holds the other digits. For
//! example, with the radices 10 and 10, rank 42 is 0.42, which gives 4.2 and then 2.0.

use crate::internal::cast::{high, low};

/// `rank / count` in units of 2^-64. It may be too large, but is always below `(rank + 1) / count`,
/// so the digits are exact.
#[derive(Clone, Copy, Debug)]
pub struct Fraction(pub(in crate::internal) u64);

/// The largest count that is supported in general. Above it, the fractions of neighbouring ranks
/// are less than two units apart, and rounding could reach the next rank.
const LARGEST_COUNT: u64 = 1 << 63;

impl Fraction {
    /// Computes the fraction with one division, which suits a count that is used once. Returns
    /// `None` if the count is above 2^63 or the rank is not below the count.
    #[inline]
    pub fn new(rank: u64, count: u64) -> Option<Self> {
        (rank < count && count <= LARGEST_COUNT)
            .then(|| Self(low((u128::from(rank) << 64) / u128::from(count)) + 1))
    }

    /// Removes and returns the most significant remaining digit, whose radix is `radix`.
    #[inline]
    pub fn digit(&mut self, radix: u64) -> u64 {
        let product = u128::from(self.0) * u128::from(radix);
        self.0 = low(product);
        high(product)
    }
}

/// A precomputed `1 / count`, which turns a rank into a [`Fraction`] by multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reciprocal {
    /// `2^128 / count`, rounded up. It wraps to 0 for a count of 1, which is harmless because the
    /// only rank is then 0.
    pub(in crate::internal) scaled: u128,
    /// 1 to round the product up, or 0 if the count is a power of two and the product is exact.
    bias: u64,
}

impl Reciprocal {
    /// Computes the reciprocal of the count `last + 1`. Returns `None` if 64-bit fractions cannot
    /// tell the ranks apart, which is when the count is above 2^63 and is not a power of two.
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

    /// Returns the fraction of `rank`, which must be below the count.
    #[inline]
    pub fn times(&self, rank: u64) -> Fraction {
        Fraction(high(u128::from(rank).wrapping_mul(self.scaled)).wrapping_add(self.bias))
    }
}
