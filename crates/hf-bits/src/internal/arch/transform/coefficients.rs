//! The first and last steps of multiplication by the number-theoretic transform: converting between
//! the limbs (64-bit digits) of a big integer and the coefficients of a polynomial. Each also does
//! the first level of its transform.
//!
//! A coefficient has `W` bytes, so eight coefficients make a *group* of exactly `W` limbs. [`Read`]
//! reduces each coefficient modulo four primes. [`Write`] recovers each coefficient from its
//! residues by the Chinese remainder theorem, and propagates the carries.
//!
//! A residue has the *range* `R` if its absolute value is at most `R` times its prime.

use super::primes::{RECIPROCALS, Remainders, SCALES};
use super::residues::{Line, Moduli, STORED, lanes_of};
use crate::internal::arch::exact::{
    self, ExactSum, WHOLE, padded, power_of_two, steps_from, to_floats,
};
use crate::internal::arch::plain::view;
use crate::internal::arch::{Kernel, Vector};
use crate::internal::plan::Narrow;
use core::mem::MaybeUninit;

/// The number of groups that [`Write`] processes at a time. Each of its stages has its own loop
/// over them, because one long chain of dependent instructions would fill the CPU's scheduler.
const ROUND: usize = 8;

/// Cuts `limbs` into coefficients, and initialises all of `lines` with their residues, which have
/// the range 1.01.
pub(super) struct Read<'a, const W: usize> {
    pub(super) limbs: &'a [u64],
    pub(super) lines: &'a mut [MaybeUninit<Line>],
}

impl<const W: usize> Kernel for Read<'_, W> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (groups, rest) = self.limbs.as_chunks::<W>();
        let last = [padded::<W>(rest)];
        let group = |place: usize| groups.get(place).or(last.get(place.wrapping_sub(groups.len())));
        let (half, signs) = (self.lines.len() / 8, V::of([[1.0; 4], [-1.0; 4]]));
        let (eights, []) = self.lines.as_chunks_mut::<8>() else { unreachable!() };
        for (place, lines) in eights.iter_mut().enumerate() {
            // A coefficient of the low part goes into both halves unchanged. One of the high part
            // is added to the lower half, and subtracted from the upper half.
            match (group(place), group(half + place)) {
                (None, _) => lines.fill(MaybeUninit::new(V::zero().to())),
                (Some(low), None) => {
                    for (i, line) in lines.iter_mut().enumerate() {
                        line.write(residues_of::<V, W>(low, i).to());
                    }
                }
                (Some(low), Some(high)) => {
                    for (i, line) in lines.iter_mut().enumerate() {
                        let high = residues_of::<V, W>(high, i);
                        line.write(residues_of::<V, W>(low, i).add_product_f64(high, signs).to());
                    }
                }
            }
        }
    }
}

/// The residues of coefficient `i` of a group, in both halves of a line. They have the range 0.503.
///
/// The low 40 bits come from the first eight bytes of the coefficient, and the others from its last
/// eight bytes.
#[inline(always)]
fn residues_of<V: Vector, const W: usize>(group: &[u64; W], i: usize) -> V {
    let word = |start: usize| u64::from_le_bytes(view(group)[W * i + start..].as_chunks().0[0]);
    let lower = V::splat_u64(word(0)).and(V::splat_u64((1 << 40) - 1));
    let upper = V::splat_u64(word(W - 8)).shr_u64(u8::truncated(104 - 8 * W as u64));
    Moduli::of_line().reduced(to_floats(upper, 40)).add_f64(to_floats(lower, 0))
}

/// Recovers the coefficients from group `first` on, adds them up into `limbs`, and returns the
/// carry out of the last limb. `BITS` is half of a coefficient, which is `4 · W`.
///
/// The residues have the range 2, and are `2^levels` times too large once the first level is
/// undone.
pub(super) struct Write<'a, const W: usize, const BITS: usize> {
    pub(super) lines: &'a [Line],
    pub(super) levels: u32,
    pub(super) first: usize,
    pub(super) limbs: &'a mut [u64],
}

