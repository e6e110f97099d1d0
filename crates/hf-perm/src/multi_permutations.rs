//! Ranks the orderings of a multiset (its anagrams), by counting the orderings that come before.
//!
//! There are three methods. Up to 20 elements with up to eight distinct values use the `u64` code
//! in `word::orderings`. Large big-integer counts use divide and conquer, in `counting::splitting`.
//! All other cases take one step per element, in `rank_by_steps` and `unrank_by_steps`.
//!
//! The last two methods skip the *forced* prefix, which is the part that an ordering shares with
//! the sorted ordering, because it adds nothing to the rank. A `Bag` holds the elements that are
//! not yet placed, and a `Tally` is a number with 64 more bits than the rank's type.

use crate::counting::bag::Bag;
use crate::counting::multinomial::{check_size, multinomial};
use crate::counting::splitting;
use crate::counting::tally::{Tally, steps_to_pass};
use crate::permutations::next_ordering;
use crate::word;
use alloc::vec::Vec;
use core::iter::repeat_n;
use hf_bits::internal::cast::low;
use hf_bits::internal::{check_length, memory, radix, unrank_list};
use hf_bits::{Error, Fault, Limit, Limits, Natural, Prepared, Ranking, Result};

/// The orderings of `a` zeros, `b` ones, and so on (`multiperm:A,B,…`), in lexicographic order.
///
/// The count is the multinomial coefficient `(a + b + …)! / (a! b! ⋯)`. The rank is a sum over the
/// positions. Each position adds the number of orderings that agree with the list before that
/// position, and have a smaller element at it.
///
/// ```
/// use hf_perm::{MultiPermutations, Ranking};
///
/// assert_eq!(MultiPermutations::of([2, 1]).unrank(&1u64)?, [0, 1, 0]);
/// assert_eq!(MultiPermutations::of([1, 4, 4, 2]).count(), Ok(34_650u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid unless it has each element exactly as often as its count says. The counts are
/// invalid if their sum does not fit a `usize`.
///
/// # Cost
/// For `n` elements and a rank of `b` bits, a small rank takes `O(n · b)`. A large rank takes
/// `O(n log n / b · M(b) log b)`, as in a dense [`Combinations`](crate::Combinations), where `M(b)`
/// is the cost of a multiplication.
#[doc(alias = "multiperm", alias = "anagram")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiPermutations {
    counts: Vec<usize>,
}

impl MultiPermutations {
    /// Lists that have each element `i` exactly `counts[i]` times.
    #[must_use]
    pub fn of(counts: impl AsRef<[usize]>) -> Self {
        Self { counts: counts.as_ref().to_vec() }
    }

    /// How often each element occurs.
    #[must_use]
    pub fn counts(&self) -> &[usize] {
        &self.counts
    }

    /// Prepares this kind for fast ranking and unranking with `u64` ranks. See [`Prepared`].
    ///
    /// ```
    /// let boards = hf_perm::MultiPermutations::of([2, 1]).prepare()?;
    /// assert_eq!(boards.unrank(1), Ok([0u8, 1, 0]));
    /// # Ok::<(), hf_perm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if the last rank does not fit a `u64`. The other errors
    /// are those of [`Prepared::new`].
    pub fn prepare(&self) -> Result<Prepared<Self>> {
        Prepared::new(self.clone())
    }

    fn length(&self) -> Result<usize> {
        let sum = self.counts.iter().try_fold(0usize, |sum, &count| sum.checked_add(count));
        Ok(sum.ok_or(Fault::Other("the sum of the counts does not fit a machine word"))?)
    }

    /// The ordering of rank 0.
    fn sorted(&self) -> impl Iterator<Item = usize> {
        self.counts.iter().enumerate().flat_map(|(element, &count)| repeat_n(element, count))
    }

    fn check(&self, elements: &[usize], limits: &Limits) -> Result<()> {
        check_length(elements.len(), self.length()?, limits)?;
        let bound = self.counts.len() as u64;
        radix::check_digits(elements.iter().map(|&element| (element as u64, bound)))?;
        memory::with_scratch(self.counts.len(), |seen: &mut [usize]| {
            for (position, &element) in elements.iter().enumerate() {
                seen[element] += 1;
                if seen[element] > self.counts[element] {
                    return Err(Fault::Repeated { element: element as u64 }.at(position));
                }
            }
            Ok(())
        })
    }

