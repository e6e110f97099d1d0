//! The kind [`Naturals`], the identity encoding of the numbers below a bound.

use crate::internal::limbs;
use crate::{Error, Fault, Limits, Natural, Ranking, Result};
use alloc::vec::Vec;

/// The natural numbers below a bound of any size. Each number is its own rank.
///
/// Use this kind to shard, shuffle or sample plain numbers, or as a part of a tuple of kinds. Its
/// name in the catalogue is `range:N`.
///
/// ```
/// use hf_bits::{Naturals, Ranking};
///
/// let sockets = (Naturals::below(&(1u64 << 32)), Naturals::below(&65_536u64));
/// assert_eq!(sockets.unrank(&65_616u64)?, (1, 80));
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// # Errors
/// A number that is not below the bound is invalid.
///
/// # Cost
/// Linear in the bits of the rank.
#[doc(alias = "range")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Naturals {
    /// The exclusive bound as limbs (64-bit digits), least significant first.
    bound: Vec<u64>,
}

impl Naturals {
    /// The numbers `0..bound`. The bound and the ranks may have different types.
    #[must_use]
    pub fn below(bound: &impl Natural) -> Self {
        Self { bound: bound.with_limbs(<[u64]>::to_vec) }
    }

    fn has(&self, number: &impl Natural) -> bool {
        number.with_limbs(|number| limbs::compare(number, &self.bound).is_lt())
    }
}

impl Ranking for Naturals {
    type Value<N: Natural> = N;
    type Input<N: Natural> = N;

    fn rank_within<N: Natural>(&self, number: &N, _: &Limits) -> Result<N> {
        if self.has(number) {
            return Ok(number.clone());
        }
        Err(match (number.to_word(), u64::from_limbs(&self.bound)) {
            (Some(element), Ok(bound)) => Fault::TooLarge { element, bound }.into(),
            _ => Fault::Other("the number is not below its bound").into(),
        })
    }

    fn unrank_within<N: Natural>(&self, rank: &N, number: &mut N, _: &Limits) -> Result<()> {
        self.has(rank).then(|| number.clone_from(rank)).ok_or(Error::OutOfRange)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        limits.check_bits::<N>(limbs::bit_length(&self.bound))?;
        N::from_limbs(&self.bound)
    }

    #[inline]
    fn advance<N: Natural>(&self, number: &mut N) -> bool {
        let next = number.try_add(&1.into()).ok().filter(|next| self.has(next));
        next.map(|next| *number = next).is_some()
    }
}
