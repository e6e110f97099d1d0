//! Splits a very large number into its digits with a scaled remainder tree, which multiplies where
//! a plain remainder tree divides.
//!
//! A *leaf* is a digit and its radix, each of which fits a `u64`. The *weight* of a range of leaves
//! is the product of their radices. A number `x` below a weight is held as the fixed-point fraction
//! `(x + ½) / weight`. Multiply that fraction by the weight of the high half of the leaves: the
//! integer part is the high half of `x`, and the fractional part is the fraction of the low half.
//! The added ½ keeps every fraction far from the boundary between two numbers, so rounding never
//! changes a digit.

use super::division::Divisor;
use super::threads::both;
use super::weights::{Half, Weight, Weights, are_alike};
use super::{Leaf, base_case};
use crate::internal::cast::low;
use crate::internal::multiply;
use crate::{Error, Natural, Result};

/// The number of bits that a fraction has beyond the bit length of its weight. They absorb the
/// rounding error, which is a few units in the last place for each level of the tree.
const GUARD_BITS: u64 = 30;

/// The number must be this many times as long as `N::VECTOR_BITS`. From that size, the time
/// saved at each level outweighs the cost of computing the two fractions at the top. On AVX2, it
/// breaks even at about 200 limbs on num-bigint, 350 on dashu and 560 on GMP.
const THRESHOLDS: u64 = 16;

/// Without vector instructions, this method is faster from this many leaves, and only for a type
/// whose division is slow.
const SLOW_LEAVES: usize = 1 << 15;

/// From this many leaves, the weights take hundreds of megabytes. The lowest levels account for two
/// fifths of that and are cheap to compute, so they are recomputed when needed instead of stored.
const THRIFTY_LEAVES: usize = 1 << 21;
/// In that case, the weights within a range of up to this many leaves are the ones recomputed.
const REMADE_LEAVES: usize = 1 << 13;

/// Whether this method is faster than the plain remainder tree for these leaves. The plain tree
/// wins if the radices consist mostly of factors of two, because it gains more from them.
pub(super) fn pays<N: Natural>(leaves: &[Leaf]) -> bool {
    let twos = || leaves.iter().map(|leaf| leaf.radix.trailing_zeros() as usize).sum::<usize>();
    let is_long = multiply::pays::<N>(leaves.len() as u64 * 64 / THRESHOLDS)
        || (N::DIVIDES_SLOWLY && leaves.len() >= SLOW_LEAVES);
    is_long && twos() / 32 < leaves.len()
}

/// Splits `number` into digits, and stores them in the leaves, whose radices are already set.
pub(super) fn decompose<N: Natural>(number: &N, leaves: &mut [Leaf]) -> Result<()> {
    // A fixed base needs no such saving, because ranges of equal length share their weights.
    let is_thrifty = leaves.len() >= THRIFTY_LEAVES && leaves[0].radix != leaves[1].radix;
    decompose_keeping(if is_thrifty { REMADE_LEAVES } else { 0 }, number, leaves)
}

/// Like `decompose`, but the weights within a range of up to `unsplit` leaves are computed when
/// they are needed, instead of in advance.
pub fn decompose_keeping<N: Natural>(
    unsplit: usize,
    number: &N,
    leaves: &mut [Leaf],
) -> Result<()> {
    let weigh =
        |leaves: &[Leaf]| Weights::down_to(unsplit.max(base_case::LEAVES), leaves, Half::High);
    // One real division followed by a fraction for each half costs less than a fraction of the
    // whole number. No other division can run in parallel with it, so the weights of the high half
    // are computed during it.
    let size = leaves.len();
    let (low_leaves, high_leaves) = leaves.split_at_mut(size / 2);
    let low = weigh(low_leaves)?;
    let ((low, (quotient, remainder)), high) = both(
        size,
        || {
            let low = Converter::new(low)?;
            low.weight.split(number, |upper| low.by_odd.div_rem(upper)).map(|halves| (low, halves))
        },
        || {
            let new = || Converter::new(weigh(high_leaves)?);
            (!are_alike(low_leaves, high_leaves)).then(new).transpose()
        },
    )?;
    let high = high.as_ref().unwrap_or(&low);
    // To save memory, a size of 0 makes `both` run the halves in sequence, so that only one of them
    // holds its large dividends at a time.
    let shared = if unsplit > 0 { 0 } else { size };
    both(shared, || low.convert(remainder, low_leaves), || high.convert(quotient, high_leaves))
        .map(drop)
}

