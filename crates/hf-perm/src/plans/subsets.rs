//! The plan that `prepare` builds for `Combinations`, `Colex` and `MultiCombinations`.
//!
//! It uses the combinatorial number system of `counting::terms`. The *offset* of an element is its
//! distance above its *floor*, which is the smallest value that its position can hold. `slack` is
//! the largest offset. Each position and offset has a *term*. The lexicographic rank is `last`, the
//! largest rank, minus the sum of the terms. The colexicographic rank is the sum of the terms of
//! the *mirrored* list, in which positions and offsets are both reversed.
//!
//! The fast path (the `quick_` methods) takes its terms from the small tables of `SubsetTables`.
//! The general path (`rank` and `unrank`) takes them from one large table, or computes them if that
//! table would be too large.

use super::subset_tables::SubsetTables;
use crate::blocks::{MaskBlocks, SubsetBlocks};
use crate::counting::terms::Terms;
use crate::{Colex, Combinations, MultiCombinations};
use hf_bits::internal::arch::blocks::{rank_blocks, unrank_blocks};
use hf_bits::internal::arch::plain::{view, view_mut};
use hf_bits::internal::cast::index;
use hf_bits::internal::limbs;
use hf_bits::internal::plan::{MaskPlan, Narrow, Plan, Planned, SharedSlice, rank_as_indexes};
use hf_bits::{Limit, Limits, Result};

/// The most terms in the large table, which then takes 1 MiB. A larger table would lose more time
/// to cache misses than it saves.
const MOST_TERMS: u64 = 1 << 17;

/// The longest list that is sorted in a buffer on the stack.
///
/// A longer list with repeats uses the same buffer for a counting sort. Its elements are all below
/// this number, because otherwise the ranks would not fit a `u64`.
const SHORT: usize = 64;

/// The plan. `IS_SET` forbids repeated elements, and `IS_COLEX` selects colexicographic order.
#[derive(Clone, Debug, Default)]
pub struct SubsetPlan<const IS_SET: bool, const IS_COLEX: bool = false> {
    terms: Terms,
    small: SubsetTables,
    /// `k` if the small tables can rank and unrank 64-bit masks, and otherwise 0.
    mask_length: usize,
    /// The large table, with one row of `slack + 1` terms per position. It is empty if there are
    /// too many terms.
    table: SharedSlice<u64>,
    /// The vector kernel for batches, if the CPU and the parameters allow it.
    blocks: Option<SubsetBlocks>,
}

impl<const IS_SET: bool, const IS_COLEX: bool> SubsetPlan<IS_SET, IS_COLEX> {
    fn new(k: usize, slack: usize, last: u64, limits: &Limits) -> Self {
        let slack = if k == 0 { 0 } else { slack as u64 };
        let terms = Terms { k, slack, step: IS_SET.into(), last, is_colex: IS_COLEX };
        let small = SubsetTables::new(&terms, limits);
        let size = (terms.slack + 1).saturating_mul(k as u64);
        let rows = if size <= MOST_TERMS.min(limits.get(Limit::Elements)) { k } else { 0 };
        let row = |i| (0..=terms.slack).map(move |offset| terms.term(i, offset));
        Self {
            terms,
            mask_length: if IS_SET && terms.bound() <= 64 { small.by_element.len() } else { 0 },
            blocks: (!small.by_element.is_empty()).then(|| SubsetBlocks::new(&terms)).flatten(),
            small,
            table: (0..rows).flat_map(row).collect(),
        }
    }

    #[inline]
    fn term(&self, i: usize, offset: u64) -> u64 {
        if self.table.is_empty() {
            self.terms.term(i, offset)
        } else {
            self.table[i * index(self.terms.slack + 1) + index(offset)]
        }
    }

    #[inline(always)]
    fn ascends<E: Narrow>(elements: &[E]) -> bool {
        let steps = elements.iter().zip(elements.iter().skip(1));
        steps.fold(true, |all, (a, b)| {
            all & if IS_SET { a.word() < b.word() } else { a.word() <= b.word() }
        })
    }

    /// Whether the small tables exist, and are for lists of this length.
    #[inline(always)]
    fn is_small(&self, length: usize) -> bool {
        length == self.small.by_element.len() && length > 0
    }

    /// Converts a rank to the sum of its terms, or that sum to the rank. The conversion is its own
    /// inverse.
    #[inline(always)]
    fn turned(&self, number: u64) -> u64 {
        if IS_COLEX { number } else { self.terms.last - number }
    }

