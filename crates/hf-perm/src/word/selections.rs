//! The `u64` fast path of `KPermutations`, for ordered selections of up to 20 elements out of
//! `0..n`, where `n` is at most 64.
//!
//! The rank is the Lehmer code in the radices `n`, `n − 1`, …. The unused elements are kept in a
//! bit mask, so the digit of an element is the number of set bits below it. Both functions return
//! `None` if the CPU lacks BMI2, or if the input is too large or invalid. The caller then uses the
//! general path.

use super::MAX;
use hf_bits::internal::arch::Bmi2;
use hf_bits::internal::cast::index;
use hf_bits::internal::radix::Fraction;

fn cpu_for(n: usize, k: usize) -> Option<Bmi2> {
    if n <= 64 && k <= n.min(MAX) { Bmi2::get() } else { None }
}

#[inline]
pub(crate) fn rank(n: usize, elements: &[usize]) -> Option<u64> {
    let cpu = cpu_for(n, elements.len())?;
    let (mut rank, mut unused, mut all_bits) = (0u64, u64::MAX, 0);
    for (i, &element) in elements.iter().enumerate() {
        rank = rank
            .checked_mul((n - i) as u64)?
            .checked_add(cpu.ones_below(unused, element as u64))?;
        unused &= !(1 << (element % 64));
        all_bits |= element;
    }
    // The list is valid if every element is below 64, and each one cleared a different bit below
    // `n`.
    (all_bits < 64 && cpu.ones_below(!unused, n as u64) == elements.len() as u64).then_some(rank)
}

#[inline]
pub(crate) fn unrank(n: usize, rank: u64, elements: &mut [usize]) -> Option<()> {
    let cpu = cpu_for(n, elements.len())?;
    let count = (0..elements.len()).try_fold(1u64, |count, i| count.checked_mul((n - i) as u64))?;
    let (mut fraction, mut unused) = (Fraction::new(rank, count)?, u64::MAX);
    for (i, element) in elements.iter_mut().enumerate() {
        let (bit, position) = cpu.nth_one(unused, fraction.digit((n - i) as u64));
        unused ^= bit;
        *element = index(position);
    }
    Some(())
}