/// The precomputed data for converting a number to the digits of one range of leaves.
struct Converter<N> {
    weights: Weights<N>,
    /// The weight of the whole range.
    weight: Weight<N>,
    /// The odd part of `weight`, with its reciprocal.
    by_odd: Divisor<N>,
}

impl<N: Natural> Converter<N> {
    fn new((weights, weight): (Weights<N>, Weight<N>)) -> Result<Self> {
        Ok(Self { weights, by_odd: Divisor::new(&weight.odd, weight.bit_length())?, weight })
    }

    /// Computes the fraction `(number + ½) / weight`, and reads the digits of the leaves from it.
    fn convert(&self, number: N, leaves: &mut [Leaf]) -> Result<()> {
        if number.shift_right(self.weight.twos) >= self.weight.odd {
            return Err(Error::OutOfRange);
        }
        let scale = self.weight.bit_length() + GUARD_BITS;
        // The braces move each big integer into a temporary, which is freed after its statement.
        let halves = { number }.try_shl(1)?.try_add(&1.into())?;
        let scaled = { halves }.try_shl(scale - 1 - self.weight.twos)?;
        let units = self.by_odd.near_quotient(scaled)?;
        Point { units, scale }.read(&self.weights, leaves)
    }
}

/// The fraction `units / 2^scale`.
struct Point<N> {
    units: N,
    scale: u64,
}

impl<N: Natural> Point<N> {
    /// Sets the digit of each leaf from this fraction, by splitting it recursively.
    fn read(self, weights: &Weights<N>, leaves: &mut [Leaf]) -> Result<()> {
        let Some((weight, low_weights, high_weights)) = weights.split() else {
            if leaves.len() > base_case::LEAVES {
                return self.read(&Weights::with_total(leaves, Half::High)?.0, leaves);
            }
            let aligned = self.units.try_shl(self.scale.wrapping_neg() % 64)?;
            aligned.with_limbs(|limbs| base_case::read_fraction(limbs, self.scale, leaves));
            return Ok(());
        };
        let (low, high) = self.split(weight)?;
        let size = leaves.len();
        let (low_leaves, high_leaves) = leaves.split_at_mut(size / 2);
        both(size, || low.read(low_weights, low_leaves), || high.read(high_weights, high_leaves))
            .map(drop)
    }

    /// Returns the fractions of the low half and of the high half. `weight` is the weight of the
    /// high half.
    fn split(self, weight: &Weight<N>) -> Result<(Self, Self)> {
        let (bits, below_point) = (weight.bit_length(), self.scale - weight.twos);
        let scale = self.scale - bits + 1;
        let units = multiply::middle(&self.units, &weight.odd, below_point - scale..below_point)?;

        // `self` equals `(high + f) / weight`, where `f` is the fraction of the low half, but the
        // high half needs `(high + ½) / weight`. So `(½ − f) / weight` is added. `step` is
        // `1 / weight` and `excess` is `f / weight`, both in the units of the result.
        let step = low((1 << (64 + GUARD_BITS)) / u128::from(leading_word(&weight.odd)));
        let excess = (units.shift_right(scale - 32).low_word() * step) >> 32;
        let high = self.units.shift_right(self.scale - bits - GUARD_BITS);
        let high = high.try_add(&(step / 2).into())?.try_sub(&excess.into())?;
        Ok((Self { units, scale }, Self { units: high, scale: bits + GUARD_BITS }))
    }
}

/// The 64 most significant bits of a number that is not zero, shifted so that the top bit is set.
fn leading_word(number: &impl Natural) -> u64 {
    let word = number.shift_right(number.bit_length().saturating_sub(64)).low_word();
    word << word.leading_zeros()
}
