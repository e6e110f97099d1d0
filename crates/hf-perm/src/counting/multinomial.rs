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

    // The factorials are cancelled prime by prime, so nothing larger than the answer is computed.
    let mut numerators: Vec<u64> = memory::zeroed(index(factors))?;
    numerators.iter_mut().zip(1..).for_each(|(numerator, i)| *numerator = largest + i);
    let mut others: Vec<u64> = others.collect();
    others.sort_unstable();
    for prime in primes_up_to(others.last().copied().unwrap_or(0))? {
        let reaching = others.iter().rev().take_while(|&&count| count >= prime);
        let mut owed: u64 = reaching.map(|&count| times_in_factorial(prime, count)).sum();
        let first_multiple = index(prime - 1 - largest % prime);
        for numerator in numerators.iter_mut().skip(first_multiple).step_by(index(prime)) {
            while owed > 0 && numerator.is_multiple_of(prime) {
                *numerator /= prime;
                owed -= 1;
            }
        }
    }
    let unlimited = Limits::DEFAULT.with(Limit::Bits, u64::MAX);
    Ok(Tally::new(&radix::product(numerators.len(), |i| numerators[i], &unlimited)?))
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
