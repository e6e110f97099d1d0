//! Divide-and-conquer radix conversion: a product tree builds a number from its leaves, and a
//! remainder tree splits a number into them.
//!
//! A *leaf* is a digit and its radix, each of which fits a `u64`, and leaves are stored least
//! significant first. The *weight* of a range of leaves is the product of their radices. Each node
//! of the tree halves its leaves, and uses `number = high · weight + low`, where `weight` is the
//! weight of the low half.
//!
//! The weight of a high half is computed only if a node above needs it. None is therefore computed
//! along the most significant edge of the tree, where weights are largest and could overflow a
//! fixed-width type.

use super::threads::{both, is_parallel};
use super::weights::{Half, Weight, Weights, are_alike};
use super::{Leaf, base_case, scaled};
use crate::internal::multiply;
use crate::{Natural, Result};

/// The product of the radices of the leaves.
pub(super) fn product<N: Natural>(leaves: &[Leaf]) -> Result<N> {
    let Weight { odd, twos } = Weight::<N>::of(leaves)?;
    odd.try_shl(twos)
}

/// Builds the number whose digits are the leaves.
pub(super) fn compose<N: Natural>(leaves: &[Leaf]) -> Result<N> {
    let size = leaves.len();
    if size <= base_case::LEAVES {
        return base_case::horner(leaves, 0, |leaf| leaf.digit);
    }
    // At the root, no other work can run in parallel with the backend's final multiplication. If
    // there are threads but no vector instructions, the leaves are therefore split 1 : 2, and
    // `high` is cut in two. That gives two balanced multiplications that can run in parallel, for
    // the same total work as a split in halves.
    let is_cut = is_parallel(size) && !multiply::serves::<N>();
    let (low, high) = leaves.split_at(if is_cut { size / 3 } else { size / 2 });
    let ((low, weight), high) = both(size, || compose_weighed(low), || compose::<N>(high))?;
    if !is_cut {
        return weight.join(&high, &low);
    }
    let cut = high.bit_length() / 2;
    let top = high.shift_right(cut);
    let (top, rest) = both(
        size,
        || top.try_mul(&weight.odd)?.try_shl(weight.twos + cut),
        || weight.join(&high.try_sub(&top.try_shl(cut)?)?, &low),
    )?;
    top.try_add(&rest)
}

/// Like `compose`, but also returns the weight of the leaves.
fn compose_weighed<N: Natural>(leaves: &[Leaf]) -> Result<(N, Weight<N>)> {
    let size = leaves.len();
    if size <= base_case::LEAVES {
        return Ok((compose(leaves)?, Weight::of(leaves)?));
    }
    let (low, high) = leaves.split_at(size / 2);
    let ((low, low_weight), (high, high_weight)) =
        both(size, || compose_weighed(low), || compose_weighed(high))?;
    low_weight.join_and_times(&high, &low, &high_weight)
}

/// Splits `number` into digits, and stores them in the leaves, whose radices are already set.
pub(super) fn decompose<N: Natural>(number: &N, leaves: &mut [Leaf]) -> Result<()> {
    let size = leaves.len();
    if scaled::pays::<N>(leaves) {
        return scaled::decompose(number, leaves);
    }
    if !is_parallel(size) {
        return divide(number.clone(), &Weights::for_dividing(leaves)?, leaves);
    }
    // No other division can run in parallel with the first, so the weights of the high half are
    // computed during it.
    let (low_leaves, high_leaves) = leaves.split_at_mut(size / 2);
    let (low, weight) = Weights::with_total(low_leaves, Half::Low)?;
    let ((quotient, remainder), high) = both(
        size,
        || weight.split(number, |upper| upper.try_div_rem(&weight.odd)),
        || {
            (!are_alike(low_leaves, high_leaves))
                .then(|| Weights::for_dividing(high_leaves))
                .transpose()
        },
    )?;
    drop(weight);
    let high = high.as_ref().unwrap_or(&low);
    both(size, || divide(remainder, &low, low_leaves), || divide(quotient, high, high_leaves))
        .map(drop)
}

/// The recursion of the remainder tree, with precomputed weights.
fn divide<N: Natural>(number: N, weights: &Weights<N>, leaves: &mut [Leaf]) -> Result<()> {
    let Some((weight, low, high)) = weights.split() else {
        return number.with_limbs(|limbs| base_case::decompose(limbs, leaves));
    };
    let (quotient, remainder) = weight.split(&number, |upper| upper.try_div_rem(&weight.odd))?;
    drop(number);
    let size = leaves.len();
    let (low_leaves, high_leaves) = leaves.split_at_mut(size / 2);
    both(size, || divide(remainder, low, low_leaves), || divide(quotient, high, high_leaves))
        .map(drop)
}
