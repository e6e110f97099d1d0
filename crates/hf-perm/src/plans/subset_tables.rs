//! Choices of up to 64 elements that each fit a byte: one load for each element, either way.

use crate::counting::terms::Terms;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::plan::{Narrow, POISON, SharedSlice};
use hf_bits::{Limit, Limits, Natural};

/// Any byte is an index. The rest keeps the rows from all falling in the same sets of the cache.
const ROW: usize = 256 + 8;

/// Each table is empty if the kind is too large for them.
#[derive(Clone, Debug, Default)]
pub(crate) struct SubsetTables {
    /// For each position, the term of each element.
    pub(crate) by_element: SharedSlice<[u64; ROW]>,
    /// For each position, the term of each offset, after one that is above them all.
    by_offset: SharedSlice<[u64; ROW]>,
    /// For each position and each bucket of sums, the offset for the least sum in the bucket.
    guesses: SharedSlice<u8>,
    buckets: usize,
    /// A bucket has the sums that agree in this many bits after their leading one. Neighbouring
    /// terms differ by more, so a guess is at most one too high.
    precision: u32,
}

impl SubsetTables {
    pub(crate) fn new(terms: &Terms, limits: &Limits) -> Self {
        let precision = (terms.slack / 2 + 1).checked_next_power_of_two().map_or(0, u64::ilog2);
        let is_small = terms.k <= 64 && terms.bound() <= 256 && terms.last < POISON;
        let buckets = if is_small { bucket(terms.last, precision) + 1 } else { 0 };
        if !is_small || (terms.k * (2 * ROW + buckets / 8)) as u64 > limits.get(Limit::Elements) {
            return Self::default();
        }
        let (mut by_element, mut by_offset, mut guesses) = (Vec::new(), Vec::new(), Vec::new());
        for i in 0..terms.k {
            let (mut of_element, mut of_offset) = ([POISON; ROW], [u64::MAX; ROW]);
            for offset in 0..=terms.slack {
                of_offset[index(offset) + 1] = terms.term(i, offset);
                let (place, mirrored) = terms.mirrored(i, offset);
                of_element[index(offset + terms.floor(i))] = terms.term(place, mirrored);
            }
            let mut offset = index(terms.slack);
            guesses.extend((0..buckets).map(|bucket| {
                while of_offset[offset] <= least_in(bucket, precision) {
                    offset -= 1;
                }
                u8::truncated(offset as u64)
            }));
            by_element.push(of_element);
            by_offset.push(of_offset);
        }
        let (by_element, by_offset) = (by_element.into(), by_offset.into());
        Self { by_element, by_offset, guesses: guesses.into(), buckets, precision }
    }

    /// `last` less the terms of an ascending list, unless it is invalid. With a check at each term,
    /// the compiler does not gather them into a vector, which is slower.
    #[inline(always)]
    pub(crate) fn rank<E: Narrow>(&self, last: u64, ascending: &[E]) -> Option<u64> {
        let term = |(element, row): (&E, &[u64; ROW])| row[index(element.word().min(256))];
        ascending.iter().zip(&*self.by_element).map(term).try_fold(last, u64::checked_sub)
    }

    /// The sum of the terms for the lowest `k` bits of a mask, and the bits that are left.
    #[inline(always)]
    pub(crate) fn sum_of_mask(&self, mut mask: u64, k: usize) -> (u64, u64) {
        let mut sum = 0;
        for row in &self.by_element[..k] {
            sum += row[mask.trailing_zeros() as usize];
            mask &= mask.wrapping_sub(1);
        }
        (sum, mask)
    }

    /// Gives `store` the position and the offset of each of the `k` elements whose terms have this sum.
    #[inline(always)]
    pub(crate) fn offsets(
        &self,
        mut sum: u64,
        k: usize,
        slack: u64,
        mut store: impl FnMut(usize, u64),
    ) {
        for (i, row) in self.by_offset[..k - 1].iter().enumerate() {
            let guess = usize::from(self.guesses[i * self.buckets + bucket(sum, self.precision)]);
            let is_high = row[guess] <= sum;
            sum -= core::hint::select_unpredictable(is_high, row[guess], row[guess + 1]);
            store(i, guess as u64 - u64::from(is_high));
        }
        store(k - 1, slack - sum);
    }
}

/// The exponent and the leading bits of a sum, as in a floating-point number.
#[inline(always)]
fn bucket(sum: u64, precision: u32) -> usize {
    let exponent = (sum >> precision | 1).bit_length() - 1;
    index((exponent << precision) + (sum >> exponent))
}

fn least_in(bucket: usize, precision: u32) -> u64 {
    let exponent = (bucket as u64 >> precision).saturating_sub(1);
    (bucket as u64 - (exponent << precision)) << exponent
}
