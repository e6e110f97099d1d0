//! Interleaves the bits of two numbers. The first number takes the even bit positions, and the
//! second takes the odd ones.
//!
//! A single `u64` uses PDEP and PEXT if the CPU runs them fast, and otherwise a perfect shuffle by
//! masks and shifts. Slices use nibble lookup tables in vectors, and the scalar code finishes
//! whatever the vector kernel leaves.
#![expect(clippy::cast_possible_truncation, reason = "words are taken apart into halves")]

use crate::internal::arch::nibbles::{MergeEach, MergeLimbs, SplitEach, SplitLimbs};
use crate::internal::arch::{Bmi2, Vectors};

const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

/// The steps of a perfect shuffle of 64 bits, as `(distance, mask)`. Each step swaps the bits in
/// `mask` with the bits `distance` places above them.
const SHUFFLE: [(u32, u64); 5] = [
    (16, 0x0000_0000_FFFF_0000),
    (8, 0x0000_FF00_0000_FF00),
    (4, 0x00F0_00F0_00F0_00F0),
    (2, 0x0C0C_0C0C_0C0C_0C0C),
    (1, 0x2222_2222_2222_2222),
];

#[inline]
fn swap_bits(word: u64, (distance, mask): (u32, u64)) -> u64 {
    let differing = (word ^ word >> distance) & mask;
    word ^ differing ^ differing << distance
}

/// Interleaves two `u32` into a `u64`.
#[inline]
pub fn merge(even: u32, odd: u32) -> u64 {
    if let Some(cpu) = Bmi2::get() {
        return cpu.deposit(even.into(), EVEN_BITS) | cpu.deposit(odd.into(), !EVEN_BITS);
    }
    SHUFFLE.into_iter().fold(u64::from(odd) << 32 | u64::from(even), swap_bits)
}

/// The inverse of [`merge`]: returns the even bits and the odd bits of `word`.
#[inline]
pub fn split(word: u64) -> (u32, u32) {
    if let Some(cpu) = Bmi2::get() {
        return (cpu.extract(word, EVEN_BITS) as u32, cpu.extract(word, !EVEN_BITS) as u32);
    }
    let halves = SHUFFLE.into_iter().rfold(word, swap_bits);
    (halves as u32, (halves >> 32) as u32)
}

/// Stores the interleaving of `pairs[i]` in `words[i]`.
pub fn merge_each(pairs: &[(u32, u32)], words: &mut [u64]) {
    let done = Vectors::get().map_or(0, |cpu| cpu.run(MergeEach(pairs, words)));
    for (&(even, odd), word) in pairs[done..].iter().zip(&mut words[done..]) {
        *word = merge(even, odd);
    }
}

/// The inverse of [`merge_each`].
pub fn split_each(words: &[u64], pairs: &mut [(u32, u32)]) {
    let done = Vectors::get().map_or(0, |cpu| cpu.run(SplitEach(words, pairs)));
    for (&word, pair) in words[done..].iter().zip(&mut pairs[done..]) {
        *pair = split(word);
    }
}

/// Interleaves two equally long slices of limbs (64-bit digits) into `merged`, which is twice as
/// long.
pub(super) fn merge_limbs(even: &[u64], odd: &[u64], merged: &mut [u64]) {
    let done = Vectors::get().map_or(0, |cpu| cpu.run(MergeLimbs([even, odd], merged)));
    for ((&even, &odd), two) in even.iter().zip(odd).zip(merged.as_chunks_mut().0).skip(done) {
        *two = [merge(even as u32, odd as u32), merge((even >> 32) as u32, (odd >> 32) as u32)];
    }
}

/// The inverse of `merge_limbs`.
pub(super) fn split_limbs(merged: &[u64], even: &mut [u64], odd: &mut [u64]) {
    let done = Vectors::get().map_or(0, |cpu| cpu.run(SplitLimbs(merged, [even, odd])));
    for ((even, odd), &[low, high]) in even.iter_mut().zip(odd).zip(merged.as_chunks().0).skip(done)
    {
        let (low, high) = (split(low), split(high));
        *even = u64::from(high.0) << 32 | u64::from(low.0);
        *odd = u64::from(high.1) << 32 | u64::from(low.1);
    }
}
