//! Implements [`Vector`] with two registers of AVX2.

use crate::internal::arch::exact::ExactSum;
use crate::internal::arch::plain::{cast, plain};
use crate::internal::arch::vector::{Table, Vector, per_register};
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Avx2([__m256i; 2]);

plain!(Avx2, __m128i, __m256i, __m256, __m256d);

macro_rules! registers {
    (|$i:ident| $register:expr) => {
        Self([{ let $i = 0; $register }, { let $i = 1; $register }])
    };
}

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

impl Vector for Avx2 {
    type DigitSum = ExactSum<Self>;

    #[inline(always)]
    fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
        #[inline(never)]
        fn with_features<R>(work: impl FnOnce() -> R) -> R {
            super::align_the_stack();
            work()
        }
        // SAFETY: this type is reached only after the CPU was checked. See `Kernel`.
        unsafe { with_features(work) }
    }

    #[inline(always)]
    fn from_lanes(lanes: [&[u8; 16]; 4]) -> Self {
        // SAFETY: as for `out_of_line`.
        unsafe { registers!(|i| _mm256_set_m128i(cast(*lanes[2 * i + 1]), cast(*lanes[2 * i]))) }
    }

    #[inline(always)]
    fn to_lanes(self) -> [[u8; 16]; 4] {
        let [low, high] = self.0;
        // SAFETY: as for `out_of_line`.
        unsafe {
            [
                cast(_mm256_castsi256_si128(low)),
                cast(_mm256_extracti128_si256::<1>(low)),
                cast(_mm256_castsi256_si128(high)),
                cast(_mm256_extracti128_si256::<1>(high)),
            ]
        }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: as for `out_of_line`.
        unsafe {
            let any = _mm256_or_si256(self.0[0], self.0[1]);
            _mm256_testz_si256(any, any) == 1
        }
    }

    #[inline(always)]
    fn look_up_u8<const SEGMENTS: usize>(self, table: &Table) -> Self {
        let (mut entries, mut indexes) = (Self::zero(), self);
        for changes in &table.changes[..SEGMENTS] {
            // A negative index gives zero, so the segments above an index add nothing.
            entries = entries.xor(Self::from_lanes([changes; 4]).shuffle_u8(indexes));
            indexes = indexes.sub_u8(Self::splat_u8(16));
        }
        entries
    }

    #[inline(always)]
    fn slide_u64(self, before: Self) -> Self {
        let all = [before.0[1], self.0[0], self.0[1]];
        // SAFETY: as for `out_of_line`.
        unsafe {
            registers!(|i| {
                let between = _mm256_permute2x128_si256::<0x21>(all[i], all[i + 1]);
                _mm256_alignr_epi8::<8>(all[i + 1], between)
            })
        }
    }

    per_register! { splats:
        splat_u8(number: u8) => _mm256_set1_epi8(number.cast_signed());
        splat_u16(number: u16) => _mm256_set1_epi16(number.cast_signed());
        splat_u32(number: u32) => _mm256_set1_epi32(number.cast_signed());
        splat_u64(number: u64) => _mm256_set1_epi64x(number.cast_signed());
    }

    per_register! { zips:
        zip_u8 => _mm256_unpacklo_epi8, _mm256_unpackhi_epi8;
        zip_u16 => _mm256_unpacklo_epi16, _mm256_unpackhi_epi16;
        zip_u32 => _mm256_unpacklo_epi32, _mm256_unpackhi_epi32;
        zip_u64 => _mm256_unpacklo_epi64, _mm256_unpackhi_epi64;
    }

    per_register! {
        and(a, b) => _mm256_and_si256(a, b);
        or(a, b) => _mm256_or_si256(a, b);
        xor(a, b) => _mm256_xor_si256(a, b);

        add_u8(a, b) => _mm256_add_epi8(a, b);
        sub_u8(a, b) => _mm256_sub_epi8(a, b);
        saturating_add_u8(a, b) => _mm256_adds_epu8(a, b);
        saturating_sub_u8(a, b) => _mm256_subs_epu8(a, b);
        min_u8(a, b) => _mm256_min_epu8(a, b);
        max_u8(a, b) => _mm256_max_epu8(a, b);
        equals_u8(a, b) => _mm256_cmpeq_epi8(a, b);
        exceeds_i8(a, b) => _mm256_cmpgt_epi8(a, b);
        select_u8(mask, yes, no) => _mm256_blendv_epi8(no, yes, mask);
        shuffle_u8(a, indexes) => _mm256_shuffle_epi8(a, indexes);
        dot_u8(a, weights) => _mm256_maddubs_epi16(a, weights);

        add_u16(a, b) => _mm256_add_epi16(a, b);
        sub_u16(a, b) => _mm256_sub_epi16(a, b);
        mul_u16(a, b) => _mm256_mullo_epi16(a, b);
        mul_high_u16(a, b) => _mm256_mulhi_epu16(a, b);
        shl_u16(a; bits) => _mm256_sll_epi16(a, _mm_cvtsi32_si128(bits.into()));
        shr_u16(a; bits) => _mm256_srl_epi16(a, _mm_cvtsi32_si128(bits.into()));
        dot_u16(a, weights) => _mm256_madd_epi16(a, weights);

        add_u32(a, b) => _mm256_add_epi32(a, b);
        sub_u32(a, b) => _mm256_sub_epi32(a, b);
        mul_u32(a, b) => _mm256_mullo_epi32(a, b);
        min_u32(a, b) => _mm256_min_epu32(a, b);
        max_u32(a, b) => _mm256_max_epu32(a, b);
        shr_u32(a; bits) => _mm256_srl_epi32(a, _mm_cvtsi32_si128(bits.into()));
        i32_to_f32(a) => _mm256_cvtepi32_ps(a);

        add_u64(a, b) => _mm256_add_epi64(a, b);
        sub_u64(a, b) => _mm256_sub_epi64(a, b);
        mul_halves_u64(a, b) => _mm256_mul_epu32(a, b);
        shl_u64(a; bits) => _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits.into()));
        shr_u64(a; bits) => _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits.into()));

        narrow_u16(low, high) => _mm256_packus_epi16(low, high);
        narrow_u32(low, high) => _mm256_packus_epi32(low, high);
        narrow_u64(low, high) => _mm256_shuffle_ps::<0b10_00_10_00>(low, high);

        add_f64(a, b) => _mm256_add_pd(a, b);
        sub_f64(a, b) => _mm256_sub_pd(a, b);
        mul_f64(a, b) => _mm256_mul_pd(a, b);
        add_product_f64(sum, a, b) => _mm256_fmadd_pd(a, b, sum);
        sub_product_f64(sum, a, b) => _mm256_fnmadd_pd(a, b, sum);
        round_f64(a) => _mm256_round_pd::<NEAREST>(a);
    }
}
