//! AVX2 kernels that rank and unrank batches of combinations, with or without repeats.
//!
//! A batch is processed in *blocks* of 32 values. Each block is transposed into *columns*: column
//! `i` is a vector that holds element `i` of all 32 values, one per byte.
//!
//! The kernels use the combinatorial number system of `counting::terms`. The *offset* of an element
//! is its distance above its *floor*, which is the smallest value that its position can hold.
//! `slack` is the largest offset. Each position and offset has a *term*, which shrinks as the
//! offset grows. The lexicographic rank is `last`, the largest rank, minus the sum of the terms.
//! The colexicographic rank is the sum for the *mirrored* list, in which positions and offsets are
//! both reversed.
//!
//! Ranking looks up the terms one byte at a time, with byte shuffles (VPSHUFB). Unranking finds
//! each offset by a binary search whose tables are vectors.
//!
//! `rank`, `unrank` and their two variants for masks convert whole blocks, and stop at the first
//! block that has an invalid entry. Each returns the number of values that it converted.

use crate::counting::terms::Terms;
use alloc::vec::Vec;
use core::arch::x86_64::*;
use core::array;
use hf_bits::Natural;
use hf_bits::internal::arch::Avx2;
use hf_bits::internal::arch::blocks::*;
use hf_bits::internal::plan::{Narrow, SharedSlice};

/// The most *segments* of 16 offsets per position. One shuffle looks up one segment. Four segments
/// are enough, because the binary search and the bit masks also stop at 64.
const SEGMENTS: usize = 4;

/// The table of the binary search for one position. Step `s` of the six steps probes one of `2^s`
/// terms. They are stored eight to a vector, so the steps take 1, 1, 1, 1, 2 and 4 vectors.
type Search = [[u32; 8]; 10];

#[derive(Clone, Debug)]
pub(crate) struct SubsetBlocks {
    terms: Terms,
    /// `positions[b]` is the number of leading positions whose terms are large enough to have a
    /// byte `b`. The later positions have smaller terms.
    positions: [usize; 8],
    /// The shuffle tables, for each byte `b` and then for each of the first `positions[b]`
    /// positions.
    ///
    /// A segment holds byte `b` of 16 terms, XOR the same byte of the 16 terms before them. Taking
    /// the XOR of the lookups in all segments up to that of an offset therefore gives the byte of
    /// its term.
    lookups: SharedSlice<[[u8; 16]; SEGMENTS]>,
    /// The search table of each position. It is empty unless the ranks fit an `i32`, and without it
    /// the kernels do not unrank.
    searches: SharedSlice<Search>,
    _cpu: Avx2,
}

impl SubsetBlocks {
    /// Returns `None` if the CPU lacks AVX2, or if `k` or `slack` is too large for these kernels.
    pub(crate) fn new(terms: &Terms) -> Option<Self> {
        let fits = terms.k <= LONGEST && terms.slack < 16 * SEGMENTS as u64;
        let cpu = Avx2::get().filter(|_| fits)?;
        let rows: Vec<[u64; 64]> =
            (0..terms.k).map(|i| array::from_fn(|offset| terms.term(i, offset as u64))).collect();
        let positions = array::from_fn(|byte| {
            rows.iter().take_while(|row| row[0].bit_length() > 8 * byte as u64).count()
        });
        let lookup = |byte: usize, row: &[u64; 64]| {
            let change = |offset: usize| {
                row[offset] ^ offset.checked_sub(16).map_or(0, |before| row[before])
            };
            array::from_fn(|segment| {
                array::from_fn(|low| change(16 * segment + low).to_le_bytes()[byte])
            })
        };
        let lookups = (0..8)
            .flat_map(|byte| rows[..positions[byte]].iter().map(move |row| lookup(byte, row)));
        let narrow = if i32::try_from(terms.last).is_ok() { &rows[..] } else { &[] };
        let (lookups, searches) = (lookups.collect(), narrow.iter().map(search).collect());
        Some(Self { terms: *terms, positions, lookups, searches, _cpu: cpu })
    }

