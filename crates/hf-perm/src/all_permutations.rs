//! Ranks the permutations of all sizes in a single sequence, by Lehmer codes and the factorial
//! number system.

use crate::factoradics::radix_at;
use crate::permutations::next_ordering;
use crate::{Factoradics, lehmer};
use alloc::vec::Vec;
use hf_bits::internal::{memory, radix, size};
use hf_bits::{Error, Limit, Limits, Natural, Ranking, Result};

/// Permutations of any size (`perm`), ordered by size, and lexicographically within each size.
///
/// The rank of a permutation of `n` elements is `0! + … + (n − 1)!` plus its rank in
/// `Permutations`.
///
/// ```
/// use hf_perm::{AllPermutations, Ranking};
///
/// assert_eq!(AllPermutations.unrank(&2008u64)?, [1, 4, 3, 2, 0, 5, 6]);
/// assert_eq!(AllPermutations.rank(&[]), Ok(0u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if an element is repeated, or is not below the length of the list.
///
/// # Cost
/// The same as for `Permutations`. Finding the size costs nothing extra, because it follows from
/// the number of factoradic digits of the rank.
#[doc(alias = "nat2perm", alias = "perm2nat", alias = "to_sf")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AllPermutations;

// A Lehmer code is a list of factoradic digits, in which place `i` has the radix `i + 1` and the
// weight `i!`. The offset `0! + … + (n − 1)!` is a 1 at each of the `n` places. Ranking therefore
// adds the offset digit by digit with a carry, and unranking subtracts it with a borrow.
impl Ranking for AllPermutations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        let n = elements.len();
        limits.check(Limit::Elements, n as u64)?;
        memory::with_scratch(n + 1, |digits| {
            lehmer::encode(elements, 0, n, &mut digits[1..])?;
            digits.reverse();
            let mut carry = 0;
            for (place, digit) in digits[..n].iter_mut().enumerate() {
                let sum = *digit + 1 + carry;
                carry = usize::from(sum > place);
                *digit = sum - carry * (place + 1);
            }
            digits[n] = carry;
            radix::compose(n + 1, radix_at, |place| digits[place] as u64, limits)
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        // The factoradic may have one digit more than the permutation has elements.
        let allowed = limits.get(Limit::Elements).saturating_add(1);
        match Factoradics.unrank_within(rank, elements, &limits.with(Limit::Elements, allowed)) {
            Err(Error::OverLimit(_)) => return limits.check(Limit::Elements, allowed),
            other => other?,
        }
        let mut borrow = 0;
        for (place, digit) in elements.iter_mut().enumerate() {
            let owed = 1 + borrow;
            borrow = usize::from(*digit < owed);
            *digit = *digit + borrow * (place + 1) - owed;
        }
        // A borrow out of the top digit means that the permutation has one element fewer than the
        // factoradic has digits.
        let n = elements.len() - borrow;
        limits.check(Limit::Elements, n as u64)?;
        elements.truncate(n);
        elements.reverse();
        lehmer::decode(elements, 0, n)
    }

    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        next_ordering(elements)
    }
}

/// `0! + 1! + … + (n − 1)!`, which is the number of permutations of fewer than `n` elements.
///
/// It takes `O(M(b) log b)` for a sum of `b` bits, where `M(b)` is the cost of a multiplication.
///
/// ```
/// use hf_perm::{Limits, factorial_sum};
///
/// assert_eq!(factorial_sum(5, &Limits::DEFAULT), Ok(1u64 + 1 + 2 + 6 + 24));
/// ```
///
/// # Errors
/// [`Overflow`](crate::Error::Overflow) if the sum does not fit `N`, and
/// [`OverLimit`](crate::Error::OverLimit) if it has more bits than `limits` allows.
#[doc(alias = "sf")]
pub fn factorial_sum<N: Natural>(n: usize, limits: &Limits) -> Result<N> {
    let Some(last) = (n as u64).checked_sub(1) else { return Ok(N::default()) };
    limits.check_bits::<N>(size::falling_bits(last, last).0)?;
    // The sum has the factoradic digit 1 at every place. Place 0 has the radix 1 and cannot hold
    // that digit, so its 1 is added afterwards.
    let sum =
        radix::compose::<N>(n, radix_at, |place| (place > 0).into(), limits)?.try_add(&1.into())?;
    limits.check_bits::<N>(sum.bit_length()).map(|()| sum)
}
