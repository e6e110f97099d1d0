//! Lookup tables for the fast path of prepared combinations, for up to 64 chosen elements that are
//! each below 256. Ranking and unranking take a constant number of lookups per element.
//!
//! The tables hold the combinatorial number system of `counting::terms`. The *offset* of an element
//! is its distance above the smallest value that its position can hold, and `slack` is the largest
//! offset. Each position and offset has a *term*, which shrinks as the offset grows. The sum of the
//! terms of a list determines its rank.
//!
//! Unranking has to find, for each position, the smallest offset whose term is at most the
//! remaining sum. Sums are grouped into *buckets* by their leading bits. A table gives a guess for
//! each bucket, and one comparison corrects the guess.

use crate::counting::terms::Terms;
use alloc::vec::Vec;
use hf_bits::internal::cast::index;
use hf_bits::internal::plan::{Narrow, POISON, SharedSlice};
use hf_bits::{Limit, Limits, Natural};

/// The length of a row. Any byte is a valid index, and index 256 stands for all larger elements.
/// The padding also keeps the rows from all mapping to the same cache sets.
const ROW: usize = 256 + 8;

/// The tables. They are all empty if the kind is too large for them.
#[derive(Clone, Debug, Default)]
pub(crate) struct SubsetTables {
    /// `by_element[i][element]` is the term of `element` at position `i`. An element that cannot be
    /// at that position has `POISON`, which is larger than any rank.
    pub(crate) by_element: SharedSlice<[u64; ROW]>,
    /// `by_offset[i][offset + 1]` is the term of `offset` at position `i`. Entry 0 is a sentinel
    /// that is larger than every sum.
    by_offset: SharedSlice<[u64; ROW]>,
    /// `guesses[i * buckets + bucket]` is the right offset at position `i` for the smallest sum in
    /// the bucket.
    guesses: SharedSlice<u8>,
    buckets: usize,
    /// The sums in a bucket have the same length, and agree in this many bits after their leading
    /// one. Neighbouring terms differ by more than that, so a guess is at most one too high.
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

    /// Returns `last` minus the sum of the terms of an ascending list, or `None` if an element is
    /// out of range.
    ///
    /// Each subtraction is checked separately. That keeps the compiler from using a vector gather
    /// for the terms, which is slower.
    #[inline(always)]
    pub(crate) fn rank<E: Narrow>(&self, last: u64, ascending: &[E]) -> Option<u64> {
        let term = |(element, row): (&E, &[u64; ROW])| row[index(element.word().min(256))];
        ascending.iter().zip(&*self.by_element).map(term).try_fold(last, u64::checked_sub)
    }

    /// Returns the sum of the terms for the lowest `k` set bits of `mask`, and the mask without
    /// those bits.
    #[inline(always)]
    pub(crate) fn sum_of_mask(&self, mut mask: u64, k: usize) -> (u64, u64) {
        let mut sum = 0;
        for row in &self.by_element[..k] {
            sum += row[mask.trailing_zeros() as usize];
            mask &= mask.wrapping_sub(1);
        }
        (sum, mask)
    }

    /// Finds the `k` elements whose terms add up to `sum`, and calls `store(position, offset)` for
    /// each.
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
        // The term of the last position is `slack − offset`, so it needs no table.
        store(k - 1, slack - sum);
    }
}

/// The bucket of a sum: its exponent and its leading bits, packed as in a floating-point number.
#[inline(always)]
fn bucket(sum: u64, precision: u32) -> usize {
    let exponent = (sum >> precision | 1).bit_length() - 1;
    index((exponent << precision) + (sum >> exponent))
}

/// The smallest sum in a bucket.
fn least_in(bucket: usize, precision: u32) -> u64 {
    let exponent = (bucket as u64 >> precision).saturating_sub(1);
    (bucket as u64 - (exponent << precision)) << exponent
}
