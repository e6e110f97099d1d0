//! The plan that `prepare` builds for `Permutations` and `KPermutations`. An *arrangement* is an
//! ordered selection of `k` distinct elements of `0..n`.
//!
//! The *Lehmer digit* of an element is the number of smaller elements that are still unused. The
//! rank is the sum of each digit times a precomputed weight.
//!
//! The fast path (the `quick_` methods) needs BMI2, and keeps the unused elements in a bit mask. It
//! unranks without division, by multiplying the fraction `rank / count` by each radix in turn. The
//! general path (`rank` and `unrank`) compares all pairs of elements, and divides.

use crate::blocks::ArrangementBlocks;
use crate::word::MAX;
use crate::{KPermutations, Permutations};
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::arch::blocks::{rank_blocks, unrank_blocks};
use hf_bits::internal::plan::{Narrow, Plan, Planned, rank_as_indexes};
use hf_bits::internal::radix::Reciprocal;
use hf_bits::{Limits, Result};

/// The precomputed constants. `k` is at most [`MAX`], because the ranks fit a `u64`.
#[derive(Clone, Debug, Default)]
pub struct ArrangementPlan {
    n: u64,
    pub(super) k: usize,
    /// The weight of each position, which is the number of ways to fill the later positions.
    pub(super) weights: [u64; MAX],
    /// The reciprocal of the count.
    pub(super) reciprocal: Reciprocal,
    /// Present if the fast path can run: the CPU has BMI2, `n` is at most 64, and the count is
    /// small enough to have a reciprocal.
    cpu: Option<Bmi2>,
    /// The vector kernel for batches, if the CPU and the parameters allow it.
    pub(super) blocks: Option<ArrangementBlocks>,
}

impl ArrangementPlan {
    /// Builds the plan. `last` is the largest rank.
    pub(super) fn new(n: u64, k: usize, last: u64) -> Self {
        let (mut weights, mut above) = ([0; MAX], last);
        for (i, weight) in (0..).zip(&mut weights[..k]) {
            above /= n - i;
            *weight = above + 1;
        }
        let reciprocal = Reciprocal::new(last);
        Self {
            n,
            k,
            weights,
            reciprocal: reciprocal.unwrap_or_default(),
            cpu: Bmi2::get().filter(|_| n <= 64 && reciprocal.is_some()),
            blocks: ArrangementBlocks::new(n, k, last),
        }
    }

    /// Returns the BMI2 token if the fast path can handle a list of this length.
    #[inline(always)]
    pub(super) fn cpu_for(&self, length: usize) -> Option<Bmi2> {
        self.cpu.filter(|_| length == self.k && length <= MAX)
    }
}

impl Plan for ArrangementPlan {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        let cpu = self.cpu_for(elements.len())?;
        let (mut rank, mut unused, mut all_bits) = (0u64, u64::MAX, 0);
        for (element, weight) in elements.iter().zip(&self.weights) {
            rank = rank.wrapping_add(cpu.weighed_ones_below(unused, element.word(), *weight));
            unused &= !(1 << (element.word() % 64));
            all_bits |= element.word();
        }
        // The list is valid if every element is below 64, and each one cleared a different bit
        // below `n`.
        (all_bits < 64 && cpu.ones_below(!unused, self.n) == elements.len() as u64).then_some(rank)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, elements: &mut [E]) -> bool {
        let Some(cpu) = self.cpu_for(elements.len()) else { return false };
        let (mut fraction, mut unused) = (self.reciprocal.times(rank), u64::MAX);
        let mut take = |i: usize| {
            let (bit, position) = cpu.nth_one(unused, fraction.digit(self.n - i as u64));
            unused ^= bit;
            position
        };
        if let Some(bytes) = E::as_bytes_mut(elements).filter(|bytes| bytes.len() <= 8) {
            // The caller holds up to eight bytes in one register, so they are collected in one.
            let word = (0..bytes.len()).fold(0, |word, i| word + (take(i) << (8 * i)));
            bytes.copy_from_slice(&word.to_le_bytes()[..bytes.len()]);
        } else {
            elements
                .iter_mut()
                .enumerate()
                .for_each(|(i, element)| *element = E::truncated(take(i)));
        }
        true
    }

    #[inline]
    fn rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        let mut rank = 0u64;
        for (i, (element, weight)) in elements.iter().zip(&self.weights).enumerate() {
            let (element, earlier) =
                (element.word(), elements[..i].iter().map(|other| other.word()));
            if element >= self.n || earlier.clone().any(|other| other == element) {
                return None;
            }
            let digit = element - earlier.filter(|&other| other < element).count() as u64;
            rank = rank.wrapping_add(digit.wrapping_mul(*weight));
        }
        Some(rank)
    }

    #[inline]
    fn unrank(&self, mut rank: u64, mut store: impl FnMut(usize, u64)) {
        let elements = &mut [0; MAX][..self.k];
        // Work from right to left. Each element adds 1 to every later element that is not below it.
        for i in (0..self.k).rev() {
            let radix = self.n - i as u64;
            let digit = rank % radix;
            (elements[i], rank) = (digit, rank / radix);
            elements[i + 1..].iter_mut().for_each(|later| *later += u64::from(*later >= digit));
        }
        elements.iter().enumerate().for_each(|(position, &element)| store(position, element));
    }

    fn rank_many<E: Narrow>(&self, elements: &[E], ranks: &mut [u64]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| rank_blocks(blocks, elements, ranks))
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], elements: &mut [E]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| unrank_blocks(blocks, ranks, elements))
    }
}

impl Planned for Permutations {
    type Plan = ArrangementPlan;

    fn length(&self) -> usize {
        self.n()
    }

    fn plan(&self, last: u64, _: &Limits) -> ArrangementPlan {
        ArrangementPlan::new(self.n() as u64, self.n(), last)
    }

    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, elements, limits)
    }
}

impl Planned for KPermutations {
    type Plan = ArrangementPlan;

    fn length(&self) -> usize {
        self.k()
    }

    fn plan(&self, last: u64, _: &Limits) -> ArrangementPlan {
        ArrangementPlan::new(self.n() as u64, self.k(), last)
    }

    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, elements, limits)
    }
}
