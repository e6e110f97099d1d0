//! The vector kernel for batches of orderings of a multiset, for a prepared `MultiPermutations`.
//! The elements of the multiset are called *symbols*. Ranks and counts are 32-bit numbers, so a
//! block of them takes four vectors.
//!
//! The kernel needs no table of counts. If `total` symbols remain and have `orderings` orderings,
//! then `orderings · s / total` of those start with any of `s` given symbols. That number is called
//! a *share*. The division is exact, so it is done by multiplying by the inverse of the odd part of
//! `total` modulo 2^32, and then shifting.

use core::ops::Range;
use hf_bits::internal::arch::blocks::{
    BlockKernel, Columns, LONGEST, Ranks, Rows, RowsMut, Shape, load_ranks, store_ranks,
    u16_to_u32, u32_to_u8, u32_to_u64, u64_to_u32,
};
use hf_bits::internal::arch::{Vector, Vectors};
use hf_bits::internal::plan::{Narrow, SharedSlice};

const MOST_SYMBOLS: usize = 8;

/// Divides a multiple of a constant by that constant, exactly, if the quotient times the constant's
/// power of two fits a `u32`.
#[derive(Clone, Copy, Debug)]
struct Divider {
    /// The inverse of the constant's odd part, modulo 2^32.
    inverse: u32,
    twos: u8,
}

impl Divider {
    /// Computes the inverse by Newton's method.
    #[expect(clippy::cast_possible_truncation, reason = "a `u32` has at most 32 zeros")]
    const fn new(constant: u32) -> Self {
        let (twos, mut inverse) = (constant.trailing_zeros(), 1u32);
        while (constant >> twos).wrapping_mul(inverse) != 1 {
            inverse =
                inverse.wrapping_mul(2u32.wrapping_sub((constant >> twos).wrapping_mul(inverse)));
        }
        Self { inverse, twos: twos as u8 }
    }
}

/// The divider for each total.
static DIVIDERS: [Divider; LONGEST + 1] = {
    let (mut dividers, mut total) = ([Divider::new(1); LONGEST + 1], 1u32);
    while total as usize <= LONGEST {
        dividers[total as usize] = Divider::new(total);
        total += 1;
    }
    dividers
};

/// Several positions that are ranked in one step. They act like a single position whose total is
/// the product of their totals, and that product fits a `u16`.
#[derive(Clone, Debug)]
struct Stretch {
    /// The totals of its positions, from the last to the first.
    totals: Range<u8>,
    divider: Divider,
}

/// Cuts the positions into the longest stretches whose shares fit a `u32` before their final shift.
fn stretches(length: u8, count: u32) -> SharedSlice<Stretch> {
    let mut totals = (1..=length).rev().peekable();
    let fits =
        |product: u32| product < 1 << 16 && product.trailing_zeros() <= count.leading_zeros();
    let next = || {
        let first = totals.next()?;
        let (mut product, mut last) = (u32::from(first), first);
        while let Some(total) = totals.next_if(|&total| fits(product * u32::from(total))) {
            (product, last) = (product * u32::from(total), total);
        }
        Some(Stretch { totals: last..first + 1, divider: Divider::new(product) })
    };
    core::iter::from_fn(next).collect()
}

#[derive(Clone, Debug)]
pub(crate) struct OrderingBlocks {
    /// For each symbol except the last, the number of symbols that are no larger than it.
    up_to: [u8; MOST_SYMBOLS - 1],
    /// The last symbol, which is the number of entries of `up_to` that are in use.
    last_symbol: u8,
    count: u32,
    stretches: SharedSlice<Stretch>,
    shape: Shape,
}

impl OrderingBlocks {
    /// Returns `None` if the CPU has no vector instructions, or if the multiset is too large for
    /// this kernel.
    pub(crate) fn new(counts: &[usize], last: u64) -> Option<Self> {
        let length = counts.iter().sum::<usize>();
        // A share must fit an `i32` before its final shift. For one position, that shift is by at
        // most `log2(length)` bits.
        let fits = counts.len() <= MOST_SYMBOLS
            && (1..=LONGEST).contains(&length)
            && last < 1 << 31 >> length.ilog2();
        let shape = Shape { length, last, vectors: Vectors::get().filter(|_| fits)? };
        let (byte, count) = (|number| u8::truncated(number as u64), u32::truncated(last + 1));
        Some(Self {
            up_to: core::array::from_fn(|symbol| byte(counts.iter().take(symbol + 1).sum())),
            last_symbol: byte(counts.len() - 1),
            count,
            stretches: stretches(byte(length), count),
            shape,
        })
    }
}

