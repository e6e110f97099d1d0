//! Computes binomial and multinomial coefficients exactly, and checks their size in advance.
//!
//! The multinomial coefficient of `counts` is `(Σ counts)! / Π (count!)`. The factorial of the
//! `largest` count cancels at once. That leaves the numerators `largest + 1`, …,
//! `largest + factors`, where `factors` is the sum of the other counts, over the factorials of
//! those other counts.
//!
//! With few factors, or a fixed-width number type, the result is built by multiplying by one
//! fraction after another. Otherwise the factorials are cancelled from the numerators prime by
//! prime (by Legendre's formula), and a product tree multiplies what remains.

use super::tally::Tally;
use alloc::vec::Vec;
use core::iter::successors;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, radix, size};
use hf_bits::{Limit, Limits, Natural, Result};

/// From this many factors on, a product tree is faster than multiplying by one `u64` at a time.
const MANY_FACTORS: u64 = 128;

/// The number of orderings of a multiset with these `counts`. Their sum must fit a machine word.
pub(crate) fn multinomial<N: Natural>(counts: &[usize]) -> Result<Tally<N>> {
    let (largest, others) = without_largest(counts);
    let factors: u64 = others.clone().sum();
    if factors < MANY_FACTORS || N::MAX_BITS.is_some() {
        // Each step adds one element to the multiset, so every partial result is a multinomial
        // coefficient that is no larger than the final one.
        let steps = (1..=factors).map(|i| largest + i).zip(others.flat_map(|count| 1..=count));
        return Tally::one().scaled_by_all(steps);
    }

    let words = cancelled(largest, factors, others.collect())?;
    let unlimited = Limits::DEFAULT.with(Limit::Bits, u64::MAX);
    Ok(Tally::new(&radix::product(words.len(), |i| words[i], &unlimited)?))
}

/// Returns a list of `u64` factors whose product is `(largest + 1) ⋯ (largest + factors)` divided
/// by the factorials of `others`.
///
/// The factorials are cancelled before anything is multiplied, so no number larger than the result
/// is ever computed.
fn cancelled(largest: u64, factors: u64, others: Vec<u64>) -> Result<Vec<u64>> {
    /// The numerators are processed in up to this many windows, to save memory. Each numerator
    /// takes 64 bits to store, but may add only two bits to the result.
    const WINDOWS: u64 = 16;
    const SHORTEST_WINDOW: u64 = 1024;

    let mut debts = debts(others)?;
    let (mut words, mut word, mut numerators) = (Vec::new(), 1u64, Vec::new());
    let window = factors.div_ceil(WINDOWS).max(SHORTEST_WINDOW);
    for done in (0..factors).step_by(index(window)) {
        let before = largest + done;
        memory::resize(&mut numerators, index(window.min(factors - done)), 0)?;
        numerators.iter_mut().zip(1..).for_each(|(numerator, i)| *numerator = before + i);
        debts.retain_mut(|debt| debt.collect(before, &mut numerators));
        for &numerator in &numerators {
            word = match word.checked_mul(numerator) {
                Some(wider) => wider,
                None => memory::push(&mut words, word).map(|()| numerator)?,
            };
        }
    }
    memory::push(&mut words, word).map(|()| words)
}

/// The part of the denominator that remains to be cancelled for one power of one prime.
///
/// The factors of the factorials include `owed` multiples of `power`, and the numerators include at
/// least as many. Dividing that many of them by the prime once, for every power of every prime,
/// cancels the factorials exactly.
struct Debt {
    power: u64,
    owed: u64,
    /// The inverse of the prime modulo 2^64, so that multiplying a multiple of the prime by it is
    /// an exact division. For the prime 2 it is 1, and a shift does the division.
    inverse: u64,
}

