//! Exact arithmetic modulo a prime in each lane of a vector of `f64`.
//!
//! A residue is a whole number of either sign. Ranges are in multiples of its prime `p`, which is
//! below 2^49, so every whole number up to 16 is exact, and with it every sum in that range. The ranges
//! assume rounding to nearest, as Rust does.

use super::primes::{Lanes, PRIMES, Twiddles, balanced};
use core::arch::x86_64::*;
use core::mem::transmute;

/// The range of each residue in memory, between the steps of a transform.
pub(super) const STORED: f64 = 2.0;

/// Up to here, sums are exact.
pub(super) const EXACT: f64 = 16.0;

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

pub(super) type Vector = __m256d;

pub(super) const fn vector(lanes: Lanes) -> Vector {
    // SAFETY: both are four `f64`.
    unsafe { transmute(lanes) }
}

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

    /// Takes a whole number of up to 2^88, and gives 0.501. `times` passes more, and has its own range.
    ///
    /// The quotient has two roundings, so it is off by under 2^-12 before it is made whole. What it
    /// leaves is then small, and FMA gives that exactly.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn reduced(self, a: Vector) -> Vector {
        let quotient = _mm256_round_pd::<NEAREST>(_mm256_mul_pd(a, self.reciprocal));
        _mm256_fnmadd_pd(quotient, self.p, a)
    }

    /// Takes `A` and `B`, with `AB` up to 16, and gives `1/2 + 3AB/16`.
    ///
    /// `high + low` is the product, exactly. The quotient has three roundings of 2^-53 each, on a
    /// value of up to `AB · p`, which is that `3AB/16`. `low` is at most `AB/16`, so `high` less the
    /// multiple is in the exact range too.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn times(self, a: Vector, b: Vector) -> Vector {
        let high = _mm256_mul_pd(a, b);
        let low = _mm256_fmsub_pd(a, b, high);
        _mm256_add_pd(self.reduced(high), low)
    }

    /// Takes less than 1, and gives the residue from 0 up.
    #[target_feature(enable = "avx2,fma")]
    #[inline]
    pub(super) fn least(self, a: Vector) -> Vector {
        let is_negative = _mm256_cmp_pd::<_CMP_LT_OQ>(self.checked(a, 0.99), _mm256_setzero_pd());
        _mm256_add_pd(a, _mm256_and_pd(is_negative, self.p))
    }

    /// Gives 9/16.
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

    /// A debug build asserts that `a` is in this range.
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
