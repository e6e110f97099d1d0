//! The vector kernel for batches of *arrangements*, which are ordered selections of `k` distinct
//! elements of `0..n`. Permutations are the case `k = n`.
//!
//! Comparing all pairs of columns gives the Lehmer digits, and `Radices` converts between those
//! digits and the ranks.

use super::count_ones;
use hf_bits::internal::arch::Vector;
use hf_bits::internal::arch::blocks::{BlockKernel, Columns, Radices, Ranks, Rows, RowsMut, Shape};
use hf_bits::internal::plan::Narrow;

/// The largest `n`. Elements must be below 128, because bytes are compared as signed numbers.
const MOST_ELEMENTS: u8 = 128;

/// Two tables, which give one bit to each of the numbers below 8 and to each from 8 to 15.
const BITS: [[u8; 16]; 2] = [
    [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128],
];

#[derive(Clone, Debug)]
pub(crate) struct ArrangementBlocks {
    n: u8,
    /// The radices of the Lehmer digits.
    radices: Radices,
    /// The required parity, or `None` if both parities are allowed.
    is_odd: Option<bool>,
}

impl ArrangementBlocks {
    /// The kernel for `k` elements out of `0..n`, whose largest rank is `last`. Returns `None` if
    /// the CPU or the parameters do not allow it.
    pub(crate) fn new(n: u64, k: usize, last: u64) -> Option<Self> {
        let radices = Radices::new((0..k).map(|i| n - i as u64), last)?;
        Some(Self { n: n.try_into().ok().filter(|&n| n <= MOST_ELEMENTS)?, radices, is_odd: None })
    }

    /// The kernel for the even or the odd permutations of `0..n`. The parity determines the second
    /// last Lehmer digit, so that digit gets the radix 1 and is not part of the rank.
    pub(crate) fn of_parity(n: usize, is_odd: bool, last: u64) -> Option<Self> {
        let radices =
            Radices::new((0..n).map(|i| if n - i == 2 { 1 } else { (n - i) as u64 }), last)?;
        Some(Self { n: n.try_into().ok().filter(|&n| n > 2)?, radices, is_odd: Some(is_odd) })
    }
}

impl BlockKernel for ArrangementBlocks {
    #[inline]
    fn shape(&self) -> Shape {
        self.radices.shape()
    }

    #[inline(always)]
    fn rank<V: Vector>(&self, rows: Rows<'_>, columns: &mut Columns<V>, ranks: &mut Ranks) -> bool {
        let digits = rows.columns(columns);
        // Comparing all pairs is the faster way to find repeats if the elements are few or sparse.
        let (missing, largest) = if digits.len() <= 3 * usize::from(self.n.div_ceil(8)) + 2 {
            (V::zero(), encode::<V, true>(digits))
        } else {
            (count_missing(digits, self.n), encode::<V, false>(digits))
        };
        let mut faults = missing.or(largest.saturating_sub_u8(V::splat_u8(self.n - 1)));
        if let Some(is_odd) = self.is_odd {
            faults = faults.or(wrong_parity(digits, is_odd));
            digits[digits.len() - 2] = V::zero();
        }
        self.radices.compose(columns, ranks);
        faults.is_zero()
    }

    #[inline(always)]
    fn unrank<V: Vector>(&self, ranks: &Ranks, columns: &mut Columns<V>, rows: RowsMut<'_>) {
        let k = self.shape().length;
        self.radices.decompose(ranks, columns);
        if let Some(is_odd) = self.is_odd {
            columns[k - 2] = wrong_parity(&columns[..k], is_odd);
        }
        decode(&mut columns[..k]);
        rows.fill(columns);
    }
}

/// Returns one byte per value: 1 if the parity of the sum of its digits differs from `is_odd`, and
/// otherwise 0.
#[inline(always)]
fn wrong_parity<V: Vector>(digits: &[V], is_odd: bool) -> V {
    let mut sum = V::splat_u8(is_odd.into());
    for &digit in digits {
        sum = sum.xor(digit);
    }
    sum.and(V::splat_u8(1))
}

/// Returns one byte per value, which is zero if its elements are distinct, given that they are
/// below `n`. It counts the numbers that occur, which it marks eight at a time with one bit for
/// each.
#[inline(always)]
fn count_missing<V: Vector>(columns: &[V], n: u8) -> V {
    let mut missing = V::splat_u8(u8::truncated(columns.len() as u64));
    for first in (0..n).step_by(8) {
        let (bits, mut marks) = (V::from_lanes([&BITS[usize::from(first / 8 % 2)]; 4]), V::zero());
        for &column in columns {
            // An index of 128 or more gives zero. Every element gets one, except for the 16 that
            // the table is about.
            let index = column.sub_u8(V::splat_u8(first / 16 * 16));
            let index = if n <= 16 { column } else { index.saturating_add_u8(V::splat_u8(112)) };
            marks = marks.or(bits.shuffle_u8(index));
        }
        missing = missing.sub_u8(count_ones(marks));
    }
    missing
}

/// Replaces the elements with their Lehmer digits. Returns the largest element of each value, or
/// 255 if `FINDS_REPEATS` is set and an element is repeated.
///
/// It works from right to left, and takes two positions at a time so that they share the loads of
/// the earlier ones.
#[inline(always)]
fn encode<V: Vector, const FINDS_REPEATS: bool>(mut columns: &mut [V]) -> V {
    let mut largest = columns[0];
    while let [earlier @ .., a, b] = columns {
        let (mut digits, mut repeats) = ([*a, b.add_u8(b.exceeds_i8(*a))], a.equals_u8(*b));
        for &other in &*earlier {
            digits = [digits[0].add_u8(a.exceeds_i8(other)), digits[1].add_u8(b.exceeds_i8(other))];
            repeats = repeats.or(a.equals_u8(other).or(b.equals_u8(other)));
        }
        largest = largest.max_u8(a.max_u8(*b)).or(if FINDS_REPEATS { repeats } else { V::zero() });
        ([*a, *b], columns) = (digits, earlier);
    }
    largest
}

/// The inverse of `encode`. A digit goes through the earlier digits from right to left, and grows
/// by 1 for each that is not above it.
#[inline(always)]
fn decode<V: Vector>(mut columns: &mut [V]) {
    let one = V::splat_u8(1);
    while let [earlier @ .., a, b] = columns {
        // These are 1 too large, because vectors have no comparison for "at least".
        let [mut first, mut second] = [a.add_u8(one), b.add_u8(one)];
        second = second.sub_u8(second.exceeds_i8(*a));
        for &digit in earlier.iter().rev() {
            first = first.sub_u8(first.exceeds_i8(digit));
            second = second.sub_u8(second.exceeds_i8(digit));
        }
        (*a, *b, columns) = (first.sub_u8(one), second.sub_u8(one), earlier);
    }
}
