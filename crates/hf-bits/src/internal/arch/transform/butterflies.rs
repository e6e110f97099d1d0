//! The butterflies of the number-theoretic transform, and the multiplication of transformed
//! factors.
//!
//! Each level of the transform splits every block of coefficients in two. Block `j` holds a
//! polynomial modulo `x^n − w²`, where `n` is the length of the block and `w` is twiddle factor `j`
//! (a root of unity). It splits into the blocks `2j` and `2j + 1`, which hold the polynomial modulo
//! `x^(n/2) − w` and `x^(n/2) + w`.
//!
//! The splitting stops at *last blocks* of 3, 4, 5 or 7 coefficients, which are multiplied as
//! polynomials. That costs about as much as the omitted levels would, and allows lengths between
//! the powers of two.
//!
//! A residue has the *range* `R` if its absolute value is at most `R` times its prime. Arithmetic
//! is exact up to the range 16.

use super::primes::{FORWARD, INVERSE};
use super::residues::{EXACT, Moduli, STORED, Vector};
use core::arch::x86_64::{_mm256_add_pd as add, _mm256_setzero_pd, _mm256_sub_pd as sub};

const P: Moduli = Moduli::ALL;

/// Iterates over the four quarters of a block in step.
fn quarters(block: &mut [Vector]) -> impl Iterator<Item = [&mut Vector; 4]> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    a.iter_mut().zip(b).zip(c).zip(d).map(|(((a, b), c), d)| [a, b, c, d])
}

/// Does the first level alone, which is needed if the number of levels is odd. It doubles the
/// range, and is its own inverse up to a factor of 2.
#[target_feature(enable = "avx2,fma")]
pub(super) fn halve(whole: &mut [Vector]) {
    let (low, high) = whole.split_at_mut(whole.len() / 2);
    for (a, b) in low.iter_mut().zip(high) {
        (*a, *b) = (add(*a, *b), sub(*a, *b));
    }
}

/// Does two levels of the forward transform on each block of `length` coefficients. `first` is the
/// index of the first block. The input and the output have the range 2.
#[target_feature(enable = "avx2,fma")]
pub(super) fn split(blocks: &mut [Vector], length: usize, first: usize) {
    for (block, j) in blocks.chunks_exact_mut(length).zip(first..) {
        let w = P.twiddle(&FORWARD, j);
        let (even, odd) = (P.twiddle(&FORWARD, 2 * j), P.twiddle(&FORWARD, 2 * j + 1));
        for [a, b, c, d] in quarters(block) {
            // `start` has the range 0.501, and `cw` and `dw` have 0.711.
            let (start, cw, dw) = (P.reduced(*a), P.times(*c, w), P.times(*d, w));
            // `low` and `high` have the range 1.212, and the two steps have 0.786.
            let (low, high) = (add(start, cw), sub(start, cw));
            let (low_step, high_step) = (P.times(add(*b, dw), even), P.times(sub(*b, dw), odd));
            *a = P.checked(add(low, low_step), STORED);
            *b = P.checked(sub(low, low_step), STORED);
            *c = P.checked(add(high, high_step), STORED);
            *d = P.checked(sub(high, high_step), STORED);
        }
    }
}

/// The inverse of [`split`], times 4. The input and the output have the range 2.
#[target_feature(enable = "avx2,fma")]
pub(super) fn join(blocks: &mut [Vector], length: usize, first: usize) {
    for (block, j) in blocks.chunks_exact_mut(length).zip(first..) {
        let w = P.twiddle(&INVERSE, j);
        let (even, odd) = (P.twiddle(&INVERSE, 2 * j), P.twiddle(&INVERSE, 2 * j + 1));
        for [a, b, c, d] in quarters(block) {
            // `low` and `high` have the range 4, and the two steps have 0.922.
            let (low, high) = (add(*a, *b), add(*c, *d));
            let (low_step, high_step) = (P.times(sub(*a, *b), even), P.times(sub(*c, *d), odd));
            *a = P.checked(P.reduced(add(low, high)), STORED);
            *b = P.checked(add(low_step, high_step), STORED);
            *c = P.checked(P.times(sub(low, high), w), STORED);
            *d = P.checked(P.times(sub(low_step, high_step), w), STORED);
        }
    }
}

/// Multiplies each last block of `R` coefficients by the matching block of `factor`, and adds the
/// product of the two matching blocks of `other`, if it is given.
///
/// `first` is the index of the first block, and must be even. The inputs have the range 2, and the
/// output has the range 0.501.
#[target_feature(enable = "avx2,fma")]
pub(super) fn multiply<const R: usize>(
    blocks: &mut [Vector],
    factor: &[Vector],
    other: Option<[&[Vector]; 2]>,
    first: usize,
) {
    let zero = _mm256_setzero_pd();
    let mut w = zero;
    let blocks = blocks.as_chunks_mut::<R>().0.iter_mut().zip(factor.as_chunks::<R>().0);
    for (i, (block, factor)) in blocks.enumerate() {
        w = if i % 2 == 0 { P.twiddle(&FORWARD, first / 2 + i / 2) } else { sub(zero, w) };
        *block = if let Some([a, b]) = other {
            let start = product(&a.as_chunks().0[i], &b.as_chunks().0[i], w, None);
            product(block, factor, w, Some(&start))
        } else {
            product(block, factor, w, None)
        };
    }
}

/// Returns `a · b + start` modulo `x^R − w`. Each coefficient is a sum of at most 7 products of
/// range 1.25, so it is exact.
#[target_feature(enable = "avx2,fma")]
#[inline]
fn product<const R: usize>(
    a: &[Vector; R],
    b: &[Vector; R],
    w: Vector,
    start: Option<&[Vector; R]>,
) -> [Vector; R] {
    let (mut wrapped, mut result) = (*b, *a);
    for i in 1..R {
        wrapped[i] = P.times(b[i], w);
    }
    for k in 0..R {
        let mut sum = P.times(a[0], b[k]);
        for i in 1..R {
            sum = add(sum, P.times(a[i], if i <= k { b[k - i] } else { wrapped[R + k - i] }));
        }
        if let Some(start) = start {
            sum = add(sum, start[k]);
        }
        result[k] = P.reduced(P.checked(sum, EXACT));
    }
    result
}
