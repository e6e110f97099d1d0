//! The vector kernel for batches of combinations, with or without repeats.
//!
//! It uses the combinatorial number system of `counting::terms`. The *offset* of an element is its
//! distance above its *floor*, which is the smallest value that its position can hold. `slack` is
//! the largest offset. Each position and offset has a *term*, which shrinks as the offset grows.
//! The lexicographic rank is `last`, the largest rank, minus the sum of the terms. The
//! colexicographic rank is the sum for the *mirrored* list, in which positions and offsets are both
//! reversed.
//!
//! Ranking looks up the terms one byte at a time. Unranking is in `subset_search`. A table lookup
//! takes one step on AVX2 for each *segment* of 16 offsets, so both are compiled for each number of
//! segments.

use super::subset_search::{LARGEST_SUM, Search};
use crate::counting::terms::Terms;
use alloc::vec::Vec;
use core::array;
use hf_bits::Natural;
use hf_bits::internal::arch::blocks::{
    BlockKernel, Columns, LONGEST, Ranks, Rows, RowsMut, Shape, join_u16, join_u32, load_ranks,
    store_ranks, u32_to_u8, u32_to_u64, u64_to_u32,
};
use hf_bits::internal::arch::{Table, Vector, Vectors};
use hf_bits::internal::plan::{Narrow, SharedSlice};

#[derive(Clone, Debug)]
pub(crate) struct SubsetBlocks {
    pub(super) terms: Terms,
    /// For each of the eight bytes of a term, the number of leading positions whose terms are large
    /// enough to have that byte. The later positions have smaller terms, and the last is left out.
    positions: [[usize; 4]; 2],
    /// One byte of the term of each offset, for each byte and then for each position that has it.
    lookups: SharedSlice<Table>,
    /// The tables for each position but the last, or `None` if the ranks are too large for them.
    searches: Option<SharedSlice<Search>>,
    vectors: Vectors,
}

impl SubsetBlocks {
    /// Returns `None` if the CPU has no vector instructions, or if `k` or `slack` is too large for
    /// this kernel.
    pub(crate) fn new(terms: &Terms) -> Option<Self> {
        let vectors = Vectors::get().filter(|_| terms.k <= LONGEST && terms.slack < 64)?;
        let rows: Vec<[u64; 64]> = (0..terms.k - 1)
            .map(|i| array::from_fn(|offset| terms.term(i, offset as u64)))
            .collect();
        let positions: [usize; 8] = array::from_fn(|byte| {
            rows.iter().take_while(|row| row[0].bit_length() > 8 * byte as u64).count()
        });
        let lookups = (0..8).flat_map(|byte| {
            let lookup =
                move |row: &[u64; 64]| Table::new(|offset| row[offset].to_le_bytes()[byte]);
            rows[..positions[byte]].iter().map(lookup)
        });
        let searches = rows.iter().map(|row| Search::new(&row.map(u32::truncated)));
        let searches = (terms.last <= LARGEST_SUM).then(|| searches.collect());
        let (lookups, positions) =
            (lookups.collect(), [0, 1].map(|half| positions.as_chunks().0[half]));
        Some(Self { terms: *terms, positions, lookups, searches, vectors })
    }

    /// Whether the kernel can be used to unrank.
    pub(crate) fn can_unrank(&self) -> bool {
        self.searches.is_some()
    }

    /// Whether the elements of every value are in ascending order and in range.
    #[inline(always)]
    fn ascend<V: Vector>(&self, columns: &[V]) -> bool {
        let (step, mut least, mut faults) = (splat::<V>(self.terms.step), V::zero(), V::zero());
        for &column in columns {
            faults = faults.or(least.saturating_sub_u8(column));
            least = column.saturating_add_u8(step);
        }
        faults
            .or(least.saturating_sub_u8(splat(self.terms.bound() - 1 + self.terms.step)))
            .is_zero()
    }

    /// Ranks a block of valid, ascending values, and overwrites `columns` with their offsets.
    #[inline(always)]
    pub(super) fn add_up<V: Vector>(&self, columns: &mut [V], ranks: &mut Ranks) {
        let (step, mut floor) = (splat::<V>(self.terms.step), V::zero());
        for column in &mut *columns {
            (*column, floor) = (column.sub_u8(floor), floor.add_u8(step));
        }
        if self.terms.is_colex {
            mirror(columns, self.terms.slack);
        }
        match self.terms.slack / 16 {
            0 => self.add_terms::<V, 1>(columns, ranks),
            1 => self.add_terms::<V, 2>(columns, ranks),
            2 => self.add_terms::<V, 3>(columns, ranks),
            _ => self.add_terms::<V, 4>(columns, ranks),
        }
    }

    /// Adds up the terms by long addition: one byte at a time from the lowest, with carries.
    #[inline(always)]
    fn add_terms<V: Vector, const SEGMENTS: usize>(&self, offsets: &[V], ranks: &mut Ranks) {
        let Terms { k, slack, last, is_colex, .. } = self.terms;
        // The term of the last position is `slack − offset`, so it needs no table.
        let last_term = splat::<V>(slack).sub_u8(offsets[k - 1]);
        let mut sum = LongSum { offsets, lookups: &self.lookups, carries: parted(last_term) };
        let mut low = sum.next_four::<SEGMENTS>(&self.positions[0]);
        if last >> 32 == 0 {
            if !is_colex {
                for sum in &mut low {
                    *sum = V::splat_u32(u32::truncated(last)).sub_u32(*sum);
                }
            }
            return store_ranks(u32_to_u64(low), ranks);
        }
        let mut sums = join_u32(low, sum.next_four::<SEGMENTS>(&self.positions[1]));
        if !is_colex {
            for sum in &mut sums {
                *sum = V::splat_u64(last).sub_u64(*sum);
            }
        }
        store_ranks(sums, ranks);
    }

