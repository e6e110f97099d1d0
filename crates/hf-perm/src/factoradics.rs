//! Converts between a number and its digits in the factorial number system, in either digit order.
//!
//! The digit at *place* `i`, counted from the least significant, has the radix `i + 1` and the
//! weight `i!`.

use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::radix;
use hf_bits::{Limit, Limits, Natural, Ranking, Result};

/// The radix of a factoradic place.
pub(crate) fn radix_at(place: usize) -> u64 {
    place as u64 + 1
}

/// Digits in the factorial number system (`factoradic`), least significant first.
///
/// The rank of the digits `d` is the sum of `d[i] · i!`, where `d[i]` is at most `i`. Rank 0
/// unranks to `[0]`. Ranking accepts extra zeros at the end.
///
/// ```
/// use hf_perm::{Factoradics, Ranking};
///
/// assert_eq!(Factoradics.unrank(&42u64)?, [0, 0, 0, 3, 1]);
/// assert_eq!(Factoradics.rank(&[0, 0, 0, 3, 1, 0]), Ok(42u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if some digit `d[i]` is above `i`.
///
/// # Cost
/// `O(M(b) log b)` for a rank of `b` bits, where `M(b)` is the cost of a multiplication.
#[doc(alias = "fr", alias = "rf")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Factoradics;

impl Ranking for Factoradics {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, digits: &[usize], limits: &Limits) -> Result<N> {
        rank_digits(digits, |position| position, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        radix::list_digits(rank, radix_at, digits, index, limits)
    }
}

/// [`Factoradics`] with the most significant digit first, as numbers are written.
///
/// The rank of `n` digits `d` is the sum of `d[i] · (n − 1 − i)!`. Ranking accepts leading zeros.
///
/// ```
/// use hf_perm::{Ranking, ReversedFactoradics};
///
/// assert_eq!(ReversedFactoradics.unrank(&42u64)?, [1, 3, 0, 0, 0]);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if some digit is larger than the number of digits that follow it.
///
/// # Cost
/// As for [`Factoradics`].
#[doc(alias = "fl", alias = "lf")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ReversedFactoradics;

impl Ranking for ReversedFactoradics {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, digits: &[usize], limits: &Limits) -> Result<N> {
        rank_digits(digits, |position| digits.len() - 1 - position, limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        Factoradics.unrank_within(rank, digits, limits).map(|()| digits.reverse())
    }
}

/// Checks and ranks factoradic digits. `flip` maps an index into `digits` to the place of that
/// digit, and is its own inverse.
fn rank_digits<N: Natural>(
    digits: &[usize],
    flip: impl Fn(usize) -> usize,
    limits: &Limits,
) -> Result<N> {
    limits.check(Limit::Elements, digits.len() as u64)?;
    radix::check_digits(digits.iter().enumerate().map(|(i, &d)| (d as u64, radix_at(flip(i)))))?;
    radix::compose(digits.len(), radix_at, |place| digits[flip(place)] as u64, limits)
}
