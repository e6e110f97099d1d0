//! The fast paths that the unprepared kinds use when a rank fits one 64-bit word.
//!
//! They take digits from a rank by multiplying a fraction instead of dividing, and they take
//! binomials from a constant table. When a function here returns `None`, its caller uses the
//! general path, which handles any size and produces the errors.
//!
//! This file handles permutations of up to 20 elements. The rank is the sum of each Lehmer digit
//! times a factorial, where the *Lehmer digit* of an element is the number of smaller elements that
//! are still unused.
#![expect(clippy::inline_always, reason = "the kernels are compiled again inside each CPU path")]

pub(crate) mod batch;
pub(crate) mod orderings;
pub(crate) mod selections;
pub(crate) mod subsets;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::arch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::cast::{index, low};
use hf_bits::internal::radix::Reciprocal;

/// The most elements whose permutations all have `u64` ranks. 21! does not fit a `u64`.
pub(crate) const MAX: usize = 20;

pub(crate) const FACTORIALS: [u64; MAX + 1] = {
    let (mut table, mut n) = ([1; MAX + 1], 1);
    while n <= MAX {
        table[n] = table[n - 1] * n as u64;
        n += 1;
    }
    table
};

/// `1 / n!` in fixed point, indexed by `n`.
static RECIPROCALS: [Reciprocal; MAX + 1] = {
    let (mut table, mut n) = ([Reciprocal::new(0).unwrap(); MAX + 1], 2);
    while n <= MAX {
        table[n] = Reciprocal::new(FACTORIALS[n] - 1).unwrap();
        n += 1;
    }
    table
};

/// Returns the rank, or `None` if `elements` is not a permutation of up to [`MAX`] elements.
#[inline]
pub(crate) fn rank<E: Copy + Into<usize>>(elements: &[E]) -> Option<u64> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(cpu) = Bmi2::get() {
        return arch::rank(cpu, elements);
    }
    portable_rank(elements)
}

pub(crate) fn portable_rank<E: Copy + Into<usize>>(elements: &[E]) -> Option<u64> {
    rank_by_mask(elements, |mask, element| mask & ((1 << (element % 64)) - 1))
}

/// The loop of `rank`, which keeps the unused elements in a bit mask.
///
/// `below(mask, element)` must return the bits of `mask` below bit `element`. It may return
/// anything if `element` is 64 or more, because such a list is refused at the end.
#[expect(clippy::cast_possible_truncation, reason = "`all_bits` catches what does not fit")]
#[inline(always)]
pub(crate) fn rank_by_mask<E: Copy + Into<usize>>(
    elements: &[E],
    below: impl Fn(u64, u32) -> u64,
) -> Option<u64> {
    let n = elements.len();
    if n > MAX {
        return None;
    }
    let (mut rank, mut unused, mut all_bits) = (0u64, u64::MAX, 0);
    for i in 0..n {
        let (element, weight): (usize, u64) = (elements[i].into(), FACTORIALS[n - 1 - i]);
        rank = rank.wrapping_add(u64::from(below(unused, element as u32).count_ones()) * weight);
        unused &= !(1 << (element % 64));
        all_bits |= element;
    }
    (all_bits < 64 && unused == u64::MAX << n).then_some(rank)
}

/// Whether a permutation of up to 64 elements has an odd number of inversions.
#[inline]
pub(crate) fn is_odd(elements: &[usize]) -> bool {
    // Each bit of `seen >> element` is one inversion. XOR preserves the parity of the total number
    // of bits, so one population count at the end is enough.
    let (mut seen, mut larger) = (0u64, 0);
    for element in elements {
        larger ^= seen >> (element % 64);
        seen |= 1 << (element % 64);
    }
    larger.count_ones() % 2 == 1
}

/// Fills `elements` with the permutation of this rank. The length must be at most [`MAX`], and the
/// rank must be in range.
#[inline]
pub(crate) fn unrank(rank: u64, elements: &mut [usize]) {
    /// The elements in ascending order, five bits each.
    const ALL: u128 = {
        let (mut list, mut element) = (0, MAX as u128);
        while element > 0 {
            element -= 1;
            list = list << 5 | element;
        }
        list
    };

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(cpu) = Bmi2::get() {
        return arch::unrank(cpu, rank, elements);
    }
    // The portable fallback keeps the unused elements as a packed list, and closes the gap after
    // each one that it takes.
    let mut unused = ALL;
    unrank_with(rank, elements, |digit| {
        let before = (1 << (5 * digit)) - 1;
        let element = low(unused >> (5 * digit)) % 32;
        unused = unused & before | unused >> 5 & !before;
        index(element)
    });
}

/// Extracts the Lehmer digits of `rank`, most significant first, and stores the element that `take`
/// returns for each.
///
/// Multiplying the fraction `rank / n!` by `n`, `n − 1`, … in turn gives each digit as the integer
/// part of a product.
#[inline(always)]
pub(crate) fn unrank_with(rank: u64, elements: &mut [usize], mut take: impl FnMut(u64) -> usize) {
    let n = elements.len();
    let mut fraction = RECIPROCALS[n].times(rank);
    for (i, element) in elements.iter_mut().enumerate() {
        *element = take(fraction.digit((n - i) as u64));
    }
}
