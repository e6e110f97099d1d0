//! The operations on limbs (64-bit digits, least significant first) that the provided methods of
//! [`Natural`](crate::Natural) need. The other operations are in the module `limbs`, which itself
//! depends on `Natural`.

use crate::internal::cast::index;
use crate::{Error, Result};
use alloc::vec::Vec;

/// Removes the zero limbs at the most significant end.
#[inline]
pub fn trimmed(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = limbs {
        limbs = rest;
    }
    limbs
}

/// The number of binary digits.
#[inline]
pub fn bit_length(limbs: &[u64]) -> u64 {
    match trimmed(limbs) {
        [] => 0,
        [rest @ .., top] => rest.len() as u64 * 64 + u64::from(64 - top.leading_zeros()),
    }
}

/// The limbs of the number times `2^bits`.
pub fn shifted_left(limbs: &[u64], bits: u64) -> Result<Vec<u64>> {
    let (mut shifted, offset) = (Vec::new(), bits % 64);
    let zeros = if limbs.is_empty() { 0 } else { index(bits / 64) };
    shifted.try_reserve_exact(zeros.saturating_add(limbs.len() + 1)).or(Err(Error::OutOfMemory))?;
    shifted.resize(zeros, 0);
    let pairs = limbs.iter().chain(&[0]).zip([0].iter().chain(limbs));
    shifted.extend(pairs.map(|(limb, below)| limb << offset | below >> 1 >> (63 - offset)));
    Ok(shifted)
}

/// The limbs of the number divided by `2^bits`.
pub fn shifted_right(limbs: &[u64], bits: u64) -> Vec<u64> {
    let (kept, offset) = (limbs.get(index(bits / 64)..).unwrap_or_default(), bits % 64);
    let above = kept.iter().skip(1).chain(&[0]);
    kept.iter()
        .zip(above)
        .map(|(limb, above)| limb >> offset | above << 1 << (63 - offset))
        .collect()
}
