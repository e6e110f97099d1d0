//! Binomial and multinomial coefficients.

use super::tally::Tally;
use alloc::vec::Vec;
use core::iter::successors;
use hf_bits::internal::cast::index;
use hf_bits::internal::{memory, radix, size};
use hf_bits::{Limit, Limits, Natural, Result};

/// From this many factors, a product tree beats scaling by one word at a time.
const MANY_FACTORS: u64 = 128;

/// The orderings of a multiset with these `counts`, whose sum fits a word.
pub(crate) fn multinomial<N: Natural>(counts: &[usize]) -> Result<Tally<N>> {
    let (largest, others) = without_largest(counts);
    let factors: u64 = others.clone().sum();
    if factors < MANY_FACTORS || N::MAX_BITS.is_some() {
        // Each step adds one element, and gives a multinomial that is no larger than the answer.
        let steps = (1..=factors).map(|i| largest + i).zip(others.flat_map(|count| 1..=count));
        return Tally::one().scaled_by_all(steps);
    }

    let words = cancelled(largest, factors, others.collect())?;
    let unlimited = Limits::DEFAULT.with(Limit::Bits, u64::MAX);
    Ok(Tally::new(&radix::product(words.len(), |i| words[i], &unlimited)?))
}

/// Words whose product is that of the `factors` numbers after `largest`, over the factorials of
/// `others`. Those are cancelled prime by prime, so nothing larger than the answer is computed.
fn cancelled(largest: u64, factors: u64, others: Vec<u64>) -> Result<Vec<u64>> {
    /// A factor takes a word and may add only two bits, so only this part is held at a time.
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

/// The factorials have `owed` multiples of `power`, and the numerators have at least as many. Taking
/// one prime from that many, for every power of every prime, cancels the factorials.
struct Debt {
    power: u64,
    owed: u64,
    /// Times this, and then shifted by one for the prime 2, a multiple is divided by the prime.
    inverse: u64,
}

impl Debt {
    /// Takes what it can from the `numerators` after `before`, and says whether more is owed.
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

fn debts(mut counts: Vec<u64>) -> Result<Vec<Debt>> {
    counts.sort_unstable();
    let (mut debts, last) = (Vec::new(), counts.last().copied().unwrap_or(0));
    let is_prime = sieve(last)?;
    let primes = (0u64..).zip(&is_prime).filter_map(|(n, &is_prime)| is_prime.then_some(n));
    // The higher powers are few. Room for them now keeps the list from doubling.
    memory::reserve(&mut debts, primes.clone().count() + index(last.isqrt()))?;
    for prime in primes {
        // Newton's method modulo 2^64, from a guess that has five bits right.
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

/// The ways to choose `k` out of `n`.
pub(crate) fn binomial<N: Natural>(n: usize, k: usize) -> Result<Tally<N>> {
    n.checked_sub(k).map_or(Ok(Tally::default()), |rest| multinomial(&[k, rest]))
}

/// Refuses a multinomial that is surely too large, even with `spare_bits` taken off.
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
    // Each factor at least doubles the result, which still holds where the other bound saturates.
    let at_least = below.fold(above, u64::saturating_sub).max(factors);
    limits.check_bits::<N>(at_least.saturating_sub(spare_bits))
}

fn without_largest(counts: &[usize]) -> (u64, impl Iterator<Item = u64> + Clone) {
    let largest = counts.iter().enumerate().max_by_key(|&(_, count)| count);
    let others = counts.iter().enumerate().filter(move |&entry| Some(entry) != largest);
    (largest.map_or(0, |(_, &count)| count as u64), others.map(|(_, &count)| count as u64))
}

/// For each number up to `last`, whether it is a prime.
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