    pub(crate) fn rank<E: Narrow>(&self, elements: &[E], ranks: &mut [u64]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(blocks: &SubsetBlocks, elements: &[E], ranks: &mut [u64]) -> usize {
            rank_blocks(blocks.terms.k, elements, ranks, |columns, ranks| {
                let is_valid = blocks.ascend(columns) || {
                    sort(columns);
                    blocks.ascend(columns)
                };
                is_valid && blocks.add_up(columns, ranks)
            })
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        unsafe { kernel(self, elements, ranks) }
    }

    pub(crate) fn unrank<E: Narrow>(&self, ranks: &[u64], elements: &mut [E]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(blocks: &SubsetBlocks, ranks: &[u64], elements: &mut [E]) -> usize {
            unrank_blocks(blocks.terms.k, blocks.terms.last, ranks, elements, |ranks, columns| {
                blocks.take_apart(ranks, |i, elements| columns[i] = u32_to_u8(elements));
            })
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        if self.searches.is_empty() { 0 } else { unsafe { kernel(self, ranks, elements) } }
    }

    /// Ranks sets that are given as bit masks. The elements of the kind must be below 64.
    pub(crate) fn rank_masks(&self, masks: &[u64], ranks: &mut [u64]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel(blocks: &SubsetBlocks, masks: &[u64], ranks: &mut [u64]) -> usize {
            let columns = &mut [_mm256_setzero_si256(); LONGEST][..blocks.terms.k];
            let largest = splat_u8(blocks.terms.bound() - 1);
            let pairs = masks.as_chunks().0.iter().zip(ranks.as_chunks_mut().0);
            let rank = |(masks, ranks)| {
                (list_ones(masks, columns)
                    && is_zero(_mm256_subs_epu8(columns[columns.len() - 1], largest))
                    && blocks.add_up(columns, ranks))
                .then_some(BLOCK)
            };
            pairs.map_while(rank).sum()
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        unsafe { kernel(self, masks, ranks) }
    }

    /// Unranks to bit masks. The elements of the kind must be below 64.
    pub(crate) fn unrank_masks(&self, ranks: &[u64], masks: &mut [u64]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel(blocks: &SubsetBlocks, ranks: &[u64], masks: &mut [u64]) -> usize {
            let in_range = ranks
                .as_chunks()
                .0
                .iter()
                .take_while(|ranks| are_at_most(ranks, blocks.terms.last));
            let unrank = |(ranks, masks)| {
                let (mut low, mut high) =
                    ([_mm256_setzero_si256(); 4], [_mm256_setzero_si256(); 4]);
                blocks.take_apart(ranks, |_, elements| {
                    // A shift by 32 or more, or by a negative amount, gives zero. So each element
                    // sets a bit in only one half of the mask.
                    let bit = |shift| _mm256_sllv_epi32(splat_u32(1), shift);
                    for v in 0..4 {
                        low[v] = _mm256_or_si256(low[v], bit(elements[v]));
                        high[v] = _mm256_or_si256(
                            high[v],
                            bit(_mm256_sub_epi32(elements[v], splat_u32(32))),
                        );
                    }
                });
                store_words(join_u32(low, high), masks);
                BLOCK
            };
            in_range.zip(masks.as_chunks_mut().0).map(unrank).sum()
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        if self.searches.is_empty() { 0 } else { unsafe { kernel(self, ranks, masks) } }
    }

    /// Whether the elements of every value are in ascending order and in range.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn ascend(&self, columns: &[__m256i]) -> bool {
        let (step, mut least) = (splat_u8(self.terms.step), _mm256_setzero_si256());
        let mut faults = _mm256_setzero_si256();
        for &column in columns {
            faults = _mm256_or_si256(faults, _mm256_subs_epu8(least, column));
            least = _mm256_adds_epu8(column, step);
        }
        let above = _mm256_subs_epu8(least, splat_u8(self.terms.bound() - 1 + self.terms.step));
        is_zero(_mm256_or_si256(faults, above))
    }

    /// Ranks a block of valid, ascending values, and overwrites `columns` with their offsets. It
    /// always returns `true`, so that callers can chain it after their checks.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn add_up(&self, columns: &mut [__m256i], ranks: &mut [u64; BLOCK]) -> bool {
        let (step, mut floor) = (splat_u8(self.terms.step), _mm256_setzero_si256());
        for column in &mut *columns {
            *column = _mm256_sub_epi8(*column, floor);
            floor = _mm256_add_epi8(floor, step);
        }
        if self.terms.is_colex {
            columns.reverse();
            for column in &mut *columns {
                *column = _mm256_sub_epi8(splat_u8(self.terms.slack), *column);
            }
        }
        match self.terms.slack / 16 {
            0 => self.add_bytes::<1>(columns, ranks),
            1 => self.add_bytes::<2>(columns, ranks),
            2 => self.add_bytes::<3>(columns, ranks),
            _ => self.add_bytes::<4>(columns, ranks),
        }
        true
    }

    /// Adds up the terms by long addition: one byte at a time from the lowest, with carries. `USED`
    /// is the number of segments that the offsets can reach.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn add_bytes<const USED: usize>(&self, offsets: &[__m256i], ranks: &mut [u64; BLOCK]) {
        let (mut lookups, mut carries) = (self.lookups.iter(), [_mm256_setzero_si256(); 2]);
        let mut next_byte = |byte: usize| {
            let mut sums = carries;
            for (&offsets, lookup) in offsets[..self.positions[byte]].iter().zip(&mut lookups) {
                let mut terms = _mm256_setzero_si256();
                for (segment, &table) in (0..).zip(&lookup[..USED]) {
                    // A negative index gives zero, so segments above the offset add nothing.
                    let index = _mm256_sub_epi8(offsets, splat_u8(16 * segment));
                    terms =
                        _mm256_xor_si256(terms, _mm256_shuffle_epi8(from_bytes([table; 2]), index));
                }
                let [low, high] = u8_to_u16(terms);
                sums = [_mm256_add_epi16(sums[0], low), _mm256_add_epi16(sums[1], high)];
            }
            carries = [_mm256_srli_epi16::<8>(sums[0]), _mm256_srli_epi16::<8>(sums[1])];
            sums
        };
        let mut next_two = |byte: usize| {
            let (low, high) = (next_byte(byte), next_byte(byte + 1));
            let join = |low, high| {
                _mm256_or_si256(_mm256_and_si256(low, splat_u16(255)), _mm256_slli_epi16::<8>(high))
            };
            [join(low[0], high[0]), join(low[1], high[1])]
        };
        let low = join_u16(next_two(0), next_two(2));
        let high = if self.terms.last >> 32 == 0 {
            [_mm256_setzero_si256(); 4]
        } else {
            join_u16(next_two(4), next_two(6))
        };
        let mut words = join_u32(low, high);
        if !self.terms.is_colex {
            for word in &mut words {
                *word = _mm256_sub_epi64(splat_u64(self.terms.last), *word);
            }
        }
        store_words(words, ranks);
    }

    /// Unranks one block. It calls `store` with each position and the 32 elements at that position,
    /// as four vectors of `u32`.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn take_apart(&self, ranks: &[u64; BLOCK], mut store: impl FnMut(usize, [__m256i; 4])) {
        let Terms { k, slack, last, is_colex, .. } = self.terms;
        let mut sums = u64_to_u32(load_words(ranks));
        if !is_colex {
            for sum in &mut sums {
                *sum = _mm256_sub_epi32(splat_u32(last), *sum);
            }
        }
        // In colexicographic order the list is mirrored, so the offsets count down from `slack`.
        let direction = _mm256_set1_epi32(if is_colex { -1 } else { 1 });
        let mut store = |i: usize, mut offsets: [__m256i; 4]| {
            let (i, origin) = self.terms.mirrored(i, 0);
            for offset in &mut offsets {
                let origin = splat_u32(origin + self.terms.floor(i));
                *offset = _mm256_add_epi32(origin, _mm256_sign_epi32(*offset, direction));
            }
            store(i, offsets);
        };
        for (i, search) in self.searches[..k - 1].iter().enumerate() {
            store(i, find(search, &mut sums));
        }
        // The term of the last position is `slack − offset`, so it needs no search.
        for sum in &mut sums {
            *sum = _mm256_sub_epi32(splat_u32(slack), *sum);
        }
        store(k - 1, sums);
    }
}

