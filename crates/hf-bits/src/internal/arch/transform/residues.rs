//! Exact modular arithmetic for the number-theoretic transform, with one prime in each lane of a
//! vector of four `f64`.
//!
//! A *residue* is an integer of either sign, which need not be fully reduced. A residue has the
//! *range* `R` if its absolute value is at most `R · p`, where `p` is the prime of its lane. Each
//! prime is below 2^49, so an `f64` holds every integer of range 16 exactly, and every sum within
//! that range is exact. The ranges assume rounding to nearest, as Rust does.

use super::primes::{Lanes, PRIMES, Twiddles, balanced};
use core::arch::x86_64::*;
use core::mem::transmute;

/// The range of each residue in memory, between the steps of a transform.
pub(super) const STORED: f64 = 2.0;

/// The largest range in which sums are exact.
pub(super) const EXACT: f64 = 16.0;

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

pub(super) type Vector = __m256d;

pub(super) const fn vector(lanes: Lanes) -> Vector {
    // SAFETY: both are four `f64`.
    unsafe { transmute(lanes) }
}

/// The prime of each lane, and its reciprocal.
#[derive(Clone, Copy)]
pub(super) struct Moduli {
    p: Vector,
    reciprocal: Vector,
}

impl Moduli {
    pub(super) const ALL: Self = Self::of(PRIMES);

    pub(super) const fn of(primes: [u64; 4]) -> Self {
        const fn float(p: u64) -> f64 {
            balanced(p, u64::MAX)
        }
        let [a, b, c, d] = [float(primes[0]), float(primes[1]), float(primes[2]), float(primes[3])];
        Self { p: vector([a, b, c, d]), reciprocal: vector([1.0 / a, 1.0 / b, 1.0 / c, 1.0 / d]) }
    }

    /// Reduces an integer of at most 2^88 in absolute value to the range 0.501. `times` passes
    /// larger numbers, and states its own range for the result.
    ///
    /// The quotient is rounded twice, so its error is below 2^-12 before it is rounded to an
    /// integer. The remainder is then small, and FMA computes it exactly.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn reduced(self, a: Vector) -> Vector {
        let quotient = _mm256_round_pd::<NEAREST>(_mm256_mul_pd(a, self.reciprocal));
        _mm256_fnmadd_pd(quotient, self.p, a)
    }

    /// Multiplies residues of ranges `A` and `B`, where `A · B` is at most 16. The result has the
    /// range `1/2 + 3AB/16`.
    ///
    /// `high + low` is the exact product. The quotient is at most `AB · p` and is rounded three
    /// times, each with a relative error of 2^-53, which gives the term `3AB/16`. `low` has the
    /// range `AB/16`, so `high` minus the multiple of `p` is within the exact range too.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn times(self, a: Vector, b: Vector) -> Vector {
        let high = _mm256_mul_pd(a, b);
        let low = _mm256_fmsub_pd(a, b, high);
        _mm256_add_pd(self.reduced(high), low)
    }

    /// Converts a residue whose range is less than 1 to its representative in `0..p`.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn least(self, a: Vector) -> Vector {
        let is_negative = _mm256_cmp_pd::<_CMP_LT_OQ>(self.checked(a, 0.99), _mm256_setzero_pd());
        _mm256_add_pd(a, _mm256_and_pd(is_negative, self.p))
    }

    /// Returns the twiddle factor (root of unity) with this index, which has the range 9/16.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn twiddle(self, table: &Twiddles, index: usize) -> Vector {
        let mut twiddle = vector(table[0][index % 256]);
        if index >= 1 << 8 {
            twiddle = self.times(twiddle, vector(table[1][(index >> 8) % 256]));
            if index >= 1 << 16 {
                twiddle = self.times(twiddle, vector(table[2][index >> 16]));
            }
        }
        self.checked(twiddle, 9.0 / 16.0)
    }

    /// Returns `a`. A debug build asserts that it has the given range.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn checked(self, a: Vector, range: f64) -> Vector {
        if cfg!(debug_assertions) {
            let size = _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
            let most = _mm256_mul_pd(self.p, _mm256_set1_pd(range));
            assert!(_mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LE_OQ>(size, most)) == 0b1111);
        }
        a
    }
}
