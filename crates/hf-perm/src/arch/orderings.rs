//! AVX2 kernels that rank and unrank batches of orderings of a multiset, for a prepared
//! `MultiPermutations`. The elements of the multiset are called *symbols*.
//!
//! A batch is processed in *blocks* of 32 values. Each block is transposed into *columns*: column
//! `i` is a vector that holds symbol `i` of all 32 values, one per byte. Ranks and counts are
//! 32-bit numbers, so a block of them takes four vectors.
//!
//! The kernels need no table of counts. If `total` symbols remain and have `orderings` orderings,
//! then `orderings · s / total` of those start with any of `s` given symbols. That number is called
//! a *share*. The division is exact, so it is done by multiplying by the inverse of the odd part of
//! `total` modulo 2^32, and then shifting.

use core::arch::x86_64::*;
use hf_bits::internal::arch::Avx2;
use hf_bits::internal::arch::blocks::*;
use hf_bits::internal::plan::Narrow;

const MOST_SYMBOLS: usize = 8;

/// For each total, the inverse of its odd part modulo 2^32, computed by Newton's method.
static INVERSES: [u32; LONGEST + 1] = {
    let (mut inverses, mut total) = ([1u32; LONGEST + 1], 1u32);
    while total as usize <= LONGEST {
        let (odd, inverse) = (total >> total.trailing_zeros(), &mut inverses[total as usize]);
        while odd.wrapping_mul(*inverse) != 1 {
            *inverse = inverse.wrapping_mul(2u32.wrapping_sub(odd.wrapping_mul(*inverse)));
        }
        total += 1;
    }
    inverses
};

#[derive(Clone, Debug)]
pub(crate) struct OrderingBlocks {
    counts: [u64; MOST_SYMBOLS],
    /// The number of entries of `counts` that are in use.
    symbols: usize,
    length: usize,
    /// The largest rank.
    last: u64,
    _cpu: Avx2,
}

impl OrderingBlocks {
    /// Returns `None` if the CPU lacks AVX2, or if the multiset is too large for these kernels.
    pub(crate) fn new(counts: &[usize], last: u64) -> Option<Self> {
        let (symbols, length) = (counts.len(), counts.iter().sum::<usize>());
        // A share must fit an `i32` before its final shift. That shift is by at most `log2(length)`
        // bits.
        let fits = symbols <= MOST_SYMBOLS
            && (1..=LONGEST).contains(&length)
            && last < 1 << 31 >> length.ilog2();
        let counts =
            core::array::from_fn(|symbol| counts.get(symbol).map_or(0, |&count| count as u64));
        Some(Self { counts, symbols, length, last, _cpu: Avx2::get().filter(|_| fits)? })
    }

