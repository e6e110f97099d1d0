//! The shortcuts of `Ranking` for ranks that fit one word. Here, permutations of up to 20 elements.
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

/// 21! does not fit a word.
pub(crate) const MAX: usize = 20;

pub(crate) const FACTORIALS: [u64; MAX + 1] = {
    let (mut table, mut n) = ([1; MAX + 1], 1);
    while n <= MAX {
        table[n] = table[n - 1] * n as u64;
        n += 1;
    }
    table
};

static RECIPROCALS: [Reciprocal; MAX + 1] = {
    let (mut table, mut n) = ([Reciprocal::new(0).unwrap(); MAX + 1], 2);
    while n <= MAX {
        table[n] = Reciprocal::new(FACTORIALS[n] - 1).unwrap();
        n += 1;
    }
    table
};

/// The rank, or `None` if `elements` is no permutation of up to [`MAX`] elements.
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

/// `below` keeps the bits of a mask that are below an element, or anything if that is 64 or more.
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
    let (mut seen, mut larger) = (0u64, 0);
    for element in elements {
        larger ^= seen >> (element % 64);
        seen |= 1 << (element % 64);
    }
    larger.count_ones() % 2 == 1
}

/// Fills up to [`MAX`] `elements` with the permutation of a rank that is in range.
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
    let mut unused = ALL;
    unrank_with(rank, elements, |digit| {
        let before = (1 << (5 * digit)) - 1;
        let element = low(unused >> (5 * digit)) % 32;
        unused = unused & before | unused >> 5 & !before;
        index(element)
    });
}

/// Gives each Lehmer digit to `take`.
#[inline(always)]
pub(crate) fn unrank_with(rank: u64, elements: &mut [usize], mut take: impl FnMut(u64) -> usize) {
    let n = elements.len();
    let mut fraction = RECIPROCALS[n].times(rank);
    for (i, element) in elements.iter_mut().enumerate() {
        *element = take(fraction.digit((n - i) as u64));
    }
}
