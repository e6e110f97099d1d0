//! Numbers a Cartesian product of ranges, by reading each list as the digits of a mixed-radix
//! number.
//!
//! A fast path serves products whose count fits a `u64`. It ranks by Horner's rule, and unranks
//! without division by multiplying the fraction `rank / count` by each bound in turn. All other
//! cases use the general radix conversion of `hf-bits`.

use alloc::vec::Vec;
use core::fmt;
use hf_bits::internal::arch::Windows;
use hf_bits::internal::cast::index;
use hf_bits::internal::radix::Reciprocal;
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Error, Limits, Natural, Prepared, Ranking, Result};

/// Lists that have one digit below each bound (`product:A,B,…`), in lexicographic order. The last
/// digit changes fastest.
///
/// The rank of the digits `d` is the sum of each `d[i]` times the product of the bounds after
/// `i`. The count is the product of all the bounds. This is the order of `itertools.product`.
///
/// ```
/// use hf_tuple::{MixedRadix, Ranking};
///
/// let clock = MixedRadix::of([24, 60, 60]);
/// assert_eq!(clock.unrank(&3725u64)?, [1, 2, 5]);
/// assert_eq!(clock.count(), Ok(86_400u64));
/// assert_eq!(clock.bounds(), [24, 60, 60]);
/// # Ok::<(), hf_tuple::Error>(())
/// ```
///
/// # Errors
/// A list of another length is invalid, and so is a digit that is not below its bound.
///
/// # Cost
/// `O(M(b) log b)` for a rank of `b` bits, where `M(b)` is the cost of a multiplication.
#[doc(alias = "product")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MixedRadix {
    bounds: Vec<usize>,
    /// The count and its reciprocal, if the count is small enough for the `u64` fast path.
    count: Option<(u64, Reciprocal)>,
    /// The kernel that ranks four to eight digits, if the bounds allow it.
    windows: Option<Windows>,
}

#[expect(clippy::missing_fields_in_debug, reason = "the other fields follow from the bounds")]
impl fmt::Debug for MixedRadix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MixedRadix").field("bounds", &self.bounds).finish()
    }
}

impl MixedRadix {
    /// Lists with one digit below each of the `bounds`.
    #[must_use]
    pub fn of(bounds: impl AsRef<[usize]>) -> Self {
        let bounds = bounds.as_ref().to_vec();
        let count = bounds.iter().try_fold(1u64, |count, &bound| count.checked_mul(bound as u64));
        let reciprocal = count.and_then(|count| Reciprocal::new(count.checked_sub(1)?));
        Self { windows: Windows::new(&bounds), bounds, count: count.zip(reciprocal) }
    }

    /// The bound of each digit.
    #[must_use]
    pub fn bounds(&self) -> &[usize] {
        &self.bounds
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// ```
    /// let clock = hf_tuple::MixedRadix::of([24, 60, 60]).prepare()?;
    /// assert_eq!(clock.index(&[1u8, 2, 5])?, 3725);
    /// # Ok::<(), hf_tuple::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. The other errors
    /// are those of [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(self.clone())
    }

    /// The fast path of ranking. Returns `None` if a digit is invalid or the count is too large,
    /// and the caller then uses `rank_any`.
    #[inline]
    fn rank_in_a_word(&self, digits: &[usize]) -> Option<u64> {
        if let Some(windows) = &self.windows {
            return windows.rank(digits);
        }
        self.count?;
        digits.iter().zip(&self.bounds).try_fold(0, |rank, (&digit, &bound)| {
            (digit < bound).then(|| rank * bound as u64 + digit as u64)
        })
    }

    /// The fast path of unranking. Returns `None` if the count is too large or there is any error,
    /// and the caller then uses `unrank_any`.
    #[inline]
    fn unrank_in_a_word(&self, rank: u64, digits: &mut Vec<usize>, limits: &Limits) -> Option<()> {
        let (_, reciprocal) = self.count.filter(|&(count, _)| rank < count)?;
        let mut fraction = reciprocal.times(rank);
        memory::fit(digits, self.bounds.len(), limits).ok()?;
        for (digit, &bound) in digits.iter_mut().zip(&self.bounds) {
            *digit = index(fraction.digit(bound as u64));
        }
        Some(())
    }

    /// The general path of ranking, for ranks of any size. It is never inlined, so that the fast
    /// path stays small enough to inline.
    #[inline(never)]
    fn rank_any<N: Natural>(&self, digits: &[usize], limits: &Limits) -> Result<N> {
        radix::check_digits(digits.iter().zip(&self.bounds).map(|(&d, &b)| (d as u64, b as u64)))?;
        let bound = |place| Self::at_place(&self.bounds, place);
        radix::compose(digits.len(), bound, |place| Self::at_place(digits, place), limits)
    }

    #[inline(never)]
    fn unrank_any<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if self.bounds.contains(&0) {
            return Err(Error::OutOfRange);
        }
        let places = self.bounds.len();
        memory::reset(digits, places, limits)?;
        let store = |place: usize, digit| digits[places - 1 - place] = index(digit);
        radix::decompose(rank, places, |place| Self::at_place(&self.bounds, place), store).map(drop)
    }

    /// The entry of `list` at `place`. Place 0 is the least significant digit, which is the last
    /// entry.
    fn at_place(list: &[usize], place: usize) -> u64 {
        list[list.len() - 1 - place] as u64
    }
}

impl Ranking for MixedRadix {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, digits: &[usize], limits: &Limits) -> Result<N> {
        check_length(digits.len(), self.bounds.len(), limits)?;
        if let Some(rank) = self.rank_in_a_word(digits) {
            return Ok(rank.into());
        }
        self.rank_any(digits, limits)
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        digits: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if rank.to_word().and_then(|rank| self.unrank_in_a_word(rank, digits, limits)).is_some() {
            return Ok(());
        }
        self.unrank_any(rank, digits, limits)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.bounds.contains(&0) {
            return Ok(N::default());
        }
        radix::product(self.bounds.len(), |i| self.bounds[i] as u64, limits)
    }

    #[inline]
    fn advance<N: Natural>(&self, digits: &mut Vec<usize>) -> bool {
        for (digit, &bound) in digits.iter_mut().zip(&self.bounds).rev() {
            if *digit < bound.saturating_sub(1) {
                *digit += 1;
                return true;
            }
            *digit = 0;
        }
        false
    }

    /// The number of following lists that differ from `digits` only in the last digit. They form a
    /// *run*, which iteration produces with `move_in_run`.
    #[inline]
    fn run_length<N: Natural>(&self, digits: &Vec<usize>) -> u64 {
        let last = digits.last().zip(self.bounds.last());
        last.map_or(0, |(&digit, bound)| bound.saturating_sub(digit).saturating_sub(1) as u64)
    }

    /// Moves to the list of the current run that has `left` more lists after it.
    #[inline]
    fn move_in_run<N: Natural>(&self, digits: &mut Vec<usize>, left: u64) {
        if let Some((digit, bound)) = digits.last_mut().zip(self.bounds.last()) {
            *digit = bound.wrapping_sub(1).wrapping_sub(index(left));
        }
    }
}
