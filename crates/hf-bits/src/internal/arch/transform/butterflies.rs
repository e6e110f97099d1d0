//! The butterflies of the number-theoretic transform, and the multiplication of transformed
//! factors.
//!
//! Each level of the transform splits every block of coefficients in two. Block `j` holds a
//! polynomial modulo `x^n − w²`, where `n` is the length of the block and `w` is twiddle factor `j`
//! (a root of unity). It splits into the blocks `2j` and `2j + 1`, which hold the polynomial modulo
//! `x^(n/2) − w` and `x^(n/2) + w`. The kernels take the index of their first block in the upper
//! half of the transform, where the first level leaves block 1.
//!
//! The splitting stops at *last blocks* of 3, 4, 5 or 7 coefficients, which are multiplied as
//! polynomials. That costs about as much as the omitted levels would, and allows lengths between
//! the powers of two.
//!
//! A residue has the *range* `R` if its absolute value is at most `R` times its prime. Arithmetic
//! is exact up to the range 16.

use super::primes::{FORWARD, INVERSE};
use super::residues::{EXACT, Line, Moduli, STORED, Twiddles};
use crate::internal::arch::exact::{ExactSum, power_of_two};
use crate::internal::arch::{Kernel, Vector};

/// Consecutive blocks of one level. Their number is a power of two and at most 128, and divides
/// the index of the first.
pub(super) struct Blocks<'a> {
    pub(super) lines: &'a mut [Line],
    /// The number of lines in each block.
    pub(super) length: usize,
    pub(super) first: usize,
}

/// Iterates over the two halves of a block in step.
fn halves(block: &mut [Line]) -> impl Iterator<Item = (&mut Line, &mut Line)> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    low.iter_mut().zip(high)
}

/// Iterates over the four quarters of a block in step.
#[inline(always)]
fn quarters(block: &mut [Line]) -> impl Iterator<Item = [&mut Line; 4]> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    a.iter_mut().zip(b).zip(c).zip(d).map(|(((a, b), c), d)| [a, b, c, d])
}

#[inline(always)]
fn sum_and_difference<V: Vector>(a: V, b: V) -> [V; 2] {
    [a.add_f64(b), a.sub_f64(b)]
}

#[inline(always)]
fn stored<V: Vector>(residues: V) -> Line {
    Moduli::of_line().checked(residues, STORED).to()
}

/// Does the second level alone, which is needed if the other levels do not come in pairs. The input
/// has the range 1.01, and the output has the range 2.
pub(super) struct SplitOnce<'a>(pub(super) &'a mut [Line]);

impl Kernel for SplitOnce<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (p, w) = (Moduli::of_line(), Twiddles::<V>::around(&FORWARD, 1).get(1));
        for (a, b) in halves(self.0) {
            let [low, high] = sum_and_difference(V::of(*a), p.times(V::of(*b), w));
            (*a, *b) = (stored(low), stored(high));
        }
    }
}

/// The inverse of [`SplitOnce`], times 2. The input and the output have the range 2.
pub(super) struct JoinOnce<'a>(pub(super) &'a mut [Line]);

impl Kernel for JoinOnce<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (p, w) = (Moduli::of_line(), Twiddles::<V>::around(&INVERSE, 1).get(1));
        for (a, b) in halves(self.0) {
            let [sum, difference] = sum_and_difference(V::of(*a), V::of(*b));
            (*a, *b) = (stored(p.reduced(sum)), stored(p.times(difference, w)));
        }
    }
}

/// Does two levels of the forward transform. The input and the output have the range 2.
pub(super) struct Split<'a>(pub(super) Blocks<'a>);

impl Kernel for Split<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (p, Blocks { lines, length, first }) = (Moduli::<V>::of_line(), self.0);
        let (own, next) =
            (Twiddles::around(&FORWARD, first), Twiddles::around(&FORWARD, 2 * first));
        for (block, j) in lines.chunks_exact_mut(length).zip(first..) {
            let (w, even, odd) = (own.get(j), next.get(2 * j), next.get(2 * j + 1));
            for [a, b, c, d] in quarters(block) {
                // The products have the range 0.711, so `low` and `high` have 1.212.
                let [low_step, high_step] = sum_and_difference(V::of(*b), p.times(V::of(*d), w));
                let [low, high] = sum_and_difference(p.reduced(V::of(*a)), p.times(V::of(*c), w));
                // These products have the range 0.786.
                let low = sum_and_difference(low, p.times(low_step, even));
                let high = sum_and_difference(high, p.times(high_step, odd));
                (*a, *b, *c, *d) =
                    (stored(low[0]), stored(low[1]), stored(high[0]), stored(high[1]));
            }
        }
    }
}