impl<const W: usize, const BITS: usize> Kernel for Write<'_, W, BITS> {
    type Output = u128;

    #[inline(always)]
    fn run<V: Vector>(self) -> u128 {
        let (groups, scales) = (self.lines.as_chunks::<8>().0, &SCALES[self.levels as usize]);
        // A coefficient has five digits, but the next one starts two digits later. These are the
        // digits that are still to be added to later coefficients.
        let ([mut second, mut third, mut fourth], mut carry) = ([V::zero(); 3], 0);
        let (mut shares, mut pairs) = ([[V::zero(); 4]; ROUND], [[[0i64; 8]; 2]; ROUND]);
        let rounds = self.limbs.as_chunks_mut::<W>().0.chunks_mut(ROUND);
        for (limbs, first) in rounds.zip((self.first..).step_by(ROUND)) {
            for (shares, group) in shares[..limbs.len()].iter_mut().zip(first..) {
                let (lines, sign) = match groups.get(group) {
                    Some(lines) => (lines, 1.0),
                    None => (&groups[group - groups.len()], -1.0),
                };
                *shares = shares_of(lines, sign, scales);
            }
            for (shares, pairs) in shares[..limbs.len()].iter().zip(&mut pairs) {
                let digits = digits_of::<V, BITS>(shares);
                let overlapped = digits[2].add_u64(digits[4].slide_u64(fourth));
                pairs[0] = digits[0].add_u64(overlapped.slide_u64(second)).to();
                pairs[1] = digits[1].add_u64(digits[3].slide_u64(third)).to();
                [second, third, fourth] = [overlapped, digits[3], digits[4]];
            }
            for (limbs, pairs) in limbs.iter_mut().zip(&pairs) {
                exact::pack::<BITS, W>(|i| pairs[i % 2][i / 2], &mut carry, limbs);
            }
        }
        // A coefficient is below 2^196, so this is below 2^117.
        let last = |digits: V| i128::from(digits.to::<[i64; 8]>()[7]);
        let above = last(second) + ((last(third) + (last(fourth) << BITS)) << BITS);
        (i128::from(carry) + above).cast_unsigned()
    }
}

/// Undoes the first level for eight lines, by adding the upper half times `sign` to the lower half.
/// Entry `i` of the result holds the *shares* of the eight coefficients for prime `i`, which are
/// their residues times its scale. They have the range 0.875.
#[inline(always)]
fn shares_of<V: Vector>(lines: &[Line; 8], sign: f64, scales: &[f64; 4]) -> [V; 4] {
    let [a, b, c, d, e, f, g, h] = lines;
    let (mut residues, sign) = ([V::zero(); 4], V::splat_f64(sign));
    for (lane, two_primes) in residues.as_chunks_mut().0.iter_mut().enumerate() {
        let (even, odd) = ([a, c, e, g], [b, d, f, h]);
        let even = lanes_of::<V>(even, lane).add_product_f64(lanes_of(even, lane + 2), sign);
        let odd = lanes_of::<V>(odd, lane).add_product_f64(lanes_of(odd, lane + 2), sign);
        *two_primes = even.zip_u64(odd);
    }
    for (i, residues) in residues.iter_mut().enumerate() {
        let p = Moduli::<V>::only(i);
        *residues = p.times(p.checked(*residues, 2.0 * STORED), V::splat_f64(scales[i]));
    }
    residues
}

/// Recovers eight coefficients from their shares, as five digits in base `2^BITS`. The digits are
/// `i64`s, and have not been carried.
///
/// Let `M` be the product of the primes. A coefficient is the sum of `share[i] · M / p[i]`, less a
/// multiple of `M`. A coefficient is from 0 to about
/// `M / 2`, so that multiple is the sum of `share[i] / p[i]`, less a quarter, rounded.
#[inline(always)]
fn digits_of<V: Vector, const BITS: usize>(shares: &[V; 4]) -> [V; 5] {
    let Remainders { whole, cofactors } = const { &Remainders::in_digits(BITS) };
    let mut multiple = V::splat_f64(-0.25);
    for (&share, reciprocal) in shares.iter().zip(RECIPROCALS) {
        multiple = multiple.add_product_f64(share, V::splat_f64(reciprocal));
    }
    let (multiple, anchor) = (multiple.round_f64(), 1.5 * power_of_two(52 + BITS));
    let (mut digits, mut from_below) = ([V::zero(); 5], V::zero());
    for (place, digit) in digits.iter_mut().enumerate() {
        let low = V::splat_f64(WHOLE).sub_product_f64(multiple, V::splat_f64(whole[place]));
        let mut sum = ExactSum { high: V::splat_f64(anchor), low };
        if let Some(cofactors) = cofactors.get(place) {
            for (&share, &cofactor) in shares.iter().zip(cofactors) {
                sum = sum.add_product(share, V::splat_f64(cofactor));
            }
        }
        *digit = steps_from(WHOLE, sum.low).add_u64(from_below);
        from_below = steps_from(anchor, sum.high);
    }
    digits
}