    /// Unranks one block into the first `k` of `columns`.
    #[inline(always)]
    pub(super) fn take_apart<V: Vector>(&self, ranks: &Ranks, columns: &mut [V]) {
        let columns = &mut columns[..self.terms.k];
        match self.terms.slack / 16 {
            0 => self.find_offsets::<V, 1>(ranks, columns),
            1 => self.find_offsets::<V, 2>(ranks, columns),
            2 => self.find_offsets::<V, 3>(ranks, columns),
            _ => self.find_offsets::<V, 4>(ranks, columns),
        }
        if self.terms.is_colex {
            mirror(columns, self.terms.slack);
        }
        let (step, mut floor) = (splat::<V>(self.terms.step), V::zero());
        for column in columns {
            (*column, floor) = (column.add_u8(floor), floor.add_u8(step));
        }
    }

    #[inline(always)]
    fn find_offsets<V: Vector, const SEGMENTS: usize>(&self, ranks: &Ranks, offsets: &mut [V]) {
        let Terms { k, slack, last, is_colex, .. } = self.terms;
        let mut sums = u64_to_u32::<V>(load_ranks(ranks));
        if !is_colex {
            for sum in &mut sums {
                *sum = V::splat_u32(u32::truncated(last)).sub_u32(*sum);
            }
        }
        for (offset, search) in offsets.iter_mut().zip(self.searches.as_deref().unwrap_or_default())
        {
            *offset = search.take::<V, SEGMENTS>(&mut sums);
        }
        // The term of the last position is `slack − offset`, so it needs no search.
        offsets[k - 1] = splat::<V>(slack).sub_u8(u32_to_u8(sums));
    }
}

impl BlockKernel for SubsetBlocks {
    #[inline]
    fn shape(&self) -> Shape {
        Shape { length: self.terms.k, last: self.terms.last, vectors: self.vectors }
    }

    #[inline(always)]
    fn rank<V: Vector>(&self, rows: Rows<'_>, columns: &mut Columns<V>, ranks: &mut Ranks) -> bool {
        let columns = rows.columns(columns);
        if !self.ascend(columns) {
            sort(columns);
            if !self.ascend(columns) {
                return false;
            }
        }
        self.add_up(columns, ranks);
        true
    }

    #[inline(always)]
    fn unrank<V: Vector>(&self, ranks: &Ranks, columns: &mut Columns<V>, rows: RowsMut<'_>) {
        self.take_apart(ranks, columns);
        rows.fill(columns);
    }
}

/// The state of a long addition of terms.
struct LongSum<'a, V> {
    offsets: &'a [V],
    /// The tables for the bytes that are still to be added.
    lookups: &'a [Table],
    /// The carries of the even and of the odd values of the block, as `u16`s.
    carries: [V; 2],
}

impl<V: Vector> LongSum<'_, V> {
    /// The next four bytes of the sums, given the number of positions that have each byte.
    #[inline(always)]
    fn next_four<const SEGMENTS: usize>(&mut self, &[a, b, c, d]: &[usize; 4]) -> [V; 4] {
        let low = self.next_byte::<SEGMENTS>(a).zip_u8(self.next_byte::<SEGMENTS>(b));
        join_u16(low, self.next_byte::<SEGMENTS>(c).zip_u8(self.next_byte::<SEGMENTS>(d)))
    }

    #[inline(always)]
    fn next_byte<const SEGMENTS: usize>(&mut self, positions: usize) -> V {
        let (own, [even, mut odd]) = (&self.lookups[..positions], self.carries);
        // Adding pairs of bytes as `u16`s is cheaper than widening them. The odd bytes are then
        // taken out of that sum.
        let mut both = even.add_u16(odd.shl_u16(8));
        for (offsets, lookup) in self.offsets.iter().zip(own) {
            let terms = offsets.look_up_u8::<SEGMENTS>(lookup);
            (both, odd) = (both.add_u16(terms), odd.add_u16(terms.shr_u16(8)));
        }
        let [even, high] = parted(both.sub_u16(odd.shl_u16(8)));
        (self.lookups, self.carries) = (&self.lookups[positions..], [high, odd.shr_u16(8)]);
        even.or(odd.shl_u16(8))
    }
}

/// The low and the high byte of each `u16`.
#[inline(always)]
fn parted<V: Vector>(pairs: V) -> [V; 2] {
    [pairs.and(V::splat_u16(255)), pairs.shr_u16(8)]
}

/// A number below 256 in every byte.
#[inline(always)]
pub(super) fn splat<V: Vector>(number: u64) -> V {
    V::splat_u8(u8::truncated(number))
}

#[inline(always)]
fn mirror<V: Vector>(offsets: &mut [V], slack: u64) {
    offsets.reverse();
    for offset in offsets {
        *offset = splat::<V>(slack).sub_u8(*offset);
    }
}

/// Sorts the elements of each value, by an insertion sort made of vector minimums and maximums.
#[inline(always)]
fn sort<V: Vector>(columns: &mut [V]) {
    for i in 1..columns.len() {
        let mut carried = columns[i];
        for column in &mut columns[..i] {
            (*column, carried) = (column.min_u8(carried), column.max_u8(carried));
        }
        columns[i] = carried;
    }
}
