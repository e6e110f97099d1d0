//! The first and last steps of multiplication by the number-theoretic transform: converting between
//! the limbs (64-bit digits) of a big integer and the coefficients of a polynomial.
//!
//! A coefficient has `W` bytes, so eight coefficients make a *group* of exactly `W` limbs. `read`
//! reduces each coefficient modulo four primes, one in each lane of a vector. `write` recovers each
//! coefficient from its residues by Garner's algorithm for the Chinese remainder theorem, and
//! propagates the carries.
//!
//! A residue has the *range* `R` if its absolute value is at most `R` times its prime.

use super::primes::{GARNER, PRIMES, SCALES};
use super::residues::{Moduli, STORED, Vector, vector};
use crate::internal::cast::{high, low};
use core::arch::x86_64::*;
use core::mem::MaybeUninit;

/// The bit pattern of the `f64` 2^52. Adding an integer below 2^52 to that float puts the integer
/// in the low 52 bits unchanged, which converts between integers and floats.
const WHOLE: i64 = (1023 + 52) << 52;

/// The number of groups that `write` processes at a time. Each stage has its own loop over them, so
/// that no instruction waits for the result of the previous stage.
const ROUND: usize = 8;

/// Cuts `limbs` into coefficients, and stores their residues, which have the range 0.503. It
/// initialises all of `residues`, with zeros after the last limb.
#[target_feature(enable = "avx2,fma")]
pub(super) fn read<const W: usize>(limbs: &[u64], residues: &mut [MaybeUninit<Vector>]) {
    let (groups, rest) = limbs.as_chunks::<W>();
    let mut last = [0; W];
    last[..rest.len()].copy_from_slice(rest);
    let mut done = 0;
    for (group, residues) in groups.iter().chain([&last]).zip(residues.as_chunks_mut::<8>().0) {
        for (i, residue) in residues.iter_mut().enumerate() {
            // SAFETY: the group has `8 · W` bytes, and `W` is at least 8.
            let [start, end] = unsafe {
                let bytes = group.as_ptr().cast::<[u8; 8]>().byte_add(i * W);
                [bytes.read(), bytes.byte_add(W - 8).read()]
            };
            residue.write(residue_of::<W>(i64::from_le_bytes(start), i64::from_le_bytes(end)));
        }
        done += 8;
    }
    residues[done..].fill(MaybeUninit::new(_mm256_setzero_pd()));
}

/// Computes the residues of one coefficient from its first eight bytes, `start`, and its last eight
/// bytes, `end`. The low 40 bits and the remaining bits are each converted to an `f64`.
#[target_feature(enable = "avx2,fma")]
#[inline]
fn residue_of<const W: usize>(start: i64, end: i64) -> Vector {
    let float = |bits, exponent| {
        let exponent = _mm256_set1_epi64x(exponent);
        let marked = _mm256_castsi256_pd(_mm256_or_si256(bits, exponent));
        _mm256_sub_pd(marked, _mm256_castsi256_pd(exponent))
    };
    let lower = _mm256_and_si256(_mm256_set1_epi64x(start), _mm256_set1_epi64x((1 << 40) - 1));
    let unwanted = _mm_set_epi64x(0, (104 - 8 * W as u64).cast_signed());
    let upper = _mm256_srl_epi64(_mm256_set1_epi64x(end), unwanted);
    _mm256_add_pd(Moduli::ALL.reduced(float(upper, WHOLE + (40 << 52))), float(lower, WHOLE))
}

