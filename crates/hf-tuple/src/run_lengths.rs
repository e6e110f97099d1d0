//! Lists of any length, as the runs of equal bits.

use crate::functions::{from_gaps, to_gaps};
use alloc::vec::Vec;
use hf_bits::internal::limbs::{decode_gray, encode_gray};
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
        rank.with_limbs(|limbs| to_gaps(encode_gray(limbs), runs, limits))
    }
}
