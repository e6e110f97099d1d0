//! The base cases of radix conversion: quadratic schoolbook methods for a few leaves, in buffers on
//! the stack.
//!
//! A *leaf* is a digit and its radix, each of which fits a `u64`. Leaves and limbs (64-bit digits)
//! are both stored least significant first.

use super::Leaf;
use crate::internal::cast::index;
use crate::internal::limbs::{divide, trimmed};
use crate::{Error, Natural, Result};

/// The most leaves in a base case. Up to this size, `u64` operations in place are faster than the
/// calls and allocations of a big-integer library.
pub(super) const LEAVES: usize = 32;

/// Applies Horner's rule: starts with `n = start`, and computes `n = n · leaf.radix + digit(leaf)`
/// for each leaf, most significant first.
pub(super) fn horner<N: Natural>(
    leaves: &[Leaf],
    start: u64,
    digit: impl Fn(&Leaf) -> u64,
) -> Result<N> {
    let mut limbs = [0; LEAVES + 1];
    limbs[0] = start;
    let mut length = 1;
    for leaf in leaves.iter().rev() {
        let mut carry = digit(leaf);
        for limb in &mut limbs[..length] {
            (*limb, carry) = limb.carrying_mul(leaf.radix, carry);
        }
        limbs[length] = carry;
        length += usize::from(carry != 0);
    }
    N::from_limbs(&limbs[..length])
}

/// Sets the digit of each leaf, by repeated division of `number`.
pub(super) fn decompose(number: &[u64], leaves: &mut [Leaf]) -> Result<()> {
    let mut buffer = [0; LEAVES];
    let mut rest = buffer.get_mut(..number.len()).ok_or(Error::OutOfRange)?;
    rest.copy_from_slice(number);
    for leaf in leaves {
        leaf.digit = divide(rest, leaf.radix);
        let length = trimmed(rest).len();
        rest = &mut rest[..length];
    }
    if rest.is_empty() { Ok(()) } else { Err(Error::OutOfRange) }
}

/// Sets the digit of each leaf from a fraction in `[0, 1)`, by repeated multiplication.
///
/// The fraction has `scale` significant bits. `limbs` holds it shifted left, so that the binary
/// point is at the next limb boundary.
pub(super) fn read_fraction(limbs: &[u64], scale: u64, leaves: &mut [Leaf]) {
    // Two extra limbs are enough: `scale` exceeds the bits of the leaves by the guard bits of
    // `scaled.rs`, plus at most one bit for each level of its tree.
    let mut buffer = [0; LEAVES + 2];
    buffer[..limbs.len()].copy_from_slice(limbs);
    let fraction = &mut buffer[..index(scale.div_ceil(64))];
    for (later, leaf) in leaves.iter_mut().enumerate().rev() {
        let (unneeded, mut carry) = (fraction.len().saturating_sub(later + 2), 0);
        for limb in &mut fraction[unneeded..] {
            (*limb, carry) = limb.carrying_mul(leaf.radix, carry);
        }
        leaf.digit = carry;
    }
}
