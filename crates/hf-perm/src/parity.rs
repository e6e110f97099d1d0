//! The even permutations, and the odd ones.

use crate::permutations::next_ordering;
use crate::{KPermutations, lehmer, word};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Error, Fault, Limits, Natural, Prepared, Ranking, Result};

/// The permutations of `0..n` that are even, or those that are odd (`evenperm:N`, `oddperm:N`), in
/// lexicographic order.
///
/// The last two elements follow from the others, so a rank is half that of
/// [`Permutations`](crate::Permutations), rounded down. Below two elements, the one permutation is even.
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
/// What is no permutation of `0..n` is invalid, and so is one of the other parity.
///
/// # Cost
/// That of a permutation.
#[doc(alias = "evenperm", alias = "oddperm", alias = "alternating")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParityPermutations {
    n: usize,
    is_odd: bool,
}

impl ParityPermutations {
    /// Those that an even number of swaps sorts.
    #[must_use]
    pub const fn even(n: usize) -> Self {
        Self { n, is_odd: false }
    }

    /// Those that an odd number of swaps sorts.
    #[must_use]
    pub const fn odd(n: usize) -> Self {
        Self { n, is_odd: true }
    }

    /// How many elements each has.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// This kind, made ready for fast ranks in a `u64`: see [`Prepared`].
    ///
    /// ```
    /// let boards = hf_perm::ParityPermutations::even(5).prepare()?;
    /// assert_eq!(boards.index(&[1u8, 4, 0, 2, 3])?, 21);
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) above 20 elements. Else as for [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(*self)
    }

    pub(crate) const fn is_odd(self) -> bool {
        self.is_odd
    }

    /// How many elements are chosen freely.
    fn free(self) -> usize {
        self.n.saturating_sub(2)
    }

    fn check(self, is_odd: bool) -> Result<()> {
        let reason = match (self.is_odd, is_odd) {
            (false, true) => "the permutation is odd; a swap of any two elements makes it even",
            (true, false) => "the permutation is even; a swap of any two elements makes it odd",
            _ => return Ok(()),
        };
        Err(Fault::Other(reason).into())
    }
}

/// The parity of a permutation is that of the sum of its Lehmer code.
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

    /// Goes to the next pair of permutations that differ in their last two, and picks ours.
    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let [.., second_last, last] = &mut elements[..] else { return false };
        let was_ascending = second_last < last;
        (*second_last, *last) = (*second_last.max(last), *second_last.min(last));
        let descending = 1 + elements.windows(2).rev().take_while(|pair| pair[0] > pair[1]).count();
        // A step swaps once, and then reverses those.
        let swaps = usize::from(was_ascending) + 1 + descending / 2;
        let has_next = next_ordering(elements);
        let length = elements.len();
        if swaps % 2 == 1 {
            elements.swap(length - 2, length - 1);
        }
        has_next
    }
}
