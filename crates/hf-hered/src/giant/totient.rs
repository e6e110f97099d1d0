//! Computes Euler's totient φ of a `u64`, which the remainder of a giant number needs.
//!
//! The number is factored by trial division, the Miller–Rabin primality test and Pollard's rho.

use alloc::vec::Vec;
use hf_bits::internal::cast::low;

fn times(a: u64, b: u64, modulus: u64) -> u64 {
    low(u128::from(a) * u128::from(b) % u128::from(modulus))
}

/// Returns `base^exponent % modulus`, by square-and-multiply.
pub(super) fn power_modulo(base: u64, exponent: u128, modulus: u64) -> u64 {
    (0..128 - exponent.leading_zeros()).rev().fold(1 % modulus, |power, bit| {
        times(
            times(power, power, modulus),
            if exponent >> bit & 1 == 1 { base } else { 1 },
            modulus,
        )
    })
}

/// The primes for trial division. As bases, they also make the Miller–Rabin test exact for every
/// `u64`.
const PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The Miller–Rabin test. `n` must be above 1, and have no factor in `PRIMES`.
fn is_prime(n: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    PRIMES.iter().all(|&base| {
        let first = power_modulo(base, ((n - 1) >> twos).into(), n);
        let mut squares =
            core::iter::successors(Some(first), |&it| Some(times(it, it, n))).take(twos as usize);
        first == 1 || squares.any(|square| square == n - 1)
    })
}

/// Returns a proper divisor of the composite number `n`, by Pollard's rho with Floyd's cycle
/// detection.
fn divisor(n: u64) -> u64 {
    let try_with = |offset: u64| {
        let step =
            |x: u64| low((u128::from(x) * u128::from(x) + u128::from(offset)) % u128::from(n));
        let (mut slow, mut fast) = (2, 2);
        loop {
            (slow, fast) = (step(slow), step(step(fast)));
            let (mut a, mut b) = (n, slow.abs_diff(fast));
            while b > 0 {
                (a, b) = (b, a % b);
            }
            if a > 1 {
                return (a < n).then_some(a);
            }
        }
    };
    (1..n).find_map(try_with).unwrap_or(n)
}

/// Returns φ(`n`), the count of the numbers in `1..=n` that are coprime to `n`.
pub(super) fn totient(n: u64) -> u64 {
    let (mut open, mut primes) = (Vec::from([n]), Vec::new());
    while let Some(part) = open.pop() {
        match PRIMES.into_iter().find(|&prime| part.is_multiple_of(prime)) {
            _ if part == 1 => {}
            Some(prime) => {
                primes.push(prime);
                open.push(part / prime);
            }
            None if is_prime(part) => primes.push(part),
            None => {
                let divisor = divisor(part);
                open.extend([divisor, part / divisor]);
            }
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes.iter().fold(n, |count, prime| count / prime * (prime - 1))
}
