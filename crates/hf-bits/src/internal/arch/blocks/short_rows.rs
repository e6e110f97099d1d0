//! Ranks a block of mixed-radix numbers of up to eight small digits, with no transposition.
//!
//! Each row is padded to eight bytes. Three rounds of dot products then join its digits into pairs,
//! into halves and into the rank.

use super::radices::LARGEST_WEIGHT;
use super::transpose::SHORT;
use super::{Ranks, Rows};
use crate::internal::arch::Vector;

/// The constants for one row, each of which fills a `u64`.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShortRows {
    largest_digits: u64,
    digit_weights: u64,
    pair_weights: u64,
    half_weight: u64,
}

impl ShortRows {
    /// Returns `None` if the radices are too many or too large.
    pub(super) fn new(radices: &[u8]) -> Option<Self> {
        let mut padded = [1; SHORT];
        padded.get_mut(..radices.len())?.copy_from_slice(radices);
        let [_, b, c, d, e, f, g, h] = padded.map(u64::from);
        padded.iter().all(|&radix| radix <= LARGEST_WEIGHT).then(|| Self {
            largest_digits: u64::from_le_bytes(padded.map(|radix| radix - 1)),
            digit_weights: b | d << 16 | f << 32 | h << 48 | 0x0100_0100_0100_0100,
            pair_weights: (c * d) | (g * h) << 32 | 0x0001_0000_0001_0000,
            half_weight: e * f * g * h,
        })
    }

    /// Returns `false` if a digit is not below its radix.
    #[inline(always)]
    pub(super) fn rank<V: Vector>(self, rows: Rows<'_>, ranks: &mut Ranks) -> bool {
        let mut largest = V::zero();
        for (eighth, ranks) in ranks.iter_mut().enumerate() {
            let digits = rows.padded::<V>(eighth);
            largest = largest.max_u8(digits);
            let pairs = digits.dot_u8(V::splat_u64(self.digit_weights));
            let halves = pairs.dot_u16(V::splat_u64(self.pair_weights));
            let upper = halves.mul_halves_u64(V::splat_u64(self.half_weight));
            *ranks = upper.add_u64(halves.shr_u64(32)).to();
        }
        largest.saturating_sub_u8(V::splat_u64(self.largest_digits)).is_zero()
    }
}
