//! Permutations that move every element.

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
/// A list that is no permutation of `0..n` is invalid, and so is an element at its own position.
///
/// # Cost
/// `O(n + b² / log b)` for a rank of `b` bits, with no table.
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

    /// How many elements each has.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }
}

/// The start of a derangement of `0..list.len()`, as Lehmer digits.
///
/// `D(m, c)` counts the orderings of `m` elements of which `c` each have a position to avoid. Here
/// `m` positions are after this one, and `c` unused elements are above it.
struct Start<'a> {
    /// The elements so far, and from `position` on the unused ones, in ascending order.
    list: &'a mut [usize],
    position: usize,
    /// `D(m, c)`: the completions of an element that is below the position.
    of_lower: Count,
    /// `D(m, c − 1)`: those of one that is above it.
    of_higher: Count,
}

impl<'a> Start<'a> {
    /// Takes the fewest elements that `is_enough` accepts, by their number and `of_higher`.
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

    /// How many unused elements are below the position, and how many above it.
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

    /// A table of `D` would take gigabytes for 2,000 elements, so the next two come from these two.
    fn push(&mut self, digit: usize) {
        let (was_lower, c) = self.sides();
        self.list[self.position..=self.position + digit].rotate_right(1);
        self.position += 1;
        let (m, (lower, higher)) = (self.list.len() - self.position, self.sides());
        let mut total = if digit < was_lower { &self.of_lower } else { &self.of_higher }.clone();
        // The completions of all that may come next add up to the total, so one gives the other.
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

fn fixed_point(elements: &[usize]) -> Option<usize> {
    elements.iter().enumerate().position(|(i, &element)| i == element)
}

// The first derangements start with 1, 0, 3, 2, …, and a small rank leaves those pairs as they are.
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
            // All those with one more such pair come first, and are a third of their factorial.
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

    /// Two terms of the sum are `(k − 1) · n! / k!` for an odd `k`, which is a digit in mixed radix.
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
            // To the last ordering that has it.
            elements[position + 1..].sort_unstable_by(|a, b| b.cmp(a));
        }
        false
    }
}
