//! Defines [`Compositions`], the ways to write a number as an ordered sum.
//!
//! A composition of `n` is a choice of where to cut a row of `n` items. The `n − 1` gaps between
//! the items are called *places* here. Ranking the set of cuts needs no table.

use crate::bounds::Bounds;
use crate::parts::is_impossible;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::{limbs, memory};
use hf_bits::{Error, Limits, Natural, Ranking, Result};
use hf_perm::Combinations;

/// The compositions of `n`: the lists of positive parts that add up to `n`, in lexicographic order.
///
/// Order matters, so `[2, 3]` and `[3, 2]` are different compositions. In the `hfrank` command,
/// this kind is `composition:N`, or `composition:N,K` for exactly `K` parts.
///
/// A composition cuts a row of `n` items at some of its `n − 1` gaps. The rank has one bit for each
/// gap, with the first gap as the most significant bit, and the bit is 0 for a cut. For example,
/// `0b1011` cuts five items at the second gap only, which gives `[2, 3]`. With exactly `k` parts,
/// the rank is instead that of the `k − 1` cuts as a combination.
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
/// Ranking returns [`Error::Invalid`] if a part is zero, the sum is not `n`, or the number of parts
/// differs from a fixed `k`.
///
/// # Cost
/// `O(p + b)` for `p` parts and a rank of `b` bits. With exactly `k` parts, the cost is that of
/// ranking or unranking a combination of `k − 1` out of `n − 1`.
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

    /// The sum of the parts.
    #[must_use]
    pub const fn n(&self) -> usize {
        self.n
    }

    /// The number of parts, if it is fixed.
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

    /// The ways to choose the cuts for `k` parts.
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
        // Each leading part of 1 is a leading zero of the rank, which does not need to be stored.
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
                // Every part starts at 1, and each 1 bit adds one to a part. The number of 0 bits
                // below that bit is the number of parts after that part.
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

    /// Steps to the next composition. The last part that can spare a unit gives it to the part
    /// before it. What remains is split in the lexicographically first way.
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
