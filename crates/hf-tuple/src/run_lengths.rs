//! Lists of any length, as the runs of equal bits.

use crate::functions::{from_gaps, to_gaps};
use alloc::vec::Vec;
use hf_bits::{Limits, Natural, Ranking, Result};

/// Any list of naturals (`rle`): the runs of equal bits in the rank.
///
/// Element `i` is the length of run `i`, less one, counted from the least significant bit. The
/// last run is of ones. So this is [`Functions`](crate::Functions) of the rank's Gray code.
///
/// ```
/// use hf_tuple::{Ranking, RunLengths};
///
/// assert_eq!(RunLengths.unrank(&0b111_00_1111u64)?, [3, 1, 2]);
/// assert_eq!(RunLengths.rank(&[0; 6]), Ok(42u64));
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// Every list and every rank is valid. Only their sizes can fail.
///
/// # Cost
/// Linear in the bits of the rank.
#[doc(alias = "nat2rle", alias = "rle2nat", alias = "bits2rle", alias = "rle2bits", alias = "rle")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RunLengths;

impl Ranking for RunLengths {
    type Value<N: Natural> = Vec<u64>;
    type Input<N: Natural> = [u64];

    fn rank_within<N: Natural>(&self, runs: &[u64], limits: &Limits) -> Result<N> {
        from_gaps(runs, limits, decode_gray)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        runs: &mut Vec<u64>,
        limits: &Limits,
    ) -> Result<()> {
        rank.with_limbs(|limbs| {
            let above = limbs.iter().skip(1).chain(&[0]);
            let gray =
                limbs.iter().zip(above).map(|(limb, above)| limb ^ (limb >> 1 | above << 63));
            to_gaps(gray, runs, limits)
        })
    }
}

/// Makes each bit the parity of itself and all the bits above it.
fn decode_gray(limbs: &mut [u64]) {
    let mut above = 0u64;
    for limb in limbs.iter_mut().rev() {
        let within = [1, 2, 4, 8, 16, 32].iter().fold(*limb, |bits, shift| bits ^ bits >> shift);
        *limb = within ^ (above & 1).wrapping_neg();
        above = *limb;
    }
}
