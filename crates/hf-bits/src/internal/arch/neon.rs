//! Implements [`Vector`] with four registers of NEON, the vector instructions of 64-bit Arm CPUs.
//!
//! This module is compiled only for targets that guarantee NEON, so nothing has to be detected.
#![allow(clippy::wildcard_imports, reason = "the intrinsics are many, and all prefixed")]

use super::exact::ExactSum;
use super::paths;
use super::plain::{cast, plain};
use super::vector::{Kernel, Table, Vector, per_register};
use core::arch::aarch64::*;

const NEON: u8 = 1;

pub(super) const PATHS: [(&str, u8); 2] = [("portable", 0), ("neon", NEON)];

pub(super) fn supported() -> u8 {
    NEON
}

/// Proof that NEON is in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(());

impl Vectors {
    /// Returns the proof, or `None` if a test has turned NEON off.
    #[inline]
    pub fn get() -> Option<Self> {
        paths::has(NEON).then_some(Self(()))
    }

    /// Whether to multiply a factor of this size, if it is above the backend's threshold.
    ///
    /// The size is an estimate. From there on, AVX2 is about twice as fast as GMP, and the
    /// registers of NEON are half as wide.
    #[inline]
    pub fn multiplies(self, bits: u64) -> bool {
        bits >= 1 << 15
    }

    /// Runs `kernel` on NEON.
    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        super::vector::run_on::<Neon, K>(kernel)
    }

    /// Runs plain Rust code, which the compiler may already vectorise on this target.
    #[inline]
    pub fn recompiled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Neon([uint8x16_t; 4]);

plain!(Neon, uint8x16_t, uint16x8_t, uint32x4_t, uint64x2_t, int8x16_t, int32x4_t);
plain!(float32x4_t, float64x2_t);

macro_rules! registers {
    (|$i:ident| $register:expr) => {
        Self([
            { let $i = 0; $register },
            { let $i = 1; $register },
            { let $i = 2; $register },
            { let $i = 3; $register },
        ])
    };
}

impl Vector for Neon {
    type DigitSum = ExactSum<Self>;

    #[inline(never)]
    fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn from_lanes(lanes: [&[u8; 16]; 4]) -> Self {
        registers!(|i| cast(*lanes[i]))
    }

    #[inline(always)]
    fn to_lanes(self) -> [[u8; 16]; 4] {
        cast(self)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        let [a, b, c, d] = self.0;
        // SAFETY: the target has NEON.
        unsafe { vmaxvq_u32(cast(vorrq_u8(vorrq_u8(a, b), vorrq_u8(c, d)))) == 0 }
    }

    #[inline(always)]
    fn look_up_u8<const SEGMENTS: usize>(self, table: &Table) -> Self {
        let [a, b, c, d] = cast(table.entries);
        // SAFETY: the target has NEON.
        unsafe {
            registers!(|i| match SEGMENTS {
                1 => vqtbl1q_u8(a, self.0[i]),
                2 => vqtbl2q_u8(uint8x16x2_t(a, b), self.0[i]),
                3 => vqtbl3q_u8(uint8x16x3_t(a, b, c), self.0[i]),
                _ => vqtbl4q_u8(uint8x16x4_t(a, b, c, d), self.0[i]),
            })
        }
    }

    #[inline(always)]
    fn slide_u64(self, before: Self) -> Self {
        let all = [before.0[3], self.0[0], self.0[1], self.0[2], self.0[3]];
        // SAFETY: the target has NEON.
        unsafe { registers!(|i| vextq_u8::<8>(all[i], all[i + 1])) }
    }

    per_register! { splats:
        splat_u8(number: u8) => vdupq_n_u8(number);
        splat_u16(number: u16) => vdupq_n_u16(number);
        splat_u32(number: u32) => vdupq_n_u32(number);
        splat_u64(number: u64) => vdupq_n_u64(number);
    }

    per_register! { zips:
        zip_u8 => vzip1q_u8, vzip2q_u8;
        zip_u16 => vzip1q_u16, vzip2q_u16;
        zip_u32 => vzip1q_u32, vzip2q_u32;
        zip_u64 => vzip1q_u64, vzip2q_u64;
    }

    // NEON shifts to the right by shifting left by a negative amount.
    per_register! {
        and(a, b) => vandq_u8(a, b);
        or(a, b) => vorrq_u8(a, b);
        xor(a, b) => veorq_u8(a, b);

        add_u8(a, b) => vaddq_u8(a, b);
        sub_u8(a, b) => vsubq_u8(a, b);
        saturating_add_u8(a, b) => vqaddq_u8(a, b);
        saturating_sub_u8(a, b) => vqsubq_u8(a, b);
        min_u8(a, b) => vminq_u8(a, b);
        max_u8(a, b) => vmaxq_u8(a, b);
        equals_u8(a, b) => vceqq_u8(a, b);
        exceeds_i8(a, b) => vcgtq_s8(a, b);
        select_u8(mask, yes, no) => vbslq_u8(mask, yes, no);
        shuffle_u8(a, indexes) => vqtbl1q_u8(a, vandq_u8(indexes, vdupq_n_u8(0x8F)));
        dot_u8(a, b) => vpaddq_u16(vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b));

        add_u16(a, b) => vaddq_u16(a, b);
        sub_u16(a, b) => vsubq_u16(a, b);
        mul_u16(a, b) => vmulq_u16(a, b);
        mul_high_u16(a, b) =>
            vuzp2q_u16(cast(vmull_u16(vget_low_u16(a), vget_low_u16(b))), cast(vmull_high_u16(a, b)));
        shl_u16(a; bits) => vshlq_u16(a, vdupq_n_s16(bits.into()));
        shr_u16(a; bits) => vshlq_u16(a, vdupq_n_s16(-i16::from(bits)));
        dot_u16(a, b) =>
            vpaddq_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b));

        add_u32(a, b) => vaddq_u32(a, b);
        sub_u32(a, b) => vsubq_u32(a, b);
        mul_u32(a, b) => vmulq_u32(a, b);
        min_u32(a, b) => vminq_u32(a, b);
        max_u32(a, b) => vmaxq_u32(a, b);
        shr_u32(a; bits) => vshlq_u32(a, vdupq_n_s32(-i32::from(bits)));
        i32_to_f32(a) => vcvtq_f32_s32(a);

        add_u64(a, b) => vaddq_u64(a, b);
        sub_u64(a, b) => vsubq_u64(a, b);
        mul_halves_u64(a, b) => vmull_u32(vmovn_u64(a), vmovn_u64(b));
        shl_u64(a; bits) => vshlq_u64(a, vdupq_n_s64(bits.into()));
        shr_u64(a; bits) => vshlq_u64(a, vdupq_n_s64(-i64::from(bits)));

        narrow_u16(low, high) => vqmovn_high_u16(vqmovn_u16(low), high);
        narrow_u32(low, high) => vuzp1q_u16(low, high);
        narrow_u64(low, high) => vuzp1q_u32(low, high);

        add_f64(a, b) => vaddq_f64(a, b);
        sub_f64(a, b) => vsubq_f64(a, b);
        mul_f64(a, b) => vmulq_f64(a, b);
        add_product_f64(sum, a, b) => vfmaq_f64(sum, a, b);
        sub_product_f64(sum, a, b) => vfmsq_f64(sum, a, b);
        round_f64(a) => vrndnq_f64(a);
    }
}
