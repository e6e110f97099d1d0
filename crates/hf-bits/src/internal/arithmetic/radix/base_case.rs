//! Conversion of a few leaves, one word at a time, on the stack.

use super::Leaf;
use crate::internal::cast::index;
use crate::internal::limbs::{divide, trimmed};
use crate::{Error, Natural, Result};

/// Up to this many leaves, word operations in place beat the backend's calls and allocations.
pub(super) const LEAVES: usize = 32;

/// Horner's rule over `leaves` from the top, starting from `start`, with `digit` of each added.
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

/// Sets the digit of each leaf from the fraction `0.limbs`, which is `scale` bits long, rounded up
/// to whole limbs.
pub(super) fn read_fraction(limbs: &[u64], scale: u64, leaves: &mut [Leaf]) {
    // A scale has its guard bits, and at most one more for each level of the tree.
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
