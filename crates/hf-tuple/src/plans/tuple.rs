//! The plan that `Tuples::prepare` builds. It computes Morton keys in a `u64`, and needs no table.
//!
//! Bit `i` of element `j` is bit `i · k + j` of the rank, where `k` is the length of the tuple. The
//! `quick_` methods are the inlined fast path, for `k` up to 64. `rank` and `unrank` handle any
//! `k`.

use super::triples::MergeTriples;
use crate::Tuples;
use hf_bits::internal::arch::{Bmi2, Vectors};
use hf_bits::internal::interleave::word::Lanes;
use hf_bits::internal::plan::{Narrow, Plan, Planned};
use hf_bits::{Limits, Ranking, Result};

/// The number of bits in a rank. Elements from this position on get no bit of the rank, so they
/// must be zero.
const WORD: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct TuplePlan {
    k: usize,
    cpu: Option<Bmi2>,
    /// Present if the tuples are triples, which have a vector kernel, and the CPU can run it.
    vectors: Option<Vectors>,
}

impl Planned for Tuples {
    type Plan = TuplePlan;

    fn length(&self) -> usize {
        self.k()
    }

    fn plan(&self, _: u64, _: &Limits) -> TuplePlan {
        TuplePlan {
            k: self.k(),
            cpu: Bmi2::get(),
            vectors: Vectors::get().filter(|_| self.k() == 3),
        }
    }

    fn rank_words(&self, tuple: &[u64], limits: &Limits) -> Result<u64> {
        self.rank_within(tuple, limits)
    }
}

impl Plan for TuplePlan {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, tuple: &[E]) -> Option<u64> {
        let lanes = Lanes::new(tuple.len(), self.cpu).filter(|_| tuple.len() == self.k)?;
        lanes.merge(tuple.iter().map(|element| element.word()))
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, tuple: &mut [E]) -> bool {
        let lanes = Lanes::new(tuple.len(), self.cpu).filter(|_| tuple.len() == self.k);
        let Some(lanes) = lanes else { return false };
        // Whether every possible element fits `E`. When `tuple` is an array, this is a compile-time
        // constant.
        let always_fits = u64::MAX >> (WORD - WORD.div_ceil(tuple.len())) <= E::LARGEST;
        let mut all_bits = 0;
        for (j, element) in tuple.iter_mut().enumerate() {
            let part = lanes.part(rank, j);
            *element = E::truncated(part);
            all_bits |= part;
        }
        always_fits || all_bits <= E::LARGEST
    }

    fn rank<E: Narrow>(&self, tuple: &[E]) -> Option<u64> {
        let (placed, rest) = tuple.split_at(self.k.min(WORD));
        let rank =
            Lanes::new(placed.len(), self.cpu)?.merge(placed.iter().map(|element| element.word()));
        rank.filter(|_| rest.iter().all(|element| element.word() == 0))
    }

    fn unrank(&self, rank: u64, mut store: impl FnMut(usize, u64)) {
        let lanes = Lanes::new(self.k.min(WORD), self.cpu);
        for j in 0..self.k {
            store(j, lanes.filter(|_| j < WORD).map_or(0, |lanes| lanes.part(rank, j)));
        }
    }

    fn rank_many<E: Narrow>(&self, elements: &[E], ranks: &mut [u64]) -> usize {
        let kernel = E::as_u32s(elements).zip(self.vectors);
        kernel.map_or(0, |(elements, vectors)| vectors.run(MergeTriples(elements, ranks)))
    }
}
