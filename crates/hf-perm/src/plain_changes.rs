//! Ranks permutations in the order of the Steinhaus–Johnson–Trotter algorithm, which bell ringers
//! call plain changes.
//!
//! Each element `e` sweeps back and forth across the `e` smaller elements. Its *digit* is the
//! number of steps that it has taken in its current sweep, from 0 to `e`. The rank is those digits
//! read as a mixed-radix number, in which the digit of the largest element is the least
//! significant.

use crate::{Permutations, lehmer, word};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Fault, Limits, Natural, Ranking, Result};

/// Permutations of `0..n` (`plainchanges:N`), ordered so that each differs from the one before by a
/// swap of two neighbouring elements.
///
/// The largest element sweeps from right to left, and then back. Whenever it reaches an end, the
/// other elements take one step by the same rule. This is the order of Trotter and Johnson, as in
/// SymPy's `rank_trotterjohnson`.
///
/// ```
/// use hf_perm::{PlainChanges, Ranking};
///
/// assert_eq!(PlainChanges::of(3).unrank(&2u64)?, [2, 0, 1]);
/// assert_eq!(PlainChanges::of(3).rank(&[2, 1, 0]), Ok(3u64));
/// assert_eq!(PlainChanges::of(3).n(), 3);
/// # Ok::<(), hf_perm::Error>(())
/// ```
///
/// # Errors
/// A list is invalid if its length is not `n`, or if an element is repeated or not below `n`.
///
/// # Cost
/// The same as for [`Permutations`].
#[doc(alias = "plainchanges", alias = "Steinhaus", alias = "Trotter", alias = "Johnson")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PlainChanges {
    n: usize,
}

impl PlainChanges {
    /// Permutations of `0..n`.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n }
    }

    /// The number of elements in each permutation.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }
}

/// Converts `code` in place between two forms. Both have one entry per element, with the largest
/// element first.
///
/// One form holds the digits. The other holds, for each element, the number of smaller elements to
/// its left. `has_digits` says whether `code` starts as digits.
///
/// An element sweeps to the right if the permutation of the smaller elements has an odd rank, and
/// then its two entries are equal. Otherwise it sweeps to the left, and they add up to the element.
fn reflect(code: &mut [usize], has_digits: bool) {
    let mut is_odd = false;
    for (element, entry) in code.iter_mut().rev().enumerate() {
        let other = if is_odd { *entry } else { element - *entry };
        let digit = if has_digits { *entry } else { other };
        (*entry, is_odd) = (other, (is_odd && element % 2 == 0) != (digit % 2 == 1));
    }
}

impl Ranking for PlainChanges {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, elements: &[usize], limits: &Limits) -> Result<N> {
        let n = self.n;
        check_length(elements.len(), n, limits)?;
        radix::check_digits(elements.iter().map(|&element| (element as u64, n as u64)))?;
        memory::with_scratch(2 * n, |scratch| {
            let (positions, code) = scratch.split_at_mut(n);
            positions.fill(n);
            for (position, &element) in elements.iter().enumerate() {
                if core::mem::replace(&mut positions[n - 1 - element], position) < n {
                    return Err(Fault::Repeated { element: element as u64 }.at(position));
                }
            }
            // `positions` starts with the position of the largest element, so its Lehmer code
            // counts the smaller elements to the left of each element.
            lehmer::encode(positions, 0, n, code)?;
            reflect(code, false);
            radix::compose(n, |place| (n - place) as u64, |place| code[place] as u64, limits)
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        elements: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        let n = self.n;
        memory::fit(elements, n, limits)?;
        memory::with_scratch(n, |code| {
            let store = |place: usize, digit| code[place] = index(digit);
            radix::decompose(rank, n, |place| (n - place) as u64, store)?;
            reflect(code, true);
            lehmer::decode(code, 0, n)?;
            code.iter().rev().enumerate().for_each(|(element, &place)| elements[place] = element);
            Ok(())
        })
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        Permutations::of(self.n).count_within(limits)
    }

    /// Moves the largest element one step. If that element is at the end of its sweep, the same
    /// rule is applied to the remaining elements.
    ///
    /// The direction of a sweep depends on the parity of a rank. That equals the parity of the
    /// permutation, because each step is one swap.
    #[inline]
    fn advance<N: Natural>(&self, elements: &mut Vec<usize>) -> bool {
        let Some(mut is_odd) = is_odd(elements) else { return false };
        let mut rest = &mut elements[..];
        while let Some(place) = rest.iter().position(|&element| element == rest.len() - 1) {
            let last = rest.len() - 1;
            is_odd ^= (last - place) % 2 == 1;
            match (is_odd, place) {
                (false, 0) => rest = &mut rest[1..],
                (true, _) if place == last => rest = &mut rest[..last],
                _ => {
                    rest.swap(place, if is_odd { place + 1 } else { place - 1 });
                    return true;
                }
            }
        }
        false
    }
}

/// Whether a permutation is odd. For more than 64 elements, it counts the swaps that sort a copy
/// cycle by cycle, and returns `None` if the copy cannot be allocated.
fn is_odd(elements: &[usize]) -> Option<bool> {
    if elements.len() <= 64 {
        return Some(word::is_odd(elements));
    }
    let swaps = memory::with_scratch(elements.len(), |copy| {
        copy.copy_from_slice(elements);
        let mut swaps = 0usize;
        for place in 0..copy.len() {
            while let home = copy[place]
                && copy.get(home).is_some_and(|&there| there != home)
            {
                copy.swap(place, home);
                swaps += 1;
            }
        }
        Ok(swaps)
    });
    Some(swaps.ok()? % 2 == 1)
}