    /// Ranks whole blocks, and stops at the first block that has an invalid value. Returns the
    /// number of values ranked.
    pub(crate) fn rank<E: Narrow>(&self, symbols: &[E], ranks: &mut [u64]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(blocks: &OrderingBlocks, symbols: &[E], ranks: &mut [u64]) -> usize {
            rank_blocks(blocks.length, symbols, ranks, |columns, ranks| {
                blocks.add_up(columns, ranks)
            })
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        unsafe { kernel(self, symbols, ranks) }
    }

    /// Unranks whole blocks, and stops at the first block that has a rank out of range. Returns the
    /// number of values written.
    pub(crate) fn unrank<E: Narrow>(&self, ranks: &[u64], symbols: &mut [E]) -> usize {
        #[target_feature(enable = "avx2")]
        fn kernel<E: Narrow>(blocks: &OrderingBlocks, ranks: &[u64], symbols: &mut [E]) -> usize {
            unrank_blocks(blocks.length, blocks.last, ranks, symbols, |ranks, columns| {
                blocks.take_apart(ranks, columns);
            })
        }
        // SAFETY: `_cpu` proves that the CPU has AVX2.
        unsafe { kernel(self, ranks, symbols) }
    }

    /// Ranks one block. Returns `false` unless every value has each symbol exactly as often as
    /// `counts` says.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn add_up(&self, columns: &[__m256i], ranks: &mut [u64; BLOCK]) -> bool {
        let zero = _mm256_setzero_si256();
        let left = &mut [zero; MOST_SYMBOLS][..self.symbols];
        left.iter_mut().zip(self.counts).for_each(|(left, count)| *left = splat_u8(count));
        let (mut orderings, mut sums) = ([splat_u32(self.last + 1); 4], [zero; 4]);
        for (&column, total) in columns.iter().zip((1..=columns.len()).rev()) {
            // Count the remaining symbols that are smaller than this column's symbol and those that
            // are equal to it, and remove one copy of it. A true comparison gives −1.
            let (mut smaller, mut equal, mut above) = (zero, zero, column);
            for left in &mut *left {
                let is_it = _mm256_cmpeq_epi8(above, zero);
                smaller = _mm256_add_epi8(
                    smaller,
                    _mm256_and_si256(*left, _mm256_cmpgt_epi8(above, zero)),
                );
                equal = _mm256_or_si256(equal, _mm256_and_si256(*left, is_it));
                *left = _mm256_add_epi8(*left, is_it);
                above = _mm256_sub_epi8(above, splat_u8(1));
            }
            let (smaller, equal) = (u8_to_u32(smaller), u8_to_u32(equal));
            for v in 0..4 {
                let share = shares(orderings[v], total);
                sums[v] = _mm256_add_epi32(sums[v], share(smaller[v]));
                orderings[v] = share(equal[v]);
            }
        }
        store_words(u32_to_u64(sums), ranks);
        is_zero(left.iter().fold(zero, |any, &left| _mm256_or_si256(any, left)))
    }

    /// Unranks one block into `columns`.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn take_apart(&self, ranks: &[u64; BLOCK], columns: &mut [__m256i]) {
        // For each symbol except the last, the number of remaining symbols that are no larger than
        // it.
        let up_to = &mut [[_mm256_setzero_si256(); 4]; MOST_SYMBOLS][..self.symbols - 1];
        let mut sum = 0;
        for (up_to, count) in up_to.iter_mut().zip(self.counts) {
            sum += count;
            *up_to = [splat_u32(sum); 4];
        }
        let (mut ranks, mut orderings) =
            (u64_to_u32(load_words(ranks)), [splat_u32(self.last + 1); 4]);
        for (column, total) in columns.iter_mut().zip((1..=self.length).rev()) {
            let mut symbols = [splat_u32(up_to.len() as u64); 4];
            for v in 0..4 {
                // The shares of `up_to` are the boundaries between the symbols' ranges of ranks.
                // `past` becomes the rank minus the nearest boundary at or below it. `short`
                // becomes the rank minus the nearest boundary above it, which is negative. Read as
                // unsigned numbers, they are the minimum and the maximum of all the differences.
                let (mut past, mut short) = (ranks[v], _mm256_sub_epi32(ranks[v], orderings[v]));
                let share = shares(orderings[v], total);
                for up_to in &mut *up_to {
                    let distance = _mm256_sub_epi32(ranks[v], share(up_to[v]));
                    (past, short) =
                        (_mm256_min_epu32(past, distance), _mm256_max_epu32(short, distance));
                    let is_before = _mm256_srai_epi32::<31>(distance);
                    up_to[v] = _mm256_add_epi32(up_to[v], is_before);
                    symbols[v] = _mm256_add_epi32(symbols[v], is_before);
                }
                (ranks[v], orderings[v]) = (past, _mm256_sub_epi32(past, short));
            }
            *column = u32_to_u8(symbols);
        }
    }
}

/// Returns a function that maps `symbols` to `orderings · symbols / total`, in each 32-bit lane.
#[target_feature(enable = "avx2")]
#[inline]
fn shares(orderings: __m256i, total: usize) -> impl Fn(__m256i) -> __m256i {
    let each = _mm256_mullo_epi32(orderings, splat_u32(INVERSES[total].into()));
    let twos = splat_u32(total.trailing_zeros().into());
    move |symbols| _mm256_srlv_epi32(_mm256_mullo_epi32(each, symbols), twos)
}
