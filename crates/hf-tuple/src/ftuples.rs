//! Numbers the lists of any length by pairing the length of a list with its rank as a tuple.
//!
//! `FTuples` ("finite tuples") is the numbering in Tarau's paper, which has no rank for the list
//! `[0]`. `TotalFTuples` is the corrected numbering, in which every list has a rank.

use crate::Tuples;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::{Fault, Limits, Natural, Ranking, Result};
use hf_pairing::Pepis;

/// All lists of natural numbers except `[0]` (`ftuple`), numbered as in Tarau's paper.
///
/// The empty list has rank 0. For a list of length `k`, let `t` be its rank in [`Tuples`]. The rank
/// of the list is the rank of `(k − 1, t)` in the [`Pepis`] pairing.
///
/// That formula would give `[0]` the rank 0 too, so `[0]` is refused. Use [`TotalFTuples`] if every
/// list needs a rank.
///
/// ```
/// use hf_tuple::{FTuples, Ranking};
///
/// assert_eq!(FTuples.unrank(&21295u64)?, [1, 0, 2, 1, 3]);
/// assert!(FTuples.rank(&[0u64]).is_err());
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// The list `[0]` is invalid.
///
/// # Cost
/// Linear in the number of bits of the rank.
#[doc(alias = "nat2ftuple", alias = "ftuple2nat")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FTuples;

impl Ranking for FTuples {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    fn rank_within<N: Natural>(&self, list: &[N], limits: &Limits) -> Result<N> {
        const COLLISION: Fault = Fault::Other(
            "a lone element of rank 0 has no rank in ftuple, where it collides with the empty \
             list; ftuple-total (TotalFTuples) ranks every list",
        );
        match list {
            [] => Ok(N::default()),
            [only] if *only == N::default() => Err(COLLISION.at(0)),
            _ => rank_nonempty(list, limits),
        }
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        list: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        list.clear();
        if *rank == N::default() { Ok(()) } else { unrank_nonempty(rank, list, limits) }
    }
}

/// All lists of natural numbers (`ftuple-total`). This is [`FTuples`] with the non-empty lists
/// moved up by one rank, which makes room for `[0]`.
///
/// The empty list has rank 0. For a list of length `k`, let `t` be its rank in [`Tuples`]. The rank
/// of the list is 1 plus the rank of `(k − 1, t)` in the [`Pepis`] pairing.
///
/// ```
/// use hf_tuple::{Ranking, TotalFTuples};
///
/// assert_eq!(TotalFTuples.unrank(&21296u64)?, [1, 0, 2, 1, 3]);
/// assert_eq!(TotalFTuples.rank(&[0u64])?, 1);
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// Every list and every rank is valid. A call fails only if the list or the rank is too large for
/// the number type, the limits or the memory.
///
/// # Cost
/// Linear in the number of bits of the rank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TotalFTuples;

impl Ranking for TotalFTuples {
    type Value<N: Natural> = Vec<N>;
    type Input<N: Natural> = [N];

    fn rank_within<N: Natural>(&self, list: &[N], limits: &Limits) -> Result<N> {
        match list {
            [] => Ok(N::default()),
            _ => rank_nonempty(list, limits)?.try_add(&1.into()),
        }
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        list: &mut Vec<N>,
        limits: &Limits,
    ) -> Result<()> {
        list.clear();
        if *rank == N::default() {
            Ok(())
        } else {
            unrank_nonempty(&rank.try_sub(&1.into())?, list, limits)
        }
    }
}

fn rank_nonempty<N: Natural>(list: &[N], limits: &Limits) -> Result<N> {
    let tuple = Tuples::of(list.len()).rank_within(list, limits)?;
    Pepis.rank_within(&(N::from(list.len() as u64 - 1), tuple), limits)
}

fn unrank_nonempty<N: Natural>(rank: &N, list: &mut Vec<N>, limits: &Limits) -> Result<()> {
    let (top_index, tuple) = Pepis.with_limits(*limits).unrank(rank)?;
    Tuples::of(index(top_index.low_word() + 1)).unrank_within(&tuple, list, limits)
}
