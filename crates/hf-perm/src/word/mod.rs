//! Permutations of up to 20 elements, whose ranks fit one word.
#![expect(clippy::inline_always, reason = "the kernels are compiled again inside each CPU path")]

pub(crate) mod batch;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::arch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::cast::{high, index, low};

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

/// `2^128 / n!`, rounded up. It wraps where `n!` is 1, but there the rank is zero.
const RECIPROCALS: [u128; MAX + 1] = {
    let (mut table, mut n) = ([0; MAX + 1], 2);
    while n <= MAX {
        table[n] = u128::MAX / FACTORIALS[n] as u128 + 1;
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

/// Gives each Lehmer digit to `take`, with no division: as a fraction of `n!`, the rank yields its
/// digits one by one when it is multiplied by `n`, `n − 1`, ….
#[inline(always)]
pub(crate) fn unrank_with(rank: u64, elements: &mut [usize], mut take: impl FnMut(u64) -> usize) {
    let n = elements.len();
    // Too large by under two units of 2^-64, where neighbouring ranks are over seven apart.
    let mut fraction = high(u128::from(rank).wrapping_mul(RECIPROCALS[n])) + 1;
    for (i, element) in elements.iter_mut().enumerate() {
        let product = u128::from(fraction) * (n - i) as u128;
        fraction = low(product);
        *element = take(high(product));
    }
}
