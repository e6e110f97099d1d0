//! Ranks derangements, which are the permutations that leave no element at its own position.
//!
//! The rank is found by counting *completions*, which are the ways to extend a prefix to a whole
//! derangement. At each position, the loops in `hf_bits::internal::completions` add up the
//! completions of every smaller choice. `Start` gives those loops the counting rule.

use crate::lehmer;
use crate::permutations::next_ordering;
use alloc::vec::Vec;
use core::mem::swap;
use hf_bits::internal::completions::{self, Choices, Count, Prefix};
use hf_bits::internal::{check_length, memory, radix, size};
use hf_bits::{Fault, Limits, Natural, Ranking, Result};

/// Permutations of `0..n` with no element at its own position (`derangement:N`), in lexicographic
/// order.
///
/// The count is the sum of (−1)<sup>`k`</sup> · `n! / k!` for `k` from 0 to `n`.
///
/// ```
/// use hf_perm::{Derangements, Ranking};
///
/// assert_eq!(Derangements::of(4).unrank(&1u64)?, [1, 2, 3, 0]);
/// assert_eq!(Derangements::of(4).count(), Ok(9u64));
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if it is not a permutation of `0..n`, or if an element is at its own position.
///
/// # Cost
/// `O(n + b² / log b)` for a rank of `b` bits. No table is built.
#[doc(alias = "derangement", alias = "subfactorial")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Derangements {
    n: usize,
}

impl Derangements {
    /// Derangements of `0..n`.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// The number of elements in each derangement.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }
}

/// A prefix of a derangement of `0..list.len()`. It is extended by Lehmer digits: the digit `d`
/// chooses the unused element that has `d` unused elements below it.
///
/// `D(m, c)` is the number of orderings of `m` elements, of which `c` each have one forbidden
/// position. Here `m` is the number of positions after `position`. `c` is the number of unused
/// elements above `position`, because only their own positions are still to be filled.
struct Start<'a> {
    /// The elements chosen so far, followed by the unused elements in ascending order.
    list: &'a mut [usize],
    /// The position to fill next.
    position: usize,
    /// `D(m, c)`: the number of completions after choosing an element below `position`.
    of_lower: Count,
    /// `D(m, c − 1)`: the number of completions after choosing an element above `position`.
    of_higher: Count,
}

impl<'a> Start<'a> {
    /// The empty prefix of a derangement of `size` elements, stored at the start of `list`. `size`
    /// grows from 1 until `is_enough(size, of_higher)` is true or all of `list` is used.
    fn new(list: &'a mut [usize], is_enough: impl Fn(usize, &Count) -> bool) -> Self {
        let (mut of_lower, mut of_higher, mut size) = (Count::new(&[1]), Count::default(), 1);
        while size < list.len() && !is_enough(size, &of_higher) {
            of_higher.scale(size as u64 - 1, 1);
            of_lower.add(of_higher.limbs(), 1);
            swap(&mut of_lower, &mut of_higher);
            size += 1;
        }
        let size = size.min(list.len());
        let list = &mut list[..size];
        list.iter_mut().enumerate().for_each(|(i, element)| *element = i);
        Self { list, position: 0, of_lower, of_higher }
    }

    /// Returns the number of unused elements below `position`, and the number above it.
    fn sides(&self) -> (usize, usize) {
        let unused = &self.list[self.position..];
        let up_to = |end: usize| unused.partition_point(|&element| element < end);
        (up_to(self.position), unused.len() - up_to(self.position + 1))
    }
}