/// Recovers the coefficients from `residues`, adds them up into `limbs`, and returns the carry out
/// of the last group.
///
/// The residues have the range 4, and the inverse transform has left them `2^levels` times too
/// large.
#[target_feature(enable = "avx2,fma")]
pub(super) fn write<const W: usize>(residues: &[Vector], levels: u32, limbs: &mut [u64]) -> u128 {
    let scale = vector(SCALES[levels as usize]);
    let (mut digits, mut carry) = ([[_mm256_setzero_pd(); 4]; 2 * ROUND], 0);
    for (residues, limbs) in residues.chunks(8 * ROUND).zip(limbs.chunks_mut(W * ROUND)) {
        let digits = &mut digits[..residues.len() / 4];
        for (four, digits) in residues.as_chunks().0.iter().zip(&mut *digits) {
            *digits = by_prime(four, scale);
        }
        find_digits::<0>(digits);
        find_digits::<1>(digits);
        find_digits::<2>(digits);
        find_digits::<3>(digits);
        for digit in digits.as_flattened_mut() {
            let whole = _mm256_castsi256_pd(_mm256_set1_epi64x(WHOLE));
            *digit = _mm256_xor_pd(_mm256_add_pd(*digit, whole), whole);
        }
        for (group, digits) in limbs.as_chunks_mut::<W>().0.iter_mut().zip(digits.as_chunks().0) {
            // SAFETY: every bit pattern is a valid `u64`, and the two types have the same size.
            let words = unsafe { &*core::ptr::from_ref::<[[Vector; 4]; 2]>(digits).cast() };
            carry = add_up(words, carry, group);
        }
    }
    carry
}

/// Multiplies four coefficients by `scale` and transposes them, so that entry `i` of the result
/// holds all four modulo prime `i`. The result has the range 0.875.
#[target_feature(enable = "avx2,fma")]
#[inline]
fn by_prime(four: &[Vector; 4], scale: Vector) -> [Vector; 4] {
    let scaled = |i: usize| Moduli::ALL.times(Moduli::ALL.checked(four[i], 2.0 * STORED), scale);
    let (a, b, c, d) = (scaled(0), scaled(1), scaled(2), scaled(3));
    let (ab_even, ab_odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
    let (cd_even, cd_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
    [
        _mm256_permute2f128_pd::<0x20>(ab_even, cd_even),
        _mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd),
        _mm256_permute2f128_pd::<0x31>(ab_even, cd_even),
        _mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd),
    ]
}

/// Step `I` of Garner's algorithm. In each element of `all`, it replaces the residues modulo prime
/// `I` with digit `I` of the coefficients, in the mixed radix whose radices are the primes.
#[target_feature(enable = "avx2,fma")]
#[inline]
fn find_digits<const I: usize>(all: &mut [[Vector; 4]]) {
    let prime = const { Moduli::of([PRIMES[I]; 4]) };
    for digits in all {
        // Relative to this prime, an earlier digit has the range 1.001, and its product with the
        // ratio has the range 0.6.
        let mut digit = digits[I];
        for (&earlier, &ratio) in digits[..I].iter().zip(&GARNER[I]) {
            digit = _mm256_sub_pd(digit, prime.times(earlier, _mm256_set1_pd(ratio)));
        }
        digits[I] = prime.least(if I == 0 { digit } else { prime.reduced(digit) });
    }
}

/// Adds eight coefficients and `carry` into one group of limbs, and returns the new carry.
///
/// `digits[h][i][c]` is mixed-radix digit `i` of coefficient `4h + c`. A coefficient is below
/// 2^196, so a carry is below 2^117.
#[inline]
fn add_up<const W: usize>(
    digits: &[[[u64; 4]; 4]; 2],
    mut carry: u128,
    group: &mut [u64; W],
) -> u128 {
    const FIRST_TWO: u128 = PRIMES[0] as u128 * PRIMES[1] as u128;

    let mut limbs = [0; 13];
    let mut place = |i: usize| {
        let digit = |radix: usize| u128::from(digits[i / 4][radix][i % 4]);
        let lower = digit(0) + digit(1) * u128::from(PRIMES[0]) + carry;
        let (sum, top) =
            (digit(2) + digit(3) * u128::from(PRIMES[2])).carrying_mul(FIRST_TWO, lower);
        carry = sum >> (8 * W) | top << (128 - 8 * W);
        let (kept, limb, shift) = (sum & ((1 << (8 * W)) - 1), i * W / 8, i * W % 8 * 8);
        limbs[limb] |= low(kept << shift);
        limbs[limb + 1] |= high(kept << shift);
        limbs[limb + 2] |= high(kept >> (64 - shift));
    };
    // The loop is written out, so that every shift is a constant.
    _ = [place(0), place(1), place(2), place(3), place(4), place(5), place(6), place(7)];
    group.copy_from_slice(&limbs[..W]);
    carry
}
