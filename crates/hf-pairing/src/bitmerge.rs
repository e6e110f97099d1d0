//! The pairing function that interleaves the bits of two numbers (the Morton code).

use hf_bits::internal::interleave::{self, pair};
use hf_bits::{Fault, Limits, Natural, Ranking, Result};

/// Pairing by interleaved bits (`bitmerge`), also known as the Morton code or the Z-order.
///
/// Bit `i` of `x` is bit `2i` of the rank, and bit `i` of `y` is bit `2i + 1`.
///
/// ```
/// use hf_pairing::{BitMerge, Ranking};
///
/// assert_eq!(BitMerge.unrank(&2008u64)?, (60, 26));
/// assert_eq!(BitMerge.rank(&(60u64, 26))?, 2008);
/// # Ok::<(), hf_pairing::Error>(())
/// ```
///
/// # Errors
/// Every pair and every rank is valid. A call fails only if the rank is too large for its number
/// type, the limits or the memory.
///
/// # Cost
/// Linear in the number of bits of the rank.
#[doc(alias = "bitmerge_pair", alias = "bitmerge_unpair", alias = "morton")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitMerge;

impl BitMerge {
    /// Ranks many pairs at once, with vector instructions where the CPU has them.
    ///
    /// ```
    /// let mut ranks = [0; 2];
    /// hf_pairing::BitMerge.rank_batch(&[(60, 26), (16, 16)], &mut ranks)?;
    /// assert_eq!(ranks, [2008, 768]);
    /// # Ok::<(), hf_pairing::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) if the two slices differ in length.
    pub fn rank_batch(&self, pairs: &[(u32, u32)], ranks: &mut [u64]) -> Result<()> {
        check_batch(pairs, ranks).map(|()| pair::merge_each(pairs, ranks))
    }

    /// The inverse of [`rank_batch`](Self::rank_batch).
    ///
    /// # Errors
    /// [`Invalid`](crate::Error::Invalid) if the two slices differ in length.
    pub fn unrank_batch(&self, ranks: &[u64], pairs: &mut [(u32, u32)]) -> Result<()> {
        check_batch(pairs, ranks).map(|()| pair::split_each(ranks, pairs))
    }
}

fn check_batch(pairs: &[(u32, u32)], ranks: &[u64]) -> Result<()> {
    let (expected, found) = (ranks.len(), pairs.len());
    if found == expected { Ok(()) } else { Err(Fault::Length { expected, found }.into()) }
}

impl Ranking for BitMerge {
    type Value<N: Natural> = (N, N);
    type Input<N: Natural> = (N, N);

    #[inline]
    fn rank_within<N: Natural>(&self, (x, y): &(N, N), limits: &Limits) -> Result<N> {
        let half_word = |n: &N| u32::try_from(n.to_word()?).ok();
        match (half_word(x), half_word(y)) {
            (Some(x), Some(y)) => Ok(pair::merge(x, y).into()),
            _ if N::MAX_BITS == Some(64) => Err(hf_bits::Error::Overflow),
            _ => interleave::merge_naturals([x, y].into_iter(), limits),
        }
    }

    #[inline]
    fn unrank_within<N: Natural>(&self, rank: &N, value: &mut (N, N), _: &Limits) -> Result<()> {
        if let Some((x, y)) = rank.to_word().map(pair::split) {
            *value = (u64::from(x).into(), u64::from(y).into());
        } else {
            let mut parts = [N::default(), N::default()];
            interleave::split_natural(rank, &mut parts)?;
            *value = parts.into();
        }
        Ok(())
    }
}
