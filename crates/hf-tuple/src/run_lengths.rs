//! Numbers the lists of any length by reading a list as the run-length encoding of its rank's bits.

use crate::functions::{from_gaps, to_gaps};
use alloc::vec::Vec;
use hf_bits::internal::limbs::{decode_gray, encode_gray};
use hf_bits::{Limits, Natural, Ranking, Result};

/// Lists of natural numbers of any length (`rle`), stored as the runs of equal bits in the rank.
///
/// Element `i` is the length of run `i` minus one, where runs are counted from the least
/// significant bit. The last run always consists of ones.
///
/// The Gray code of the rank has a one bit at the end of each run. The list is therefore the same
/// as the list that [`Functions`](crate::Functions) gives for that Gray code.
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
/// Every list and every rank is valid. A call fails only if the list or the rank is too large for
/// the number type, the limits or the memory.
///
/// # Cost
/// Linear in the number of bits of the rank.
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
