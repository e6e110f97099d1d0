//! Binomial coefficients `C(n, k)` where `n` may be a big integer, and the combinatorial number
//! system over such numbers. `hf-kinds` and `hf-grammar` use it to rank subsets of huge sets.
//!
//! The rank of the subset `c[0] < c[1] < …` is `Σ C(c[i], i + 1)`. The *falling factorial*
//! `falling(n, k)` is `n · (n − 1) ⋯ (n − k + 1)`, which equals `k! · C(n, k)`. A sum over `k`
//! elements is kept multiplied by `k!`, so that each term is a falling factorial and needs no big
//! division.

use crate::internal::size::Rough;
use crate::{Natural, Result};

/// `C(n, k)`.
pub fn binomial<N: Natural>(n: &N, k: usize) -> Result<N> {
    if *n < number(k) {
        return Ok(N::default());
    }
    over_factorial(&falling(n, k)?, k)
}

/// The falling factorial `n · (n − 1) ⋯ (n − k + 1)`, computed by a product tree.
pub fn falling<N: Natural>(n: &N, k: usize) -> Result<N> {
    match k {
        0 => Ok(N::from(1)),
        1 => Ok(n.clone()),
        _ => falling(n, k / 2)?.try_mul(&falling(&n.try_sub(&number(k / 2))?, k - k / 2)?),
    }
}

fn factorial<N: Natural>(k: usize) -> Result<N> {
    falling(&number(k), k)
}

fn over_factorial<N: Natural>(n: &N, k: usize) -> Result<N> {
    if *n == N::default() { Ok(N::default()) } else { Ok(n.try_div_rem(&factorial(k)?)?.0) }
}

fn number<N: Natural>(index: usize) -> N {
    N::from(index as u64)
}

/// The rank of a subset. `elements` must be strictly ascending.
pub fn rank_subset<N: Natural>(elements: &[N]) -> Result<N> {
    let mut sum = N::default();
    for (k, element) in (1..).zip(elements).filter(|&(k, it)| *it >= number(k)) {
        sum = sum.try_mul(&number(k))?.try_add(&falling(element, k)?)?;
    }
    over_factorial(&sum, elements.len())
}

/// Unranks a subset one element at a time, from the largest element down.
#[derive(Debug)]
pub struct Descent<N> {
    /// The number of elements that remain.
    k: usize,
    /// The rank of the remaining elements, times `k!`.
    scaled_rank: N,
    /// The element `e` that was returned last, which is above the next one, and `falling(e, k)`.
    highest: Option<(N, N)>,
}

impl<N: Natural> Descent<N> {
    /// Starts to unrank the subset of `k` elements that has this rank.
    pub fn new(rank: &N, k: usize) -> Result<Self> {
        let is_first = *rank == N::default();
        let scaled_rank = if is_first { N::default() } else { rank.try_mul(&factorial(k)?)? };
        Ok(Self { k, scaled_rank, highest: None })
    }

    /// The rank of the subset that the remaining elements form.
    pub fn rest(&self) -> Result<N> {
        over_factorial(&self.scaled_rank, self.k)
    }

    /// Returns the largest remaining element. At least one element must remain.
    ///
    /// It is the largest `c` with `falling(c, k) ≤ scaled_rank`. The search starts from an
    /// estimate, and steps down and then up, one unit at a time.
    pub fn next_element(&mut self) -> Result<N> {
        let (k, one) = (self.k, N::from(1));
        self.k -= 1;
        if self.scaled_rank == N::default() {
            return Ok(number(k - 1));
        }
        let (mut element, mut product) = self.start_near(k)?;
        while product > self.scaled_rank {
            product = product.try_mul(&element.try_sub(&number(k))?)?.try_div_rem(&element)?.0;
            element = element.try_sub(&one)?;
        }
        // `shorter` is `falling(element, k − 1)`. It gives `falling(element + 1, k)` in one
        // multiplication, and is also the starting point of the next call.
        let mut shorter = product.try_div_rem(&element.try_sub(&number(k - 1))?)?.0;
        loop {
            let next = element.try_add(&one)?;
            let higher = shorter.try_mul(&next)?;
            if higher > self.scaled_rank {
                break;
            }
            shorter = higher.try_div_rem(&next.try_sub(&number(k - 1))?)?.0;
            (element, product) = (next, higher);
        }
        self.scaled_rank = self.scaled_rank.try_sub(&product)?.try_div_rem(&number(k))?.0;
        self.highest = Some((element.clone(), shorter));
        Ok(element)
    }

    /// Returns a number `c ≥ k` that is close to the next element, and `falling(c, k)`.
    fn start_near(&mut self, k: usize) -> Result<(N, N)> {
        // `falling(c, k)` is about the `k`th power of its middle factor, so a `k`th root gives a
        // guess for `c`. The guess is too low by about `k² / (24c)`.
        let guess = root(&self.scaled_rank, k as u64, 0)?.try_add(&number(k / 2))?.max(number(k));
        let error = number::<N>(k).try_mul(&number(k / 8))?.try_div_rem(&guess)?.0;
        let reach = guess.try_add(&error)?.try_add(&number(4))?;
        match self.highest.take().filter(|(highest, _)| *highest <= reach) {
            Some(highest) => Ok(highest),
            None => falling(&guess, k).map(|product| (guess, product)),
        }
    }
}

/// Approximates the `k`th root of `n` divided by `2^dropped`, to within a few units. Only the
/// leading bits of `n` affect the result.
fn root<N: Natural>(n: &N, k: u64, dropped: u64) -> Result<N> {
    /// A root of up to this many bits is found by bisection on 64-bit approximations.
    const ROUGH_BITS: u64 = 48;

    let bits = n.bit_length().div_ceil(k) - dropped;
    if k <= 2 {
        return Ok(if k == 1 { n.clone() } else { n.floor_sqrt() });
    }
    if bits <= ROUGH_BITS {
        let (target, powers) = (Rough::of(n), (0..bits).rev().map(|bit| 1 << bit));
        let fits = |root: &u64| Rough::new(*root, dropped).pow(k) <= target;
        return Ok(powers
            .fold(0, |root, bit| Some(root | bit).filter(fits).unwrap_or(root))
            .into());
    }
    // One step of Newton's method doubles the number of correct bits, less the bit length of `k`.
    let shift = (bits.saturating_sub(k.bit_length() + 4) / 2).max(1);
    let guess = root(n, k, dropped + shift)?.try_shl(shift)?;
    let (power, exponent) = leading_bits_of_power(&guess, k, bits + 64)?;
    let target = n.shift_right(exponent + dropped * k);
    let numerator = power.try_mul(&(k - 1).into())?.try_add(&target)?.try_mul(&guess)?;
    Ok(numerator.try_div_rem(&power.try_mul(&k.into())?)?.0)
}

/// Approximates `base^exponent` as `power · 2^shift`, where `power` has at most `bits` bits, and
/// returns `(power, shift)`.
fn leading_bits_of_power<N: Natural>(base: &N, exponent: u64, bits: u64) -> Result<(N, u64)> {
    let (mut power, mut shift) = (N::from(1), 0);
    for bit in (0..exponent.bit_length()).rev() {
        power = power.try_mul(&power)?;
        if exponent >> bit & 1 == 1 {
            power = power.try_mul(base)?;
        }
        let excess = power.bit_length().saturating_sub(bits);
        (power, shift) = (power.shift_right(excess), 2 * shift + excess);
    }
    Ok((power, shift))
}