/// Removes one copy of each value's symbol from its counts `up_to`. Returns the number of remaining
/// symbols that were smaller than it, and the number that were equal to it.
#[inline(always)]
fn take<V: Vector>(symbols: V, total: u8, up_to: &mut [V]) -> [V; 2] {
    let (mut smaller, mut through, mut above) = (V::zero(), V::splat_u8(total), symbols);
    for up_to in up_to {
        let is_above = above.exceeds_i8(V::zero());
        (smaller, through) =
            (smaller.max_u8(up_to.and(is_above)), through.min_u8(up_to.or(is_above)));
        *up_to = up_to.sub_u8(is_above).sub_u8(V::splat_u8(1));
        above = above.sub_u8(V::splat_u8(1));
    }
    [smaller, through.sub_u8(smaller)]
}

impl BlockKernel for OrderingBlocks {
    #[inline]
    fn shape(&self) -> Shape {
        self.shape
    }

    /// Returns `false` unless every value has each symbol exactly as often as the multiset.
    #[inline(always)]
    fn rank<V: Vector>(&self, rows: Rows<'_>, columns: &mut Columns<V>, ranks: &mut Ranks) -> bool {
        let (mut columns, zero) = (rows.columns(columns).iter(), V::zero());
        let up_to = &mut [zero; MOST_SYMBOLS - 1][..self.last_symbol.into()];
        for (up_to, &count) in up_to.iter_mut().zip(&self.up_to) {
            *up_to = V::splat_u8(count);
        }
        let (mut orderings, mut sums, mut largest) =
            ([V::splat_u32(self.count); 4], [zero; 4], zero);
        for Stretch { totals, divider } in &*self.stretches {
            // These are the `smaller` and the `equal` of the whole stretch.
            let (mut before, mut within) = ([zero; 2], [V::splat_u16(1); 2]);
            for (total, &symbols) in totals.clone().rev().zip(&mut columns) {
                let [smaller, equal] = take(symbols, total, up_to);
                let (smaller, equal) = (smaller.zip_u8(zero), equal.zip_u8(zero));
                for v in 0..2 {
                    let scaled = before[v].mul_u16(V::splat_u16(total.into()));
                    before[v] = scaled.add_u16(within[v].mul_u16(smaller[v]));
                    within[v] = within[v].mul_u16(equal[v]);
                }
                largest = largest.max_u8(symbols);
            }
            let (before, within) = (u16_to_u32(before), u16_to_u32(within));
            for v in 0..4 {
                let each = orderings[v].mul_u32(V::splat_u32(divider.inverse));
                sums[v] = sums[v].add_u32(each.mul_u32(before[v]).shr_u32(divider.twos));
                orderings[v] = each.mul_u32(within[v]).shr_u32(divider.twos);
            }
        }
        store_ranks(u32_to_u64(sums), ranks);
        let mut faults = largest.saturating_sub_u8(V::splat_u8(self.last_symbol));
        for &left in &*up_to {
            faults = faults.or(left);
        }
        faults.is_zero()
    }

    #[inline(always)]
    fn unrank<V: Vector>(&self, ranks: &Ranks, columns: &mut Columns<V>, rows: RowsMut<'_>) {
        let up_to = &mut [[V::zero(); 4]; MOST_SYMBOLS - 1][..self.last_symbol.into()];
        for (up_to, &count) in up_to.iter_mut().zip(&self.up_to) {
            *up_to = [V::splat_u32(count.into()); 4];
        }
        let (mut ranks, mut orderings) =
            (u64_to_u32::<V>(load_ranks(ranks)), [V::splat_u32(self.count); 4]);
        for (column, divider) in
            columns.iter_mut().zip(DIVIDERS[1..=self.shape.length].iter().rev())
        {
            let mut symbols = [V::splat_u32(self.last_symbol.into()); 4];
            for v in 0..4 {
                // The shares of `up_to` are the boundaries between the symbols' ranges of ranks.
                // `past` becomes the rank minus the nearest boundary at or below it. `short`
                // becomes the rank minus the nearest boundary above it, which is negative. Read as
                // unsigned numbers, they are the minimum and the maximum of all the differences.
                let (mut past, mut short) = (ranks[v], ranks[v].sub_u32(orderings[v]));
                let each = orderings[v].mul_u32(V::splat_u32(divider.inverse));
                for up_to in &mut *up_to {
                    let distance = ranks[v].sub_u32(each.mul_u32(up_to[v]).shr_u32(divider.twos));
                    (past, short) = (past.min_u32(distance), short.max_u32(distance));
                    let is_before = distance.shr_u32(31);
                    (up_to[v], symbols[v]) =
                        (up_to[v].sub_u32(is_before), symbols[v].sub_u32(is_before));
                }
                (ranks[v], orderings[v]) = (past, past.sub_u32(short));
            }
            *column = u32_to_u8(symbols);
        }
        rows.fill(columns);
    }
}
