//! Exact arithmetic on integers that are held in vectors of `f64`, and the packing of the results
//! into limbs (64-bit digits). Both ways to multiply big integers use it.
//!
//! The floats from `2^(52 + b)` to `2^(53 + b)` are exactly the multiples of `2^b` in that range,
//! and their bit patterns are consecutive integers. So adding a number to an *anchor* in that range
//! rounds it to a multiple of `2^b`, and the difference of the two bit patterns is that multiple
//! as an integer.

use super::Vector;

/// The anchor for whole numbers of either sign, up to 2^51 in absolute value.
pub(super) const WHOLE: f64 = 1.5 * power_of_two(52);

pub(super) const fn power_of_two(exponent: usize) -> f64 {
    f64::from_bits((1023 + exponent as u64) << 52)
}

/// Converts integers below 2^52 to floats, and multiplies them by `2^exponent`.
#[inline(always)]
pub(super) fn to_floats<V: Vector>(integers: V, exponent: usize) -> V {
    let anchor = V::splat_f64(power_of_two(52 + exponent));
    integers.or(anchor).sub_f64(anchor)
}

/// The number of steps between `anchor` and each of `floats`, as an `i64`.
#[inline(always)]
pub(super) fn steps_from<V: Vector>(anchor: f64, floats: V) -> V {
    floats.sub_u64(V::splat_f64(anchor))
}

/// A sum of products of integers, which is held exactly as `high + low`.
///
/// `high` starts at an anchor, so each product is rounded as it is added. The rounding errors, each
/// at most half a step of the anchor, are added to `low`. The caller must keep `high` within the
/// range of its anchor, and `low` below 2^53.
#[derive(Clone, Copy)]
pub(super) struct ExactSum<V> {
    pub(super) high: V,
    pub(super) low: V,
}

impl<V: Vector> ExactSum<V> {
    /// Adds `a · b`.
    #[inline(always)]
    pub(super) fn add_product(self, a: V, b: V) -> Self {
        let high = self.high.add_product_f64(a, b);
        let error = self.high.sub_f64(high).add_product_f64(a, b);
        Self { high, low: self.low.add_f64(error) }
    }
}

/// Writes the number whose digits in base `2^BITS` are `digit(0)`, `digit(1)`, … to `limbs`, which
/// a whole number of digits must fill. A digit may be negative or too large, and `carry` passes the
/// excess from one digit to the next.
#[inline(always)]
pub(super) fn pack<const BITS: usize, const LIMBS: usize>(
    digit: impl Fn(usize) -> i64,
    carry: &mut i64,
    limbs: &mut [u64; LIMBS],
) {
    let (mut digits, count) = ([0; 17], 64 * LIMBS / BITS);
    for (i, kept) in digits[..count].iter_mut().enumerate() {
        let sum = *carry + digit(i);
        (*kept, *carry) = (sum.cast_unsigned() % (1 << BITS), sum >> BITS);
    }
    for (i, limb) in limbs.iter_mut().enumerate() {
        let (first, shift) = (64 * i / BITS, 64 * i % BITS);
        let above = (digits[first + 1] | digits[first + 2] << BITS) << (BITS - shift);
        *limb = digits[first] >> shift | above;
    }
}

/// Pads up to `LIMBS` limbs with zeros.
#[inline(always)]
pub(super) fn padded<const LIMBS: usize>(limbs: &[u64]) -> [u64; LIMBS] {
    if let Some(whole) = limbs.first_chunk() {
        return *whole;
    }
    let mut padded = [0; LIMBS];
    for (i, limb) in padded.iter_mut().enumerate() {
        *limb = limbs.get(i).copied().unwrap_or(0);
    }
    padded
}
