//! Generates reproducible random inputs for tests and benchmarks.

use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A seeded generator of numbers, subsets and permutations. It has a slight modulo bias, which does
/// not matter for tests.
#[derive(Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// Creates a generator from a seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Returns a random `u64`.
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Returns a random index in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::try_from(self.word() % bound as u64).expect("below a usize")
    }

    /// Returns a random number of exactly `bits` bits.
    pub fn bits(&mut self, bits: u64) -> BigUint {
        let bytes: Vec<u8> =
            (0..bits.div_ceil(64)).flat_map(|_| self.word().to_le_bytes()).collect();
        let top = (BigUint::ONE << bits) >> 1u8;
        (BigUint::from_bytes_le(&bytes) >> (bits.wrapping_neg() % 64)) | top
    }

    /// Returns a random number of exactly `bits` bits that consists of long runs of ones and zeros.
    pub fn striped(&mut self, bits: u64) -> BigUint {
        let (mut number, mut is_one) = (BigUint::ZERO, true);
        let mean_run = 2 + self.word() % (bits / 2 + 1);
        for bit in (0..bits).rev() {
            number.set_bit(bit, is_one);
            is_one ^= self.word().is_multiple_of(mean_run);
        }
        number
    }

    /// Returns `k` distinct elements of `0..n` in ascending order, by Floyd's sampling algorithm.
    pub fn subset(&mut self, n: usize, k: usize) -> Vec<usize> {
        let mut chosen = std::collections::BTreeSet::new();
        for largest in n - k..n {
            if !chosen.insert(self.below(largest + 1)) {
                chosen.insert(largest);
            }
        }
        chosen.into_iter().collect()
    }

    /// Returns a random permutation of `0..n`, by the Fisher–Yates shuffle.
    pub fn permutation(&mut self, n: usize) -> Vec<usize> {
        let mut elements: Vec<usize> = (0..n).collect();
        (1..n).rev().for_each(|i| elements.swap(i, self.below(i + 1)));
        elements
    }
}
