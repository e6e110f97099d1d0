//! Naive bit interleaving (Morton order), which the models of pairs and tuples share.
//!
//! For a tuple of `k` numbers, bit `i` of element `j` is bit `i * k + j` of the tuple's rank.

use num_bigint::BigUint;

/// The bit length of the largest rank to try, in `cargo test` and in `cargo xtask verify`.
///
/// The first is more than the 1024 limbs (64-bit digits) that the library handles as one chunk. The
/// second gives each element of a 1000-tuple more than the eight limbs that it transposes together.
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