/// For each step of the binary search, the index of its first vector in a `Search`.
const STEPS: [usize; 6] = [0, 1, 2, 3, 4, 6];

/// Lays out the terms of one position for `find`. `path` is the outcomes of the earlier steps, read
/// as a binary number.
fn search(terms: &[u64; 64]) -> Search {
    let mut search = Search::default();
    for (step, first) in STEPS.into_iter().enumerate() {
        for path in 0..1 << step {
            let probed = ((2 * path + 1) << (5 - step)) - 1;
            search[first + path / 8][path % 8] = u32::truncated(terms[probed]);
        }
    }
    search
}

/// For each sum, returns the smallest offset whose term is at most the sum, and subtracts that term
/// from the sum.
#[target_feature(enable = "avx2")]
#[inline]
fn find(search: &Search, sums: &mut [__m256i; 4]) -> [__m256i; 4] {
    let zero = _mm256_setzero_si256();
    let (mut paths, mut rests) = ([zero; 4], *sums);
    for (step, first) in STEPS.into_iter().enumerate() {
        for v in 0..4 {
            let look = |vector: usize| {
                _mm256_castsi256_ps(_mm256_permutevar8x32_epi32(
                    from_u32s(search[first + vector]),
                    paths[v],
                ))
            };
            let (bit_3, bit_4) =
                (_mm256_slli_epi32::<28>(paths[v]), _mm256_slli_epi32::<27>(paths[v]));
            let look_twice = |vector| {
                _mm256_blendv_ps(look(vector), look(vector + 1), _mm256_castsi256_ps(bit_3))
            };
            let term = _mm256_castps_si256(match step {
                0 => _mm256_castsi256_ps(splat_u32(search[0][0].into())),
                1..4 => look(0),
                4 => look_twice(0),
                _ => _mm256_blendv_ps(look_twice(0), look_twice(2), _mm256_castsi256_ps(bit_4)),
            });
            // A term that is too large leaves a negative remainder. Read as unsigned, that is never
            // the minimum. Its sign bit is the next bit of the path.
            let rest = _mm256_sub_epi32(sums[v], term);
            rests[v] = _mm256_min_epu32(rests[v], rest);
            paths[v] = _mm256_add_epi32(
                _mm256_add_epi32(paths[v], paths[v]),
                _mm256_srli_epi32::<31>(rest),
            );
        }
    }
    *sums = rests;
    paths
}

