//! Binomial and multinomial coefficients.

use super::tally::Tally;
use alloc::vec::Vec;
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
fn cancelled(largest: u64, factors: u64, mut others: Vec<u64>) -> Result<Vec<u64>> {
    /// A factor takes a word and may add only two bits, so only this part is held at a time.
    const WINDOWS: u64 = 16;
    const SHORTEST_WINDOW: u64 = 1024;

    others.sort_unstable();
    let mut debts = Vec::new();
    for prime in primes_up_to(others.last().copied().unwrap_or(0))? {
        let reaching = others.iter().rev().take_while(|&&count| count >= prime);
        let owed: u64 = reaching.map(|&count| times_in_factorial(prime, count)).sum();
        memory::push(&mut debts, (prime, owed))?;
    }
    let (mut words, mut word, mut numerators) = (Vec::new(), 1u64, Vec::new());
    let window = factors.div_ceil(WINDOWS).max(SHORTEST_WINDOW);
    for done in (0..factors).step_by(index(window)) {
        let before = largest + done;
        memory::resize(&mut numerators, index(window.min(factors - done)), 0)?;
        numerators.iter_mut().zip(1..).for_each(|(numerator, i)| *numerator = before + i);
        debts.retain_mut(|(prime, owed)| {
            let first_multiple = index(*prime - 1 - before % *prime);
            for numerator in numerators.iter_mut().skip(first_multiple).step_by(index(*prime)) {
                while *owed > 0 && numerator.is_multiple_of(*prime) {
                    *numerator /= *prime;
                    *owed -= 1;
                }
            }
            *owed > 0
        });
        for &numerator in &numerators {
            word = match word.checked_mul(numerator) {
                Some(wider) => wider,
                None => memory::push(&mut words, word).map(|()| numerator)?,
            };
        }
    }
    memory::push(&mut words, word).map(|()| words)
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

/// Legendre's formula.
fn times_in_factorial(prime: u64, n: u64) -> u64 {
    core::iter::successors(Some(n / prime), |&rest| (rest > 0).then_some(rest / prime)).sum()
}

fn primes_up_to(last: u64) -> Result<impl Iterator<Item = u64>> {
    let mut composite: Vec<bool> = memory::zeroed(index(last + 1))?;
    Ok((2..=last).filter(move |&n| {
        let is_prime = !composite[index(n)];
        if is_prime {
            let multiples = composite.iter_mut().skip(index(n.saturating_mul(n))).step_by(index(n));
            multiples.for_each(|multiple| *multiple = true);
        }
        is_prime
    }))
}
