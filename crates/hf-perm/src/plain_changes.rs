//! Permutations in the order of bell ringers.

use crate::{Permutations, lehmer, word};
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{check_length, memory, radix};
use hf_bits::{Fault, Limits, Natural, Ranking, Result};

/// Permutations of `0..n` (`plainchanges:N`), each one swap of neighbours from the one before: the order of
/// Trotter and Johnson, as in SymPy's `rank_trotterjohnson`.
///
/// The largest element sweeps to the left, and back, and at each end the others take one step in the same way.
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
/// A list of another length is invalid, and so is an element that is repeated or not below `n`.
///
/// # Cost
/// That of a permutation in lexicographic order.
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

    /// How many elements each has.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }
}

/// For each element from the largest down, between how many smaller ones stand before it and how far its
/// sweep has come. It sweeps to the right if the rank of the smaller ones is odd.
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

    /// Each step is a swap, so a rank is odd if its permutation is.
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

/// Sorts a copy by its cycles.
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