impl Debt {
    /// Divides up to `owed` multiples of `power` by the prime. `numerators` is the window whose
    /// first entry was `before + 1`. Returns whether any debt is left for later windows.
    fn collect(&mut self, before: u64, numerators: &mut [u64]) -> bool {
        let (mut multiple, halving) = (self.power - 1 - before % self.power, !self.power & 1);
        while self.owed > 0
            && let Some(numerator) = numerators.get_mut(index(multiple))
        {
            *numerator = numerator.wrapping_mul(self.inverse) >> halving;
            multiple += self.power;
            self.owed -= 1;
        }
        self.owed > 0
    }
}

/// The debts for the product of the factorials of `counts`: one for each prime power up to the
/// largest count.
fn debts(mut counts: Vec<u64>) -> Result<Vec<Debt>> {
    counts.sort_unstable();
    let (mut debts, last) = (Vec::new(), counts.last().copied().unwrap_or(0));
    let is_prime = sieve(last)?;
    let primes = (0u64..).zip(&is_prime).filter_map(|(n, &is_prime)| is_prime.then_some(n));
    // Also reserve room for the few higher powers of primes, so that the vector does not double its
    // capacity for them.
    memory::reserve(&mut debts, primes.clone().count() + index(last.isqrt()))?;
    for prime in primes {
        // Find the inverse modulo 2^64 by Newton's method. The first guess is right in its lowest
        // five bits, and each iteration doubles that number.
        let odd = prime >> prime.trailing_zeros();
        let improve = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(odd)));
        let inverse = (0..4).fold(odd.wrapping_mul(3) ^ 2, improve);
        let powers = successors(Some(prime), |power| power.checked_mul(prime));
        for power in powers.take_while(|&power| power <= last) {
            let reaching = counts.iter().rev().take_while(|&&count| count >= power);
            let owed = reaching.map(|count| count / power).sum();
            memory::push(&mut debts, Debt { power, owed, inverse })?;
        }
    }
    Ok(debts)
}

/// The number of ways to choose `k` elements out of `n`. It is 0 if `k` is above `n`.
pub(crate) fn binomial<N: Natural>(n: usize, k: usize) -> Result<Tally<N>> {
    n.checked_sub(k).map_or(Ok(Tally::default()), |rest| multinomial(&[k, rest]))
}

/// Fails if the multinomial coefficient of `counts` is certainly too large for `N` or for `limits`,
/// even with `spare_bits` subtracted from its bit length. The coefficient is only estimated.
pub(crate) fn check_size<N: Natural>(
    counts: &[usize],
    spare_bits: u64,
    limits: &Limits,
) -> Result<()> {
    let (largest, others) = without_largest(counts);
    let factors: u64 = others.clone().sum();
    if factors < MANY_FACTORS {
        return Ok(());
    }
    let (above, _) = size::falling_bits(largest + factors, factors);
    let below = others.filter(|&count| count > 1).map(|count| size::falling_bits(count, count).1);
    // Each factor at least doubles the result, so `factors` is a second lower bound on the bit
    // length. It still holds when the estimates from the factorials saturate.
    let at_least = below.fold(above, u64::saturating_sub).max(factors);
    limits.check_bits::<N>(at_least.saturating_sub(spare_bits))
}

/// Splits `counts` into the largest count and all the others.
fn without_largest(counts: &[usize]) -> (u64, impl Iterator<Item = u64> + Clone) {
    let largest = counts.iter().enumerate().max_by_key(|&(_, count)| count);
    let others = counts.iter().enumerate().filter(move |&entry| Some(entry) != largest);
    (largest.map_or(0, |(_, &count)| count as u64), others.map(|(_, &count)| count as u64))
}

/// The sieve of Eratosthenes: for each number up to `last`, whether it is prime.
fn sieve(last: u64) -> Result<Vec<bool>> {
    let mut is_prime = Vec::from([false; 2]);
    memory::resize(&mut is_prime, index(last + 1), true)?;
    for n in 2..=index(last.isqrt()) {
        if is_prime[n] {
            is_prime[n * n..].iter_mut().step_by(n).for_each(|multiple| *multiple = false);
        }
    }
    Ok(is_prime)
}
