//! Compositions of a number. They are the places to cut a row at, and need no table.

use crate::bounds::Bounds;
use crate::parts::is_impossible;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Limits, Natural, Ranking, Result};
use hf_perm::Combinations;

/// Positive parts that add up to `n`, in an order that counts (`composition:N`, `composition:N,K`),
/// numbered lexicographically.
///
/// A row of `n` has `n − 1` places to cut. The rank has a bit for each, from the most significant
/// down, which is 0 for a cut. For `k` parts, it is the rank of the `k − 1` cuts as a combination.
///
/// ```
/// use hf_parts::{Compositions, Ranking};
///
/// assert_eq!(Compositions::of(5).unrank(&0b1011u64)?, [2, 3]);
/// assert_eq!(Compositions::in_parts(5, 3).rank(&[1, 2, 2]), Ok(1u64));
/// # Ok::<(), hf_parts::Error>(())
/// ```
///
/// # Errors
/// A zero is invalid, and so is another sum, or another number of parts where that is fixed.
///
/// # Cost
/// Linear in the parts and the bits of the rank. For `k` parts, that of a combination.
#[doc(alias = "composition")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Compositions {
    n: usize,
    k: Option<usize>,
}

impl Compositions {
    /// Compositions of `n` into any number of parts.
    #[must_use]
    pub const fn of(n: usize) -> Self {
        Self { n, k: None }
    }

    /// Compositions of `n` into exactly `k` parts.
    #[must_use]
    pub const fn in_parts(n: usize, k: usize) -> Self {
        Self { n, k: Some(k) }
    }

    /// What the parts add up to.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// How many parts there are, if that is fixed.
    #[must_use]
    pub const fn k(&self) -> Option<usize> {
        self.k
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.k.map_or(Bounds::NONE, |k| Bounds::NONE.with_lengths(&(k..=k)))
    }

    fn places(&self) -> usize {
        self.n.saturating_sub(1)
    }

    fn cuts(&self, k: usize) -> Combinations {
        Combinations::of(self.places(), k.saturating_sub(1))
    }
}

impl Ranking for Compositions {
    type Value<N: Natural> = Vec<usize>;
    type Input<N: Natural> = [usize];

    fn rank_within<N: Natural>(&self, parts: &[usize], limits: &Limits) -> Result<N> {
        self.bounds().check(parts, self.n, limits)?;
        let cuts = parts[..parts.len().saturating_sub(1)].iter().scan(0, |sum, part| {
            *sum += part;
            Some(*sum - 1)
        });
        if let Some(k) = self.k {
            return memory::with_scratch(k.saturating_sub(1), |list| {
                list.iter_mut().zip(cuts).for_each(|(slot, cut)| *slot = cut);
                self.cuts(k).rank_within::<N>(list, limits)
            });
        }
        let zeros = parts.iter().take_while(|&&part| part == 1).count();
        let bits = self.places().saturating_sub(zeros) as u64;
        limbs::build(bits, limits, |limbs| {
            for cut in cuts.skip(zeros) {
                limbs::or_at(limbs, (self.places() - 1 - cut) as u64, 1);
            }
            limbs.iter_mut().for_each(|limb| *limb = !*limb);
            limbs::clear_above(limbs, bits);
            Ok(())
        })
    }

    fn unrank_within<N: Natural>(
        &self,
        rank: &N,
        parts: &mut Vec<usize>,
        limits: &Limits,
    ) -> Result<()> {
        if is_impossible(self.n, self.k) || rank.bit_length() > self.places() as u64 {
            return Err(Error::OutOfRange);
        }
        let Some(k) = self.k else {
            return rank.with_limbs(|limbs| {
                memory::make_room(parts, self.n as u64 - limbs::count_ones(limbs), limits)?;
                parts.clear();
                parts.resize(self.n - index(limbs::count_ones(limbs)), 1);
                // Each one joins two places, in the part that has the zeros below it after it.
                let mut last = parts.len().saturating_sub(1) as u64;
                limbs::for_each_one(limbs.iter().copied(), |one| {
                    parts[index(last - one)] += 1;
                    last += 1;
                });
                Ok(())
            });
        };
        memory::make_room(parts, k as u64, limits)?;
        self.cuts(k).unrank_within(rank, parts, limits)?;
        parts.resize(k, self.places());
        let mut before = 0;
        for part in parts {
            (*part, before) = (*part + 1 - before, *part + 1);
        }
        Ok(())
    }

    fn count_within<N: Natural>(&self, limits: &Limits) -> Result<N> {
        match self.k {
            _ if is_impossible(self.n, self.k) => Ok(N::default()),
            Some(k) => self.cuts(k).count_within(limits),
            None => limbs::power_of_two(self.places() as u64, limits),
        }
    }

    /// The last part that can spare one gives it to the part before, and the rest starts over.
    #[inline]
    fn advance<N: Natural>(&self, parts: &mut Vec<usize>) -> bool {
        let spare = parts.iter().rposition(|&part| part > usize::from(self.k.is_some()));
        let Some(giver @ 1..) = spare else { return false };
        let rest = parts[giver] - 1;
        match self.k {
            None if rest > parts.capacity() - giver => return false,
            None => {
                parts.truncate(giver);
                parts.resize(giver + rest, 1);
            }
            Some(_) => {
                let last = parts.len() - 1;
                (parts[giver], parts[last]) = (1, rest);
            }
        }
        parts[giver - 1] = parts[giver - 1].saturating_add(1);
        true
    }
}
