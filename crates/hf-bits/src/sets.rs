//! The kind [`Sets`], which ranks a finite set of natural numbers as its bit mask.

use crate::internal::limbs;
use crate::{Limit, Limits, Natural, Ranking, Result};
use alloc::vec::Vec;

/// Finite sets of natural numbers. The elements are the positions of the one bits of the rank.
///
/// The rank of a set `S` is the sum of 2<sup>`x`</sup> over each `x` in `S`. Unranking returns an
/// ascending list, and ranking accepts the elements in any order. The name of this kind in the
/// catalogue is `set`.
///
/// ```
/// use hf_bits::{Ranking, Sets};
///
/// assert_eq!(Sets.unrank(&42u64)?, [1, 3, 5]);
/// assert_eq!(Sets.rank(&[5, 1, 3]), Ok(42u64));
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// # Errors
/// A repeated element is invalid.
///
/// # Cost
/// Linear in the bits of the rank.
#[doc(alias = "nat2set", alias = "set2nat", alias = "set")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sets;

impl Ranking for Sets {
    type Value<N: Natural> = Vec<u64>;
    type Input<N: Natural> = [u64];

    #[inline]
    fn rank_within<N: Natural>(&self, set: &[u64], limits: &Limits) -> Result<N> {
        limits.check(Limit::Elements, set.len() as u64)?;
        if let Some(word) = as_word(set) {
            return Ok(word.into());
        }
        limbs::with_ones(set.iter().copied(), limits)
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        set: &mut Vec<u64>,
        limits: &Limits,
    ) -> Result<()> {
        rank.with_limbs(|limbs| limbs::list_ones(limbs.iter().copied(), set, limits, |one| one))
    }
}

/// Ranks a set in one pass, in registers. Returns `None` if an element is repeated or is above 63.
#[inline]
fn as_word(set: &[u64]) -> Option<u64> {
    if set.len() > 64 {
        return None;
    }
    let (word, all_bits) =
        set.iter().fold((0u64, 0), |(word, all), &x| (word | 1 << (x % 64), all | x));
    (all_bits < 64 && word.count_ones() as usize == set.len()).then_some(word)
}