/// The inverse of [`Split`], times 4. The input and the output have the range 2.
pub(super) struct Join<'a>(pub(super) Blocks<'a>);

impl Kernel for Join<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let (p, Blocks { lines, length, first }) = (Moduli::<V>::of_line(), self.0);
        let (own, next) =
            (Twiddles::around(&INVERSE, first), Twiddles::around(&INVERSE, 2 * first));
        for (block, j) in lines.chunks_exact_mut(length).zip(first..) {
            let (w, even, odd) = (own.get(j), next.get(2 * j), next.get(2 * j + 1));
            for [a, b, c, d] in quarters(block) {
                // These four have the range 4, and the products of the steps have 0.922.
                let [low, low_step] = sum_and_difference(V::of(*a), V::of(*b));
                let [high, high_step] = sum_and_difference(V::of(*c), V::of(*d));
                let steps = sum_and_difference(p.times(low_step, even), p.times(high_step, odd));
                let [sum, difference] = sum_and_difference(low, high);
                (*a, *c) = (stored(p.reduced(sum)), stored(p.times(difference, w)));
                (*b, *d) = (stored(steps[0]), stored(p.times(steps[1], w)));
            }
        }
    }
}

/// The matching slices of the spectra that a product reads but does not change.
#[derive(Clone, Copy)]
pub(super) struct Factors<'a> {
    pub(super) factor: &'a [Line],
    /// Two more factors, whose product is added.
    pub(super) other: Option<[&'a [Line]; 2]>,
}

/// Multiplies each last block, of `R` coefficients, by the matching blocks of the factors. The
/// inputs and the output have the range 2.
pub(super) struct Multiply<'a, const R: usize>(pub(super) Blocks<'a>, pub(super) Factors<'a>);

impl<const R: usize> Kernel for Multiply<'_, R> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self(Blocks { lines, first, .. }, Factors { factor, other }) = self;
        let twiddles = Twiddles::<V>::around(&FORWARD, first / 2);
        let mut w = V::zero();
        let blocks = lines.as_chunks_mut::<R>().0.iter_mut().zip(factor.as_chunks::<R>().0);
        for (i, (block, factor)) in blocks.enumerate() {
            w = if i % 2 == 0 { twiddles.get(first / 2 + i / 2) } else { V::zero().sub_f64(w) };
            multiply(block, factor, w);
            if let Some([a, b]) = other {
                let mut product = a.as_chunks::<R>().0[i];
                multiply(&mut product, &b.as_chunks().0[i], w);
                for (sum, term) in block.iter_mut().zip(product) {
                    *sum = stored(V::of(*sum).add_f64(V::of(term)));
                }
            }
        }
    }
}

/// The anchor for a sum of products in `multiply`. The sum is at most `9.6 · p²`, which is below
/// 2^102, and each rounding error has the range 2.001.
pub(super) const ANCHOR: f64 = 1.5 * power_of_two(103);

/// Multiplies `a` by `b` modulo `x^R − w`. The result has the range 0.501.
#[inline(always)]
fn multiply<V: Vector, const R: usize>(a: &mut [Line; R], b: &[Line; R], w: V) {
    let (p, anchor) = (Moduli::<V>::of_line(), V::splat_f64(ANCHOR));
    // These have the ranges 0.501 and 0.711.
    let (mut reduced, mut wrapped) = ([V::zero(); R], [V::zero(); R]);
    for i in 0..R {
        (reduced[i], wrapped[i]) = (p.reduced(V::of(b[i])), p.times(V::of(b[i]), w));
    }
    // Adding −0.0 changes no number, so the compiler leaves that addition out.
    let mut sums = [ExactSum { high: anchor, low: V::splat_f64(-0.0) }; R];
    for k in 0..R {
        for i in 0..R {
            let other = if i <= k { reduced[k - i] } else { wrapped[R + k - i] };
            sums[k] = sums[k].add_product(V::of(a[i]), other);
        }
    }
    for (line, sum) in a.iter_mut().zip(&sums) {
        let total = p.reduced(sum.high.sub_f64(anchor)).add_f64(sum.low);
        *line = p.reduced(p.checked(total, EXACT)).to();
    }
}
