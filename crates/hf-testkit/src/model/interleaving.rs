//! The bits of several numbers in turn, which pairs and tuples both use.

use num_bigint::BigUint;

/// Past one chunk of 1024 limbs, and past eight rows of a thousand columns.
pub(super) const INTERLEAVED_BITS: [u64; 2] = [70_000, 600_000];

pub(super) fn to_tuple(k: usize, rank: &BigUint) -> Vec<BigUint> {
    let mut tuple = vec![BigUint::ZERO; k];
    for (place, j) in (0..rank.bits()).zip((0..k).cycle()) {
        tuple[j].set_bit(place / k as u64, rank.bit(place));
    }
    tuple
}

pub(super) fn from_tuple(tuple: &[BigUint]) -> BigUint {
    let mut rank = BigUint::ZERO;
    for (j, element) in (0..).zip(tuple) {
        (0..element.bits()).for_each(|i| rank.set_bit(i * tuple.len() as u64 + j, element.bit(i)));
    }
    rank
}
