//! Ranks one mixed-radix value of four to eight `usize` digits with SSE2, with no loop and one
//! branch.
//!
//! Two *windows*, the first four digits and the last four, cover a list of any such length. Every
//! target that compiles this module has SSE2, so the code can be inlined into any caller.

use crate::internal::arch::plain::cast;
use core::arch::x86_64::*;
use core::array::from_fn;

/// The constants for the eight digits of the two windows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(align(16))]
pub struct Windows {
    /// A digit that is in both windows has the weight 0 in the second.
    weights: [[u64; 2]; 4],
    largest: [u16; 8],
}

impl Windows {
    /// Returns `None` unless there are four to eight bounds, each is from 1 to 2^15 − 1, and all
    /// the weights fit 32 bits.
    pub fn new(bounds: &[usize]) -> Option<Self> {
        let second = bounds.len().checked_sub(4).filter(|&start| start <= 4)?;
        let (mut weights, mut largest) = ([0; 8], [0; 8]);
        for (slot, position) in (0..4).chain(second..second + 4).enumerate() {
            let mut later = bounds[position + 1..].iter();
            let weight = later.try_fold(1u32, |all, &it| all.checked_mul(it.try_into().ok()?))?;
            weights[slot] = if slot < 4 || position >= 4 { u64::from(weight) } else { 0 };
            largest[slot] = u16::try_from(i16::try_from(bounds[position]).ok()? - 1).ok()?;
        }
        Some(Self { weights: cast(weights), largest })
    }

    /// Returns the rank, or `None` if a digit is not below its bound. The caller has checked the
    /// number of digits.
    #[inline]
    pub fn rank(&self, digits: &[usize]) -> Option<u64> {
        let (first, last) = (digits.first_chunk::<4>()?, digits.last_chunk::<4>()?);
        let [a, b]: [__m128i; 2] = cast::<[u64; 4], _>(from_fn(|i| first[i] as u64));
        let [c, d]: [__m128i; 2] = cast::<[u64; 4], _>(from_fn(|i| last[i] as u64));
        // SAFETY: the target has SSE2.
        unsafe {
            // Packing saturates, so a digit above 2^15 − 1 gives a `u16` that is at least that.
            let packed = _mm_packs_epi32(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d));
            let excess = _mm_subs_epu16(packed, cast(self.largest));
            let is_valid = _mm_movemask_epi8(_mm_cmpeq_epi16(excess, _mm_setzero_si128())) == 0xFFFF;
            let term = |digits, pair: usize| _mm_mul_epu32(digits, cast(self.weights[pair]));
            let halves = [_mm_add_epi64(term(a, 0), term(b, 1)), _mm_add_epi64(term(c, 2), term(d, 3))];
            let [even, odd]: [u64; 2] = cast(_mm_add_epi64(halves[0], halves[1]));
            is_valid.then_some(even.wrapping_add(odd))
        }
    }
}