/// Sorts the elements of each value, by an insertion sort made of vector minimums and maximums.
#[target_feature(enable = "avx2")]
#[inline]
fn sort(columns: &mut [__m256i]) {
    for i in 1..columns.len() {
        let mut carried = columns[i];
        for column in &mut columns[..i] {
            (*column, carried) =
                (_mm256_min_epu8(*column, carried), _mm256_max_epu8(*column, carried));
        }
        columns[i] = carried;
    }
}

/// Writes the positions of the set bits of each mask to `columns`, in ascending order. Returns
/// `false` unless every mask has exactly `columns.len()` set bits.
#[target_feature(enable = "avx2")]
#[inline]
fn list_ones(masks: &[u64; BLOCK], columns: &mut [__m256i]) -> bool {
    /// The number of set bits in each nibble.
    const ONES: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
    /// The position within a byte of the lowest set bit of the low nibble, or 8 if the nibble is
    /// zero.
    const LOWEST: [u8; 16] = [8, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0];
    /// The same table as `LOWEST`, for the high nibble.
    const LOWEST_HIGH: [u8; 16] = [8, 4, 5, 4, 6, 4, 5, 4, 7, 4, 5, 4, 6, 4, 5, 4];

    let look = |low: [u8; 16], high: [u8; 16], bytes| {
        let nibble = |bytes| _mm256_and_si256(bytes, splat_u8(15));
        let upper = nibble(_mm256_srli_epi16::<4>(bytes));
        (
            _mm256_shuffle_epi8(from_bytes([low; 2]), nibble(bytes)),
            _mm256_shuffle_epi8(from_bytes([high; 2]), upper),
        )
    };
    let bytes = word_columns(masks);
    // `ends[b]` is the number of set bits in the bytes up to and including byte `b`.
    let (mut ends, mut total) = (bytes, _mm256_setzero_si256());
    for end in &mut ends {
        let (low, high) = look(ONES, ONES, *end);
        total = _mm256_add_epi8(total, _mm256_add_epi8(low, high));
        *end = total;
    }
    let is_right = is_zero(_mm256_xor_si256(total, splat_u8(columns.len() as u64)));
    let (mut rest, mut seen) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for column in columns {
        // Find the byte that holds the next set bit. It is the first byte whose entry in `ends` is
        // above `seen`, the number of bits listed so far.
        let (mut byte, mut place) = (bytes[7], splat_u8(7));
        for b in (0..7).rev() {
            let is_here = _mm256_cmpgt_epi8(ends[b], seen);
            byte = _mm256_blendv_epi8(byte, bytes[b], is_here);
            place = _mm256_add_epi8(place, is_here);
        }
        rest = _mm256_blendv_epi8(rest, byte, _mm256_cmpeq_epi8(rest, _mm256_setzero_si256()));
        let (low, high) = look(LOWEST, LOWEST_HIGH, rest);
        *column = _mm256_add_epi8(_mm256_slli_epi16::<3>(place), _mm256_min_epu8(low, high));
        rest = _mm256_and_si256(rest, _mm256_sub_epi8(rest, splat_u8(1)));
        seen = _mm256_add_epi8(seen, splat_u8(1));
    }
    is_right
}
