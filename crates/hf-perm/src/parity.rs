//! Ranks the even permutations (the alternating group) or the odd permutations, by their Lehmer
//! codes.
//!
//! The last digit of a Lehmer code is always 0, and the parity determines the digit before it. The
//! rank is the other `n − 2` digits, read in the radices `n`, `n − 1`, …, 3. Up to 20 elements use
//! the `u64` code in `word`.

use crate::permutations::next_ordering;
use crate::{KPermutations, lehmer, word};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Error, Fault, Limits, Natural, Prepared, Ranking, Result};

/// The permutations of `0..n` that are even, or those that are odd (`evenperm:N`, `oddperm:N`), in
/// lexicographic order.
///
/// The parity determines the order of the last two elements. The rank of a permutation is therefore
/// half of its rank in [`Permutations`](crate::Permutations), rounded down. If `n` is 0 or 1, the
/// only permutation is even.
///
/// ```
/// use hf_perm::{ParityPermutations, Ranking};
///
/// assert_eq!(ParityPermutations::even(4).count(), Ok(12u64));
/// assert_eq!(ParityPermutations::odd(3).unrank(&1u64)?, [1, 0, 2]);
/// assert!(ParityPermutations::even(3).rank::<u64>(&[1, 0, 2]).is_err());
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if it is not a permutation of `0..n`, or if it has the wrong parity.
///
/// # Cost
/// The same as for [`Permutations`](crate::Permutations).
#[doc(alias = "evenperm", alias = "oddperm", alias = "alternating")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParityPermutations {
    n: usize,
    is_odd: bool,
}

impl ParityPermutations {
    /// The even permutations of `0..n`, which can be sorted by an even number of swaps.
    #[must_use]
    pub const fn even(n: usize) -> Self {
        Self { n, is_odd: false }
    }

    /// The odd permutations of `0..n`, which can be sorted by an odd number of swaps.
    #[must_use]
    pub const fn odd(n: usize) -> Self {
        Self { n, is_odd: true }
    }

    /// The number of elements in each permutation.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// ```
    /// let boards = hf_perm::ParityPermutations::even(5).prepare()?;
    /// assert_eq!(boards.index(&[1u8, 4, 0, 2, 3])?, 21);
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if `n` is above 20. The other errors are those of
    /// [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

    pub(crate) const fn is_odd(self) -> bool {
        self.is_odd
    }

    /// The number of elements that can be chosen freely, which is all but the last two.
    fn free(self) -> usize {
        self.n.saturating_sub(2)
    }

    /// Fails unless `is_odd`, the parity of the given permutation, is the parity of this kind.
    fn check(self, is_odd: bool) -> Result<()> {
        let reason = match (self.is_odd, is_odd) {
            (false, true) => "the permutation is odd; a swap of any two elements makes it even",
            (true, false) => "the permutation is even; a swap of any two elements makes it odd",
            _ => return Ok(()),
        };
        Err(Fault::Other(reason).into())
    }
}

/// Whether the permutation with this Lehmer code is odd. The digits add up to its number of
/// inversions.
fn has_odd_sum(code: &[usize]) -> bool {
    code.iter().fold(0, |sum, digit| sum ^ digit) % 2 == 1
}

impl Ranking for ParityPermutations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    #[inline]
    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.n, limits)?;
        if let Some(rank) = word::rank(elements) {
            return self.check(word::is_odd(elements)).map(|()| (rank / 2).into());
        }
        let start = lehmer::settled(elements);
        memory::with_scratch(self.n - start, |code| {
            lehmer::encode(elements, start, self.n, code)?;
            self.check(has_odd_sum(code))?;
            let places = code.len().saturating_sub(2);
            let digit = |place: usize| code[places - 1 - place] as u64;
            radix::compose(places, |place| place as u64 + 3, digit, limits)
        })
    }

    #[inline]
    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let (n, free) = (self.n, self.free());
        if n < 2 && self.is_odd {
            return Err(Error::OutOfRange);
        }
        memory::fit(elements, n, limits)?;
        if let Some(&all) = word::FACTORIALS.get(n) {
            let rank = rank.to_word().filter(|&rank| rank < all.div_ceil(2));
            word::unrank(2 * rank.ok_or(Error::OutOfRange)?, elements);
            if word::is_odd(elements) != self.is_odd {
                elements.swap(free, free + 1);
            }
            return Ok(());
        }
        elements.fill(0);
        let store = |place: usize, digit| elements[free - 1 - place] = index(digit);
        let places = radix::decompose(rank, free, |place| place as u64 + 3, store)?;
        elements[free] = (has_odd_sum(&elements[free - places..]) != self.is_odd).into();
        lehmer::decode(elements, free - places, n)
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        if self.n < 2 && self.is_odd {
            return Ok(N::default());
        }
        KPermutations::of(self.n, self.free()).count_within(limits)
    }

    /// Moves to the next permutation of the same parity.
    ///
    /// In lexicographic order, permutations come in pairs that differ only in their last two
    /// elements, and each pair has one permutation of each parity. This method moves to the second
    /// permutation of the current pair, and steps into the next pair. If that took an odd number of
    /// swaps, it swaps the last two elements to restore the parity.
    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let [.., second_last, last] = &mut elements[..] else { return false };
        let was_ascending = second_last < last;
        (*second_last, *last) = (*second_last.max(last), *second_last.min(last));
        let descending = 1 + elements.windows(2).rev().take_while(|pair| pair[0] > pair[1]).count();
        // `next_ordering` makes one swap, and then reverses the last `descending` elements.
        let swaps = usize::from(was_ascending) + 1 + descending / 2;
        let has_next = next_ordering(elements);
        let length = elements.len();
        if swaps % 2 == 1 {
            elements.swap(length - 2, length - 1);
        }
        has_next
    }
}