    /// Converts a sum from the small tables to a rank. Returns `None` if the sum is too large,
    /// which happens when it includes the term of an invalid element.
    #[inline(always)]
    fn checked(&self, sum: u64) -> Option<u64> {
        (sum <= self.terms.last).then(|| self.turned(sum))
    }

    /// Unranks with the small tables, and calls `store(position, element)` for each of the `k`
    /// elements.
    #[inline(always)]
    fn look_up(&self, rank: u64, k: usize, mut store: impl FnMut(usize, u64)) {
        // Rebuild `terms` from compile-time constants, so that `mirrored` and `floor` cost nothing
        // at run time.
        let terms = Terms { k, step: IS_SET.into(), is_colex: IS_COLEX, ..self.terms };
        self.small.offsets(self.turned(rank), k, terms.slack, |i, offset| {
            let (i, offset) = terms.mirrored(i, offset);
            store(i, offset + terms.floor(i));
        });
    }

    /// Adds the term of `element` at position `i` to `sum`. Returns `None` if the element cannot be
    /// at that position.
    #[inline]
    fn add(&self, sum: u64, (i, element): (usize, u64)) -> Option<u64> {
        let offset = element
            .checked_sub(self.terms.floor(i))
            .filter(|&offset| offset <= self.terms.slack)?;
        let (i, offset) = self.terms.mirrored(i, offset);
        Some(sum + self.term(i, offset))
    }

    /// The sum of the terms of `elements`, which may be in any order. Returns `None` if they are
    /// invalid.
    fn sum<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        let words = elements.iter().map(|element| element.word());
        if Self::ascends(elements) {
            return words.enumerate().try_fold(0, |sum, entry| self.add(sum, entry));
        }
        let mut scratch = [0; SHORT];
        if let Some(sorted) = scratch.get_mut(..elements.len()) {
            sorted.iter_mut().zip(words).for_each(|(slot, word)| *slot = word);
            sorted.sort_unstable();
            let entries = sorted.iter().copied().enumerate();
            return Self::ascends(sorted)
                .then(|| entries.into_iter().try_fold(0, |sum, entry| self.add(sum, entry)))?;
        }
        if IS_SET {
            return self.sum_by_windows(elements);
        }
        for word in words {
            *scratch.get_mut(index(word))? += 1;
        }
        let sorted =
            (0..).zip(scratch).flat_map(|(element, times)| (0..times).map(move |_| element));
        sorted.enumerate().try_fold(0, |sum, entry| self.add(sum, entry))
    }

    /// Computes `sum` for a long, unsorted set without allocating memory to sort it.
    ///
    /// The possible elements are split into windows. For each window, one pass over the list marks
    /// its elements in a bitmap on the stack, and the marks are then read in ascending order.
    #[inline(never)]
    fn sum_by_windows<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        const WORDS: usize = 1024;
        const WINDOW: u64 = 64 * WORDS as u64;

        let (mut sum, mut seen) = (Some(0), 0);
        for window in 0..self.terms.bound().div_ceil(WINDOW) {
            let mut marks = [0; WORDS];
            for element in elements.iter().filter(|element| element.word() / WINDOW == window) {
                limbs::or_at(&mut marks, element.word() % WINDOW, 1);
            }
            limbs::for_each_one(marks.into_iter(), |mark| {
                sum = sum.and_then(|sum| self.add(sum, (seen, window * WINDOW + mark)));
                seen += 1;
            });
        }
        sum.filter(|_| seen == elements.len())
    }
}

