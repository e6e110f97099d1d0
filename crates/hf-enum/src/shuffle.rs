//! A seeded bijection of a range of ranks onto itself, in constant memory. `Values::shuffled` uses
//! it to map each position in the shuffled order to a rank.
//!
//! It is a Feistel network with cycle walking. The network permutes the numbers with the fewest
//! bits that hold the range, and is applied again while the result is outside the range. Users
//! resume a shuffled order from a stored seed and position, so none of this may change.

use alloc::{vec, vec::Vec};
use hf_bits::internal::cast::index;
use hf_bits::internal::limbs;
use hf_bits::{Error, Natural, Result};

const ROUNDS: u64 = 8;

/// The minimum width of the network. On fewer bits, it would reach few of the possible orders.
const MIN_BITS: u64 = 8;

/// The increment of SplitMix64.
const GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;

/// The output function of SplitMix64.
fn mix(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ word >> 31
}

/// A shuffle of the ranks from `first` to `first + extent`, inclusive.
#[derive(Clone, Debug)]
pub(crate) struct Shuffle<N> {
    pub(crate) first: N,
    pub(crate) extent: N,
    pub(crate) seed: u64,
}

impl<N: Natural> Shuffle<N> {
    pub(crate) fn rank_at(&self, position: &N) -> Result<N> {
        self.walk(position, &(0..ROUNDS))
    }

    /// The inverse of `rank_at`, which runs the rounds in reverse order. That works because each
    /// round is its own inverse: it changes only the bits that it does not read.
    pub(crate) fn position_of(&self, rank: &N) -> Result<N> {
        self.walk(rank, &(0..ROUNDS).rev())
    }

    /// Applies the network to `from` until the result is in the range (cycle walking). `from` must
    /// be in the range too, because a cycle that starts outside might never enter it.
    fn walk(&self, from: &N, rounds: &(impl Iterator<Item = u64> + Clone)) -> Result<N> {
        let offset = from.try_sub(&self.first).ok().filter(|offset| *offset <= self.extent);
        let offset = offset.ok_or(Error::OutOfRange)?;
        let bits = self.extent.bit_length().max(MIN_BITS);
        let length = index(bits.div_ceil(64));
        let (mut stack, mut heap): ([u64; 2], Vec<u64>);
        let limbs = if length <= 2 {
            stack = [0; 2];
            &mut stack[..length]
        } else {
            heap = vec![0; length];
            &mut heap[..]
        };
        offset.with_limbs(|offset| limbs[..offset.len()].copy_from_slice(offset));
        loop {
            self.permute(limbs, bits, rounds.clone());
            let offset = N::from_limbs(limbs)?;
            if offset <= self.extent {
                return offset.try_add(&self.first);
            }
        }
    }

    /// Applies the network once to a number of `bits` bits, stored in `limbs` (64-bit digits). The
    /// two halves of the network are the even bits and the odd bits, so nothing has to be shifted.
    fn permute(&self, limbs: &mut [u64], bits: u64, rounds: impl Iterator<Item = u64>) {
        for round in rounds {
            let read = 0x5555_5555_5555_5555 << (round % 2);
            let key = mix(mix(self.seed).wrapping_add(GAMMA.wrapping_mul(round + 1)));
            let mut state = limbs.iter().fold(key, |state, limb| mix(state ^ limb & read));
            for limb in &mut *limbs {
                state = state.wrapping_add(GAMMA);
                *limb ^= mix(state) & !read;
            }
            limbs::clear_above(limbs, bits);
        }
    }
}
