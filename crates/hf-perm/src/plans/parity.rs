//! The plan that `ParityPermutations::prepare` builds, for up to 20 elements.
//!
//! It reuses `ArrangementPlan`, which ranks by adding up each Lehmer digit times a weight. Here
//! every weight also has bit 63 set. The wrapping sum then has the rank in its low bits, and the
//! parity of the sum of the digits in bit 63. That is the parity of the permutation, so checking it
//! costs nothing extra.

use super::arrangements::ArrangementPlan;
use crate::ParityPermutations;
use crate::blocks::ArrangementBlocks;
use crate::word::{self, MAX};
use hf_bits::internal::plan::{Narrow, Plan, Planned, rank_as_indexes};
use hf_bits::{Limits, Result};

/// The bit of the sum that holds the parity. No rank uses it, because ranks are below 20! / 2.
const ODD: u64 = 1 << 63;

#[derive(Clone, Debug, Default)]
pub struct ParityPlan {
    /// The plan for all `n` elements. The last two weights are just `ODD`, because those digits
    /// affect the parity but not the rank.
    weighed: ArrangementPlan,
    /// [`ODD`] for the odd permutations, and 0 for the even permutations.
    parity: u64,
}

impl ParityPlan {
    /// Extracts the rank from a weighted sum. Returns `None` if the parity is wrong.
    #[inline(always)]
    fn checked(&self, sum: u64) -> Option<u64> {
        Some(sum ^ self.parity).filter(|&rank| rank < ODD)
    }
}

impl Plan for ParityPlan {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        self.checked(self.weighed.quick_rank(elements)?)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, elements: &mut [E]) -> bool {
        let n = elements.len() as u64;
        let (Some(cpu), [free @ .., second_last, last]) =
            (self.weighed.cpu_for(elements.len()), elements)
        else {
            return false;
        };
        let (mut fraction, mut unused) = (self.weighed.reciprocal.times(rank), u64::MAX);
        let mut sum = self.parity / ODD;
        for (i, element) in (0..).zip(free) {
            let digit = fraction.digit(n - i);
            let (bit, position) = cpu.nth_one(unused, digit);
            (unused, sum, *element) = (unused ^ bit, sum ^ digit, E::truncated(position));
        }
        // Two elements are left. Put them in the order that gives the required parity.
        *second_last = E::truncated(cpu.nth_one(unused, sum % 2).1);
        *last = E::truncated(cpu.nth_one(unused, !sum % 2).1);
        true
    }

    #[inline]
    fn rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        self.checked(self.weighed.rank(elements)?)
    }

    #[inline]
    fn unrank(&self, rank: u64, mut store: impl FnMut(usize, u64)) {
        let elements = &mut [0; MAX][..self.weighed.k];
        word::unrank(2 * rank, elements);
        if word::is_odd(elements) != (self.parity == ODD) {
            elements.swap(elements.len() - 2, elements.len() - 1);
        }
        (0..).zip(&*elements).for_each(|(position, &element)| store(position, element as u64));
    }

    fn rank_many<E: Narrow>(&self, elements: &[E], ranks: &mut [u64]) -> usize {
        self.weighed.rank_many(elements, ranks)
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], elements: &mut [E]) -> usize {
        self.weighed.unrank_many(ranks, elements)
    }
}

impl Planned for ParityPermutations {
    type Plan = ParityPlan;

    fn length(&self) -> usize {
        self.n()
    }

    fn plan(&self, last: u64, _: &Limits) -> ParityPlan {
        let n = self.n();
        let mut weighed = ArrangementPlan::new(n as u64, n.saturating_sub(2), last);
        weighed.k = n;
        weighed.weights.iter_mut().for_each(|weight| *weight |= ODD);
        weighed.blocks = ArrangementBlocks::of_parity(n, self.is_odd(), last);
        ParityPlan { weighed, parity: u64::from(self.is_odd()) * ODD }
    }

    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, elements, limits)
    }
}