impl<const IS_SET: bool, const IS_COLEX: bool> Plan for SubsetPlan<IS_SET, IS_COLEX> {
    #[inline(always)]
    fn quick_rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        if !self.is_small(elements.len()) {
            return None;
        }
        if Self::ascends(elements) {
            let lexicographic = self.small.rank(self.terms.last, elements)?;
            return Some(if IS_COLEX { self.terms.last - lexicographic } else { lexicographic });
        }
        // Sort an unsorted set by turning it into a bit mask, if its elements are below 64.
        let add_bit = |(mask, all): (u64, u64), element: &E| {
            (mask | 1 << (element.word() % 64), all | element.word())
        };
        let (mask, all_bits) = elements.iter().fold((0, 0), add_bit);
        if !IS_SET || self.mask_length == 0 || all_bits >= 64 {
            return None;
        }
        self.checked(self.small.sum_of_mask(mask, elements.len()).0)
    }

    #[inline(always)]
    fn quick_unrank<E: Narrow>(&self, rank: u64, elements: &mut [E]) -> bool {
        self.is_small(elements.len()) && {
            self.look_up(rank, elements.len(), |i, element| elements[i] = E::truncated(element));
            true
        }
    }

    fn rank<E: Narrow>(&self, elements: &[E]) -> Option<u64> {
        Some(self.turned(self.sum(elements)?))
    }

    fn unrank(&self, rank: u64, mut store: impl FnMut(usize, u64)) {
        let Terms { k, slack, .. } = self.terms;
        let (mut sum, mut offset) = (self.turned(rank), 0);
        for i in 0..k {
            // Binary search for the smallest offset whose term is at most `sum`. The last position
            // needs no search, because its term is `slack − offset`.
            let mut most = slack;
            if i + 1 == k {
                offset = slack - sum;
                most = offset;
            }
            while offset < most {
                let middle = offset.midpoint(most);
                let is_within = self.term(i, middle) <= sum;
                (offset, most) = core::hint::select_unpredictable(
                    is_within,
                    (offset, middle),
                    (middle + 1, most),
                );
            }
            sum -= self.term(i, offset);
            let (i, offset) = self.terms.mirrored(i, offset);
            store(i, offset + self.terms.floor(i));
        }
    }

    fn rank_many<E: Narrow>(&self, elements: &[E], ranks: &mut [u64]) -> usize {
        self.blocks.as_ref().map_or(0, |blocks| rank_blocks(blocks, elements, ranks))
    }

    fn unrank_many<E: Narrow>(&self, ranks: &[u64], elements: &mut [E]) -> usize {
        let blocks = self.blocks.as_ref().filter(|blocks| blocks.can_unrank());
        blocks.map_or(0, |blocks| unrank_blocks(blocks, ranks, elements))
    }
}

impl<const IS_COLEX: bool> MaskPlan for SubsetPlan<true, IS_COLEX> {
    #[inline(always)]
    fn quick_rank_mask(&self, mask: u64) -> Option<u64> {
        let (sum, left) = self.small.sum_of_mask(mask, self.mask_length);
        self.checked(sum).filter(|_| left == 0 && self.mask_length > 0)
    }

    #[inline(always)]
    fn quick_unrank_mask(&self, rank: u64) -> Option<u64> {
        (self.mask_length > 0).then(|| {
            let mut mask = 0;
            self.look_up(rank, self.mask_length, |_, element| mask |= 1u64 << element);
            mask
        })
    }

    fn rank_masks(&self, masks: &[u64], ranks: &mut [u64]) -> usize {
        let blocks = self.blocks.as_ref().filter(|_| self.mask_length > 0);
        blocks.map_or(0, |blocks| rank_blocks::<u8>(&MaskBlocks(blocks), view(masks), ranks))
    }

    fn unrank_masks(&self, ranks: &[u64], masks: &mut [u64]) -> usize {
        let blocks =
            self.blocks.as_ref().filter(|blocks| self.mask_length > 0 && blocks.can_unrank());
        blocks.map_or(0, |blocks| unrank_blocks::<u8>(&MaskBlocks(blocks), ranks, view_mut(masks)))
    }
}

impl Planned for Combinations {
    type Plan = SubsetPlan<true>;

    fn length(&self) -> usize {
        self.k()
    }

    fn plan(&self, last: u64, limits: &Limits) -> Self::Plan {
        SubsetPlan::new(self.k(), self.n() - self.k(), last, limits)
    }

    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, elements, limits)
    }
}

impl Planned for Colex {
    type Plan = SubsetPlan<true, true>;

    fn length(&self) -> usize {
        self.k()
    }

    fn plan(&self, last: u64, limits: &Limits) -> Self::Plan {
        SubsetPlan::new(self.k(), self.n() - self.k(), last, limits)
    }

    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, elements, limits)
    }
}

impl Planned for MultiCombinations {
    type Plan = SubsetPlan<false>;

    fn length(&self) -> usize {
        self.k()
    }

    fn plan(&self, last: u64, limits: &Limits) -> Self::Plan {
        SubsetPlan::new(self.k(), self.n().saturating_sub(1), last, limits)
    }

    fn rank_words(&self, elements: &[u64], limits: &Limits) -> Result<u64> {
        rank_as_indexes(self, elements, limits)
    }
}
