//! Implements [`Vector`] with one register of AVX-512.
//!
//! Two extensions give it shortcuts. VBMI looks up a table of 64 bytes in one instruction, and IFMA
//! multiplies integers of 52 bits.

use crate::internal::arch::plain::{cast, plain};
use crate::internal::arch::schoolbook::DigitSum;
use crate::internal::arch::vector::{Table, Vector, per_register};
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Avx512([__m512i; 1]);

plain!(Avx512, __m512i, __m512, __m512d);

macro_rules! registers {
    (|$i:ident| $register:expr) => {
        Self([{ let $i = 0; $register }])
    };
}

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

impl Vector for Avx512 {
    type DigitSum = IntegerSum;

    #[inline(always)]
    fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512ifma")]
        #[target_feature(enable = "bmi1,bmi2,popcnt")]
        #[inline(never)]
        fn with_features<R>(work: impl FnOnce() -> R) -> R {
            super::align_the_stack();
            work()
        }
        // SAFETY: this type is reached only after the CPU was checked. See `Kernel`.
        unsafe { with_features(work) }
    }

    #[inline(always)]
    fn from_lanes([a, b, c, d]: [&[u8; 16]; 4]) -> Self {
        // SAFETY: as for `out_of_line`.
        unsafe {
            let low = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(cast(*a)), cast(*b));
            Self([_mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(low, cast(*c)), cast(*d))])
        }
    }

    #[inline(always)]
    fn to_lanes(self) -> [[u8; 16]; 4] {
        let [all] = self.0;
        // SAFETY: as for `out_of_line`.
        unsafe {
            [
                cast(_mm512_castsi512_si128(all)),
                cast(_mm512_extracti32x4_epi32::<1>(all)),
                cast(_mm512_extracti32x4_epi32::<2>(all)),
                cast(_mm512_extracti32x4_epi32::<3>(all)),
            ]
        }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: as for `out_of_line`.
        unsafe { _mm512_test_epi64_mask(self.0[0], self.0[0]) == 0 }
    }

    #[inline(always)]
    fn look_up_u8<const SEGMENTS: usize>(self, table: &Table) -> Self {
        // SAFETY: as for `out_of_line`.
        Self([unsafe { _mm512_permutexvar_epi8(self.0[0], cast(table.entries)) }])
    }

    per_register! { splats:
        splat_u8(number: u8) => _mm512_set1_epi8(number.cast_signed());
        splat_u16(number: u16) => _mm512_set1_epi16(number.cast_signed());
        splat_u32(number: u32) => _mm512_set1_epi32(number.cast_signed());
        splat_u64(number: u64) => _mm512_set1_epi64(number.cast_signed());
    }

    per_register! { zips:
        zip_u8 => _mm512_unpacklo_epi8, _mm512_unpackhi_epi8;
        zip_u16 => _mm512_unpacklo_epi16, _mm512_unpackhi_epi16;
        zip_u32 => _mm512_unpacklo_epi32, _mm512_unpackhi_epi32;
        zip_u64 => _mm512_unpacklo_epi64, _mm512_unpackhi_epi64;
    }

    per_register! {
        and(a, b) => _mm512_and_si512(a, b);
        or(a, b) => _mm512_or_si512(a, b);
        xor(a, b) => _mm512_xor_si512(a, b);

        add_u8(a, b) => _mm512_add_epi8(a, b);
        sub_u8(a, b) => _mm512_sub_epi8(a, b);
        saturating_add_u8(a, b) => _mm512_adds_epu8(a, b);
        saturating_sub_u8(a, b) => _mm512_subs_epu8(a, b);
        min_u8(a, b) => _mm512_min_epu8(a, b);
        max_u8(a, b) => _mm512_max_epu8(a, b);
        equals_u8(a, b) => _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b));
        exceeds_i8(a, b) => _mm512_movm_epi8(_mm512_cmpgt_epi8_mask(a, b));
        select_u8(mask, yes, no) => _mm512_mask_blend_epi8(_mm512_movepi8_mask(mask), no, yes);
        shuffle_u8(a, indexes) => _mm512_shuffle_epi8(a, indexes);
        dot_u8(a, weights) => _mm512_maddubs_epi16(a, weights);

        add_u16(a, b) => _mm512_add_epi16(a, b);
        sub_u16(a, b) => _mm512_sub_epi16(a, b);
        mul_u16(a, b) => _mm512_mullo_epi16(a, b);
        mul_high_u16(a, b) => _mm512_mulhi_epu16(a, b);
        shl_u16(a; bits) => _mm512_sll_epi16(a, _mm_cvtsi32_si128(bits.into()));
        shr_u16(a; bits) => _mm512_srl_epi16(a, _mm_cvtsi32_si128(bits.into()));
        dot_u16(a, weights) => _mm512_madd_epi16(a, weights);

        add_u32(a, b) => _mm512_add_epi32(a, b);
        sub_u32(a, b) => _mm512_sub_epi32(a, b);
        mul_u32(a, b) => _mm512_mullo_epi32(a, b);
        min_u32(a, b) => _mm512_min_epu32(a, b);
        max_u32(a, b) => _mm512_max_epu32(a, b);
        shr_u32(a; bits) => _mm512_srl_epi32(a, _mm_cvtsi32_si128(bits.into()));
        i32_to_f32(a) => _mm512_cvtepi32_ps(a);

        add_u64(a, b) => _mm512_add_epi64(a, b);
        sub_u64(a, b) => _mm512_sub_epi64(a, b);
        mul_halves_u64(a, b) => _mm512_mul_epu32(a, b);
        shl_u64(a; bits) => _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits.into()));
        shr_u64(a; bits) => _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits.into()));
        slide_u64(a, before) => _mm512_alignr_epi64::<7>(a, before);

        narrow_u16(low, high) => _mm512_packus_epi16(low, high);
        narrow_u32(low, high) => _mm512_packus_epi32(low, high);
        narrow_u64(low, high) => _mm512_shuffle_ps::<0b10_00_10_00>(low, high);

        add_f64(a, b) => _mm512_add_pd(a, b);
        sub_f64(a, b) => _mm512_sub_pd(a, b);
        mul_f64(a, b) => _mm512_mul_pd(a, b);
        add_product_f64(sum, a, b) => _mm512_fmadd_pd(a, b, sum);
        sub_product_f64(sum, a, b) => _mm512_fnmadd_pd(a, b, sum);
        round_f64(a) => _mm512_roundscale_pd::<NEAREST>(a);
    }
}

/// The sums of the low and of the high 52 bits of the products.
///
/// Each factor is a digit times 4. A product is then 16 times too large, which puts its bit 48 at
/// position 52, where IFMA splits it.
#[derive(Clone, Copy)]
pub(super) struct IntegerSum([__m512i; 2]);

impl DigitSum<Avx512> for IntegerSum {
    #[inline(always)]
    fn factors(digits: Avx512) -> Avx512 {
        digits.shl_u64(2)
    }

    #[inline(always)]
    fn empty() -> Self {
        Self([Avx512::zero().0[0]; 2])
    }

    #[inline(always)]
    fn plus(self, Avx512([a]): Avx512, Avx512([b]): Avx512) -> Self {
        let [low, high] = self.0;
        // SAFETY: an `Avx512` exists only after the CPU was checked. See `Kernel`.
        unsafe { Self([_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)]) }
    }

    #[inline(always)]
    fn parts(self) -> [Avx512; 2] {
        [Avx512([self.0[0]]).shr_u64(4), Avx512([self.0[1]])]
    }
}
