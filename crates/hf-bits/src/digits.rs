//! The kind [`Digits`], which converts between a number and its digits in a fixed base. The
//! conversion itself is in `internal::radix`.

use crate::internal::{memory, radix};
use crate::{Error, Fault, Limit, Limits, Natural, Ranking, Result};
use alloc::vec::Vec;

/// The digits of a number in a base of at least 2, least significant first. Base 2 gives bit lists.
///
/// The rank of the digits `d` in base `b` is the sum of `d[i]` · `b`<sup>`i`</sup>. Zero unranks to
/// the single digit 0. Ranking accepts extra zeros at the end of the list, so `[2, 4]` and
/// `[2, 4, 0]` have the same rank.
///
/// ```
/// use hf_bits::{Digits, Ranking};
///
/// assert_eq!(Digits::in_base(2).unrank(&42u64)?, [0, 1, 0, 1, 0, 1]);
/// assert_eq!(Digits::in_base(10).padded_to(4).unrank(&42u64)?, [2, 4, 0, 0]);
/// assert_eq!(Digits::in_base(16).rank(&[10, 2]), Ok(42u64));
/// # Ok::<(), hf_bits::Error>(())
/// ```
///
/// # Errors
/// A base below 2 is invalid, and so is a digit that is not below the base.
///
/// # Cost
/// `O(M(n) log n)` for a rank of `n` bits, where `M(n)` is the cost of multiplying two `n`-bit
/// numbers.
#[doc(alias = "to_base", alias = "from_base", alias = "to_rbits", alias = "from_rbits")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digits {
    base: u64,
    width: usize,
}

impl Digits {
    /// Digits in this base.
    #[must_use]
    pub const fn in_base(base: u64) -> Self {
        Self { base, width: 1 }
    }

    /// Makes unranking append zeros until there are at least `width` digits.
    #[doc(alias = "to_maxbits")]
    #[must_use]
    pub const fn padded_to(self, width: usize) -> Self {
        Self { width, ..self }
    }

    /// The base.
    #[must_use]
    pub const fn base(&self) -> u64 {
        self.base
    }

    /// The number of digits that unranking pads to.
    #[must_use]
    pub const fn width(&self) -> usize {
        self.width
    }

    fn checked_base(&self) -> Result<u64> {
        if self.base < 2 {
            Err(Fault::Other("the base must be at least 2").into())
        } else {
            Ok(self.base)
        }
    }
}

impl Ranking for Digits {
    type Value<N: Natural> = Vec<u64>;
    type Input<N: Natural> = [u64];

    fn rank_within<N: Natural>(&self, digits: &[u64], limits: &Limits) -> Result<N> {
        let base = self.checked_base()?;
        limits.check(Limit::Elements, digits.len() as u64)?;
        radix::check_digits(digits.iter().map(|&digit| (digit, base)))?;
        radix::compose(digits.len(), |_| base, |place| digits[place], limits)
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<u64>,
        limits: &Limits,
    ) -> Result<()> {
        let base = self.checked_base()?;
        limits.check(Limit::Elements, self.width as u64)?;
        radix::list_digits(rank, |_| base, digits, |digit| digit, limits)?;
        memory::resize(digits, digits.len().max(self.width), 0)
    }

    fn count_within<N: Natural>(&self, _: &Limits) -> Result<N> {
        self.checked_base().and(Err(Error::Infinite))
    }
}
