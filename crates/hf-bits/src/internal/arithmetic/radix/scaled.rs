//! From a number to its digits by multiplying: a scaled remainder tree.
//!
//! A number `x` below a weight is held as the fraction `(x + ½) / weight`. Times the weight of the
//! high half, its whole part is the high half of `x`, and what is left is the fraction of the low
//! half. The ½ keeps every fraction far from a boundary, so no rounding changes a digit.

use super::division::Divisor;
use super::threads::both;
use super::weights::{Half, Weight, Weights, are_alike};
use super::{Leaf, base_case};
use crate::internal::cast::low;
use crate::internal::limbs::low_bits;
use crate::internal::multiply::{self, Products};
use crate::{Error, Natural, Result};

/// Bits of a fraction past those of its weight. Each level of the tree is off by a few units.
const GUARD_BITS: u64 = 30;

/// From so many times the transform's threshold, the levels that scaling shortens repay the two
/// fractions at the top.
const THRESHOLDS: u64 = 12;

/// Without the transform they do from this many leaves, for a type that divides slowly.
const SLOW_LEAVES: usize = 1 << 15;

/// From this many leaves, the weights take hundreds of megabytes. Those of the lowest levels are two
/// fifths of that, and cheap, so they are made again where they are needed.
const THRIFTY_LEAVES: usize = 1 << 21;
const REMADE_LEAVES: usize = 1 << 13;

/// Whether this beats dividing, which gains more from radices that are mostly twos.
pub(super) fn pays<N: Natural>(leaves: &[Leaf]) -> bool {
    let twos = || leaves.iter().map(|leaf| leaf.radix.trailing_zeros() as usize).sum::<usize>();
    let is_long = multiply::pays::<N>(leaves.len() as u64 * 64 / THRESHOLDS)
        || (N::DIVIDES_SLOWLY && leaves.len() >= SLOW_LEAVES);
    is_long && twos() / 32 < leaves.len()
}

/// Sets the digit of each leaf.
pub(super) fn decompose<N: Natural>(number: &N, leaves: &mut [Leaf]) -> Result<()> {
    // In a fixed base, the parts share their weights.
    let is_thrifty = leaves.len() >= THRIFTY_LEAVES && leaves[0].radix != leaves[1].radix;
    decompose_keeping(if is_thrifty { REMADE_LEAVES } else { 0 }, number, leaves)
}

/// The same, where a part of up to `unsplit` leaves makes its own weights.
pub fn decompose_keeping<N: Natural>(
    unsplit: usize,
    number: &N,
    leaves: &mut [Leaf],
) -> Result<()> {
    let weigh =
        |leaves: &[Leaf]| Weights::down_to(unsplit.max(base_case::LEAVES), leaves, Half::High);
    // One true division, and then a fraction for each half, cost less than a fraction of the whole.
    // It has no sibling, so the high half's weights are made beside it.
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
    // Where memory is short, only one half holds its long dividends at a time.
    let shared = if unsplit > 0 { 0 } else { size };
    both(shared, || low.convert(remainder, low_leaves), || high.convert(quotient, high_leaves))
        .map(drop)
}

/// All that the digits of some leaves take.
struct Converter<N> {
    weights: Weights<N>,
    weight: Weight<N>,
    by_odd: Divisor<N>,
}

impl<N: Natural> Converter<N> {
    fn new((weights, weight): (Weights<N>, Weight<N>)) -> Result<Self> {
        Ok(Self { weights, by_odd: Divisor::new(&weight.odd, weight.bit_length())?, weight })
    }

    fn convert(&self, number: N, leaves: &mut [Leaf]) -> Result<()> {
        if number.shift_right(self.weight.twos) >= self.weight.odd {
            return Err(Error::OutOfRange);
        }
        let scale = self.weight.bit_length() + GUARD_BITS;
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

    /// The fractions of the low half and of the high one, which has this `weight`.
    fn split(self, weight: &Weight<N>) -> Result<(Self, Self)> {
        let (bits, below_point) = (weight.bit_length(), self.scale - weight.twos);
        let fraction = low_bits(&self.units, below_point)?;
        // Only the middle of the product is kept. Its top wraps to the bottom, under the last unit.
        let product = match Products::new::<N>(below_point + GUARD_BITS, weight.odd.bit_length()) {
            Some(products) => products.wrapped(&fraction, &weight.odd)?,
            None => fraction.try_mul(&weight.odd)?,
        };
        let scale = self.scale - bits + 1;
        let units = low_bits(&{ product }.shift_right(below_point - scale), scale)?;

        // The high half has the low one's fraction where it should have ½.
        let step = low((1 << (64 + GUARD_BITS)) / u128::from(leading_word(&weight.odd)));
        let excess = (units.shift_right(scale - 32).low_word() * step) >> 32;
        let high = self.units.shift_right(self.scale - bits - GUARD_BITS);
        let high = high.try_add(&(step / 2).into())?.try_sub(&excess.into())?;
        Ok((Self { units, scale }, Self { units: high, scale: bits + GUARD_BITS }))
    }
}

/// The first 64 bits of a number that is not zero.
fn leading_word(number: &impl Natural) -> u64 {
    let word = number.shift_right(number.bit_length().saturating_sub(64)).low_word();
    word << word.leading_zeros()
}