impl Prefix for Start<'_> {
    fn is_whole(&self) -> bool {
        self.position == self.list.len()
    }

    fn choices(&self) -> impl Iterator<Item = Choices<'_>> {
        let ((lower, higher), unused) = (self.sides(), self.list.len() - self.position);
        [
            Choices { first: 0, length: lower, completions: self.of_lower.limbs() },
            Choices { first: unused - higher, length: higher, completions: self.of_higher.limbs() },
        ]
        .into_iter()
    }

    /// Appends the element with this Lehmer digit. The next `of_lower` and `of_higher` are derived
    /// from the current two by recurrences, because a table of `D` would take gigabytes for 2,000
    /// elements.
    fn push(&mut self, digit: usize) {
        let (was_lower, c) = self.sides();
        self.list[self.position..=self.position + digit].rotate_right(1);
        self.position += 1;
        let (m, (lower, higher)) = (self.list.len() - self.position, self.sides());
        let mut total = if digit < was_lower { &self.of_lower } else { &self.of_higher }.clone();
        // `total` is the number of completions of the extended prefix. It equals
        // `lower · of_lower + higher · of_higher` for the next position, so either of those two
        // counts gives the other.
        let mut other = |known: &Count, times: usize, others: usize| {
            total.subtract(known.limbs(), times as u64);
            total.scale(1, others.max(1) as u64);
            core::mem::take(&mut total)
        };
        // D(m − 1, c − 1) = D(m, c − 1) − D(m, c).
        self.of_higher.subtract(self.of_lower.limbs(), (c > 0).into());
        if higher == c {
            self.of_lower = other(&self.of_higher, higher, lower);
            return;
        }
        if higher == c - 1 {
            swap(&mut self.of_lower, &mut self.of_higher);
        } else {
            // D(m, c) = (m − c) · D(m − 1, c − 1) + (c − 1) · D(m − 1, c − 2).
            self.of_lower.subtract(self.of_higher.limbs(), (m - c) as u64);
            self.of_lower.scale(1, c as u64 - 1);
        }
        self.of_higher = other(&self.of_lower, lower, higher);
    }
}

/// The first position that holds its own index, if there is one.
fn fixed_point(elements: &[usize]) -> Option<usize> {
    elements.iter().enumerate().position(|(i, &element)| i == element)
}

// The first derangements in lexicographic order start with the swapped pairs 1, 0, 3, 2, …, and a
// small rank changes only the end of the list. Both directions skip those leading pairs, so that
// the arithmetic depends on the size of the rank and not on `n`.
impl Ranking for Derangements {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        check_length(elements.len(), self.n, limits)?;
        memory::with_scratch(self.n, |code| {
            lehmer::encode(elements, 0, self.n, code)?;
            if let Some(position) = fixed_point(elements) {
                return Err(Fault::Other("an element is at its own position").at(position));
            }
            let code = &code[2 * code.chunks(2).take_while(|&pair| pair == [1, 0]).count()..];
            // Check the limit early, with a lower bound on the rank. Every derangement that starts
            // with one more swapped pair comes earlier, and there are about `fewer! / 3` or more of
            // those.
            let fewer = code.len().saturating_sub(2) as u64;
            limits.check_bits::<N>(size::falling_bits(fewer, fewer).0.saturating_sub(2))?;
            memory::with_scratch(code.len(), |list| {
                completions::rank(Start::new(list, |_, _| false), code.iter().copied()).to_natural()
            })
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        memory::fit(elements, self.n, limits)?;
        let rank = Count::of(rank);
        let start = Start::new(elements, |size, of_one: &Count| {
            size % 2 == self.n % 2 && rank.is_below(of_one.limbs())
        });
        let paired = self.n - start.list.len();
        completions::unrank(start, rank, |_| Ok(()))?;
        elements.rotate_right(paired);
        for (i, element) in elements.iter_mut().enumerate() {
            *element = if i < paired { i ^ 1 } else { *element + paired };
        }
        Ok(())
    }

    /// Evaluates the alternating sum of `n! / k!` as a mixed-radix number with the radices `n`,
    /// `n − 1`, …, 1.
    ///
    /// For an odd `k`, the terms for `k − 1` and `k` add up to `(k − 1) · n! / k!`, which is the
    /// digit `k − 1` at the place whose radix is `k`. If `n` is even, the last term is left over,
    /// and adds 1.
    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        let n = self.n as u64;
        limits.check_bits::<N>(size::falling_bits(n, n).0.saturating_sub(2))?;
        let k = |place: usize| n - place as u64;
        let digit = |place| if k(place) % 2 == 1 { k(place) - 1 } else { (place == 0).into() };
        if n == 0 { Ok(1.into()) } else { radix::compose(self.n, k, digit, limits) }
    }

    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        while next_ordering(elements) {
            let Some(position) = fixed_point(elements) else { return true };
            // Skip to the last ordering with this prefix, because they all have the same fixed
            // point.
            elements[position + 1..].sort_unstable_by(|a, b| b.cmp(a));
        }
        false
    }
}