    fn unrank_any<N: Natural>(&self, rank: &N, elements: &mut [usize]) -> Result<()> {
        elements.iter_mut().zip(self.sorted()).for_each(|(slot, element)| *slot = element);
        // Each fraction is the factor by which the number of orderings grows when the tail of the
        // sorted list gets one element longer. Only a tail with more orderings than `rank` is
        // needed.
        let growth = (1..).zip(self.counts.iter().rev().flat_map(|&count| 1..=count as u64));
        let forced = elements.len() - steps_to_pass(rank, growth);
        let tail = &mut elements[forced..];
        memory::with_scratch(self.counts.len(), |counts: &mut [usize]| {
            tail.iter().for_each(|&element| counts[element] += 1);
            let count = multinomial::<N>(counts)?;
            if Tally::new(rank) >= count {
                return Err(Error::OutOfRange);
            }
            Bag::with(counts, |bag| {
                if splitting::pays::<N>(tail.len(), count.bit_length()) {
                    let mut slots = tail.iter_mut();
                    let mut emit =
                        |element| slots.next().into_iter().for_each(|slot| *slot = element);
                    splitting::unrank(rank, count.to_natural()?, bag, &mut emit)
                } else {
                    unrank_by_steps(Tally::new(rank), count, bag, tail)
                }
            })
        })
    }
}

impl Ranking for MultiPermutations {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        if let Some(rank) = word::orderings::rank(&self.counts, elements) {
            return limits.check(Limit::Elements, elements.len() as u64).map(|()| rank.into());
        }
        self.check(elements, limits)?;
        let forced = elements.iter().zip(self.sorted()).take_while(|&(&a, b)| a == b).count();
        let tail = &elements[forced..];
        memory::with_scratch(self.counts.len(), |counts: &mut [usize]| {
            tail.iter().for_each(|&element| counts[element] += 1);
            check_size::<N>(counts, 64, limits)?;
            let count = multinomial::<N>(counts)?;
            Bag::with(counts, |bag| {
                if splitting::pays::<N>(tail.len(), count.bit_length()) {
                    splitting::rank(count.to_natural()?, bag, tail.iter().copied())
                } else {
                    rank_by_steps(tail, count, bag)
                }
            })
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        unrank_list(
            rank,
            (elements, Some(self.length()?)),
            limits,
            |rank, list| word::orderings::unrank(&self.counts, rank, list),
            |list| self.unrank_any(rank, list),
        )
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        self.length()?;
        check_size::<N>(&self.counts, 0, limits)?;
        multinomial(&self.counts)?.to_natural()
    }

    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        next_ordering(elements)
    }
}

/// Ranks `elements` one position at a time. `bag` holds the same elements, and `count` is the
/// number of their orderings.
fn rank_by_steps<N: Natural>(
    elements: &[usize],
    mut count: Tally<N>,
    bag: &mut Bag<'_>,
) -> Result<N> {
    let mut rank = Tally::default();
    for &element in elements {
        let step = bag.take(element);
        if step.smaller > 0 {
            rank = rank.plus(&count.scaled(step.smaller, step.total)?)?;
        }
        count = count.scaled(step.equal, step.total)?;
    }
    rank.to_natural()
}

/// The inverse of `rank_by_steps`. `rank` must be below `count`.
fn unrank_by_steps<N: Natural>(
    mut rank: Tally<N>,
    mut count: Tally<N>,
    bag: &mut Bag<'_>,
    elements: &mut [usize],
) -> Result<()> {
    for element in elements {
        // The next element is at position `rank · total / count` of the sorted bag. Estimate that
        // position from the leading 64 bits. The estimate is right or slightly too low, and the
        // loop corrects it.
        let shift = count.bit_length().saturating_sub(64);
        let scaled = u128::from(rank.word_at(shift)) * u128::from(bag.total());
        let mut position = low(scaled / (u128::from(count.word_at(shift)) + 1));
        loop {
            *element = bag.element_at(position);
            let step = bag.step(*element);
            let within = rank.minus(&count.scaled(step.smaller, step.total)?)?;
            let share = count.scaled(step.equal, step.total)?;
            if within < share {
                (rank, count) = (within, share);
                break;
            }
            position = step.smaller + step.equal;
        }
        bag.take(*element);
    }
    Ok(())
}
