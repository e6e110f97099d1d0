//! Numbers the lists of any length by reading a list as the gaps between the one bits of its rank.
//!
//! The name "function" is from Tarau's paper, where a list `f` is the finite function that maps `i`
//! to `f[i]`. `RunLengths` reuses the conversions between gaps and bits.

use alloc::vec::Vec;
use hf_bits::internal::limbs;
use hf_bits::{Error, Fault, Limit, Limits, Natural, Ranking, Result};

/// Lists of natural numbers of any length (`fun`), stored as the gaps between the one bits of the
/// rank.
///
/// Element `i` is the number of zeros just below the `i`th one bit, counting from the least
/// significant bit. For example, 42 is `101010` in binary, so its list is `[1, 1, 1]`.
///
/// The rank of a list `f` is the [`Sets`](crate::Sets) rank of `function_to_set(f)`.
///
/// ```
/// use hf_tuple::{Functions, Ranking};
///
/// assert_eq!(Functions.unrank(&2008u64)?, [3, 0, 1, 0, 0, 0, 0]);
/// assert_eq!(Functions.rank(&[1, 1, 1]), Ok(42u64));
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// Every list and every rank is valid. A call fails only if the list or the rank is too large for
/// the number type, the limits or the memory.
///
/// # Cost
/// Linear in the number of bits of the rank.
#[doc(alias = "nat2fun", alias = "fun2nat", alias = "fun")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Functions;

impl Ranking for Functions {
    type Value<N: Natural> = Vec<u64>;
    type Input<N: Natural> = [u64];

    fn rank_within<N: Natural>(&self, gaps: &[u64], limits: &Limits) -> Result<N> {
        from_gaps(gaps, limits, |_| {})
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        gaps: &mut Vec<u64>,
        limits: &Limits,
    ) -> Result<()> {
        rank.with_limbs(|limbs| to_gaps(limbs.iter().copied(), gaps, limits))
    }
}

/// Builds the number that has, from its lowest bit up, `gap` zeros and then a one for each gap.
///
/// `finish` then receives the limbs (64-bit digits) of that number. It may change any bit below the
/// highest one bit.
pub(crate) fn from_gaps<N: Natural>(
    gaps: &[u64],
    limits: &Limits,
    finish: impl FnOnce(&mut [u64]),
) -> Result<N> {
    limits.check(Limit::Elements, gaps.len() as u64)?;
    let bits = gaps.iter().fold(gaps.len() as u64, |bits, &gap| bits.saturating_add(gap));
    limbs::build(bits, limits, |limbs| {
        let mut next = 0;
        for gap in gaps {
            limbs::or_at(limbs, next + gap, 1);
            next += gap + 1;
        }
        finish(limbs);
        Ok(())
    })
}

/// Fills `gaps` with the number of zeros just below each one bit of `limbs`, from the lowest bit
/// up.
pub(crate) fn to_gaps(
    limbs: impl Iterator<Item = u64> + Clone,
    gaps: &mut Vec<u64>,
    limits: &Limits,
) -> Result<()> {
    let mut next = 0;
    limbs::list_ones(limbs, gaps, limits, |one| one - core::mem::replace(&mut next, one + 1))
}

/// Converts a list of gaps to the set that has those gaps, in ascending order.
///
/// Element `i` of the set is `function[0] + … + function[i] + i`. The conversion takes linear time.
///
/// ```
/// assert_eq!(hf_tuple::function_to_set(&[1, 0, 2, 1, 2])?, [1, 2, 5, 7, 10]);
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`] if an element does not fit a `u64`.
#[doc(alias = "fun2set")]
pub fn function_to_set(function: &[u64]) -> Result<Vec<u64>> {
    let mut next = Some(0u64);
    let element = |&gap: &u64| {
        let element = next.and_then(|next| next.checked_add(gap)).ok_or(Error::Overflow)?;
        next = element.checked_add(1);
        Ok(element)
    };
    function.iter().map(element).collect()
}

/// Returns the gaps of a set, whose elements may come in any order. This is the inverse of
/// [`function_to_set`].
///
/// ```
/// assert_eq!(hf_tuple::set_to_function(&[1, 2, 5, 7, 10])?, [1, 0, 2, 1, 2]);
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// A repeated element is invalid.
#[doc(alias = "set2fun")]
pub fn set_to_function(set: &[u64]) -> Result<Vec<u64>> {
    let mut gaps = set.to_vec();
    gaps.sort_unstable();
    for i in (1..gaps.len()).rev() {
        let element = gaps[i];
        if element == gaps[i - 1] {
            let position = set.iter().rposition(|&other| other == element).unwrap_or(i);
            return Err(Fault::Repeated { element }.at(position));
        }
        gaps[i] -= gaps[i - 1] + 1;
    }
    Ok(gaps)
}
