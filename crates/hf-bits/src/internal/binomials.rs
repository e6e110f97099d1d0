//! Binomials of more things than an index can count.

use crate::{Natural, Result};

/// `C(n, k)`.
pub fn binomial<N: Natural>(n: &N, k: usize) -> Result<N> {
    let factors = N::from(k as u64);
    if *n < factors {
        return Ok(N::from(0));
    }
    Ok(falling(n, k)?.try_div_rem(&falling(&factors, k)?)?.0)
}

/// The product of the `k` numbers from `n` down.
pub fn falling<N: Natural>(n: &N, k: usize) -> Result<N> {
    match k {
        0 => Ok(N::from(1)),
        1 => Ok(n.clone()),
        _ => falling(n, k / 2)?.try_mul(&falling(&n.try_sub(&N::from(k as u64 / 2))?, k - k / 2)?),
    }
}

/// The largest `n` up to `start` with `C(n, k) ≤ bound`, and that binomial. `k` is not zero.
pub fn last_binomial_within<N: Natural>(bound: &N, k: usize, start: N) -> Result<(N, N)> {
    let (one, factors) = (N::from(1), N::from(k as u64));
    // `C(n, k)` is at least `(n / k)^k`.
    let mut n = start.min(factors.try_shl(bound.bit_length().div_ceil(k as u64))?);
    while binomial(&n.shift_right(1), k)? > *bound {
        n = n.shift_right(1);
    }
    // Newton's method is quick only from within a `k`th of the answer.
    for halvings in 2..(k as u64).bit_length() + 2 {
        let lower = n.try_sub(&n.shift_right(halvings))?;
        if binomial(&lower, k)? > *bound {
            n = lower;
        }
    }
    // `C(n, k)` is convex in `n`, so a step along its last difference stays above.
    loop {
        let value = binomial(&n, k)?;
        let Ok(excess) = value.try_sub(&bound.try_add(&one)?) else { return Ok((n, value)) };
        let slope = value.try_mul(&factors)?.try_div_rem(&n)?.0;
        n = n.try_sub(&excess.try_div_rem(&slope)?.0)?.try_sub(&one)?;
    }
}
