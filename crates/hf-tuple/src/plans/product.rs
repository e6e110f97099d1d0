//! The plan that `MixedRadix::prepare` builds, for ranks that fit a `u64`.
//!
//! Ranking adds up each digit times its precomputed weight. The fast path of unranking needs no
//! division: it turns the rank into the fixed-point fraction `rank / count`, and multiplies that by
//! each bound in turn. The integer part of each product is the next digit. When the fast path
//! (`quick_unrank`) declines, `unrank` divides instead.

use crate::MixedRadix;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use hf_bits::internal::arch::FewDigits;
use hf_bits::internal::arch::blocks::{Radices, rank_blocks, unrank_blocks};
use hf_bits::internal::plan::{Narrow, Plan, Planned, SharedSlice, rank_as_indexes};
use hf_bits::internal::radix::{Fraction, Reciprocal};
use hf_bits::{Limits, Result};

/// One position of the list of digits.
#[derive(Clone, Copy, Debug)]
struct Place {
    bound: u64,
    /// The product of the bounds after this position.
    weight: u64,
}

#[derive(Clone, Debug, Default)]
pub struct ProductPlan {
    places: SharedSlice<Place>,
    /// The reciprocal of the count. `None` if the count is too large for a 64-bit fraction.
    reciprocal: Option<Reciprocal>,
    largest_digit: u64,
    /// The vector kernel for batches, if the CPU and the bounds allow it.
    blocks: Option<Radices>,
    /// The vector kernel for one value of up to eight digits.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    few: FewDigits,
}

impl Planned for MixedRadix {
    type Plan = ProductPlan;

    fn length(&self) -> usize {
        self.bounds().len()
    }

    fn plan(&self, last: u64, _: &Limits) -> ProductPlan {
        let bounds = self.bounds().iter().map(|&bound| bound as u64);
        // A weight wraps to 0 if it is 2^64. That happens only where the list starts with bounds of
        // 1, and it is harmless because the digits there are always 0.
        let place = |above: &mut u64, bound| {
            *above /= bound;
            Some(Place { bound, weight: above.wrapping_add(1) })
        };
        ProductPlan {
            places: bounds.clone().scan(last, place).collect(),
            reciprocal: Reciprocal::new(last),
            largest_digit: bounds.clone().max().map_or(0, |bound| bound - 1),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            few: FewDigits::new(self.bounds()).unwrap_or_default(),
            blocks: Radices::new(bounds, last),
        }
    }

    fn rank_words(&self, digits: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, digits, limits)
    }
}

impl ProductPlan {
    /// Returns `rank / count` as a fraction. Returns `None` if `length` is wrong, if some digit
    /// might not fit `E`, or if the count has no reciprocal.
    #[inline(always)]
    fn fraction<E: Narrow>(&self, rank: u64, length: usize) -> Option<Fraction> {
        let fits = length == self.places.len() && self.largest_digit <= E::LARGEST;
        self.reciprocal.as_ref().filter(|_| fits).map(|reciprocal| reciprocal.times(rank))
    }

    /// Unranks to between 1 and 8 digits, packed one per byte with the first digit in the lowest
    /// byte.
    #[inline(always)]
    fn unrank_to_bytes(&self, rank: u64, length: usize) -> Option<u64> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(word) = self.few.unrank(rank, length) {
            return Some(word);
        }
        let mut fraction = self.fraction::<u8>(rank, length)?;
        let word = self.places[..length]
            .iter()
            .fold(0u64, |word, place| (word | fraction.digit(place.bound)).rotate_right(8));
        Some(word >> (64 - 8 * length))
    }
}

impl Plan for ProductPlan {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, digits: &[E]) -> Option<u64> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(rank) = E::as_bytes(digits).and_then(|digits| self.few.rank(digits)) {
            return Some(rank);
        }
        if digits.len() != self.places.len() {
            return None;
        }
        let mut rank = 0;
        for (digit, place) in digits.iter().zip(&*self.places) {
            if digit.word() >= place.bound {
                return None;
            }
            rank += digit.word() * place.weight;
        }
        Some(rank)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, digits: &mut [E]) -> bool {
        let length = digits.len();
        if let Some(bytes) = E::as_bytes_mut(digits).filter(|_| (1..=8).contains(&length)) {
            // The caller holds up to eight bytes in one register, so it is fastest to write them
            // all at once.
            let word = self.unrank_to_bytes(rank, length);
            return word.map(|word| bytes.copy_from_slice(&word.to_le_bytes()[..length])).is_some();
        }
        let Some(mut fraction) = self.fraction::<E>(rank, length) else { return false };
        for (digit, place) in digits.iter_mut().zip(&*self.places) {
            *digit = E::truncated(fraction.digit(place.bound));
        }
        true
    }

    fn rank<E: Narrow>(&self, digits: &[E]) -> Option<u64> {
        self.quick_rank(digits)
    }

    fn unrank(&self, mut rank: u64, mut store: impl FnMut(usize, u64)) {
        for (position, place) in self.places.iter().enumerate().rev() {
            store(position, rank % place.bound);
            rank /= place.bound;
        }
    }

    fn rank_many<E: Narrow>(&self, digits: &[E], ranks: &mut [u64]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| rank_blocks(blocks, digits, ranks))
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], digits: &mut [E]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| unrank_blocks(blocks, ranks, digits))
    }
}
