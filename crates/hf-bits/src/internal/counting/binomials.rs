//! Binomials of more things than an index can count, and the combinatorial number system over them.
//!
//! The rank of the subset `c[0] < c[1] < …` is `Σ C(c[i], i + 1)`. The sums here are kept multiplied by a
//! factorial, so that each term is a falling product and needs no long division.

use crate::internal::size::Rough;
use crate::{Natural, Result};

/// `C(n, k)`.
pub fn binomial<N: Natural>(n: &N, k: usize) -> Result<N> {
    if *n < number(k) {
        return Ok(N::default());
    }
    over_factorial(&falling(n, k)?, k)
}

/// The product of the `k` numbers from `n` down.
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

/// The rank of a subset, whose elements ascend.
pub fn rank_subset<N: Natural>(elements: &[N]) -> Result<N> {
    let mut sum = N::default();
    for (k, element) in (1..).zip(elements).filter(|&(k, it)| *it >= number(k)) {
        sum = sum.try_mul(&number(k))?.try_add(&falling(element, k)?)?;
    }
    over_factorial(&sum, elements.len())
}

/// The elements of the subset that has a given rank, from the largest down.
#[derive(Debug)]
pub struct Descent<N> {
    /// How many elements are still to come.
    k: usize,
    /// Their rank, times `k!`.
    scaled_rank: N,
    /// The last element, which is above the next, and the falling product of `k` numbers from there.
    highest: Option<(N, N)>,
}

impl<N: Natural> Descent<N> {
    /// Starts on a subset of `k` elements.
    pub fn new(rank: &N, k: usize) -> Result<Self> {
        let is_first = *rank == N::default();
        let scaled_rank = if is_first { N::default() } else { rank.try_mul(&factorial(k)?)? };
        Ok(Self { k, scaled_rank, highest: None })
    }

    /// The rank of the elements that are still to come.
    pub fn rest(&self) -> Result<N> {
        over_factorial(&self.scaled_rank, self.k)
    }

    /// The next element. There has to be one.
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
        // The product of `k − 1` numbers gives both the next product of `k`, and where the next call starts.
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

    /// A number from `k` up that is a few steps from the next element, and its falling product.
    fn start_near(&mut self, k: usize) -> Result<(N, N)> {
        // A falling product is about the power of its middle factor. That guess is about `k² / 24n` too low.
        let guess = root(&self.scaled_rank, k as u64, 0)?.try_add(&number(k / 2))?.max(number(k));
        let error = number::<N>(k).try_mul(&number(k / 8))?.try_div_rem(&guess)?.0;
        let reach = guess.try_add(&error)?.try_add(&number(4))?;
        match self.highest.take().filter(|(highest, _)| *highest <= reach) {
            Some(highest) => Ok(highest),
            None => falling(&guess, k).map(|product| (guess, product)),
        }
    }
}

/// Within a few units of the `k`th root of `n`, divided by `2^dropped`. Only the leading bits of `n` count.
fn root<N: Natural>(n: &N, k: u64, dropped: u64) -> Result<N> {
    /// Up to so many bits, a root is found by bisection on 64-bit approximations.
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
    // One step of Newton's method doubles the bits that are right, less those of `k`.
    let shift = (bits.saturating_sub(k.bit_length() + 4) / 2).max(1);
    let guess = root(n, k, dropped + shift)?.try_shl(shift)?;
    let (power, exponent) = leading_bits_of_power(&guess, k, bits + 64)?;
    let target = n.shift_right(exponent + dropped * k);
    let numerator = power.try_mul(&(k - 1).into())?.try_add(&target)?.try_mul(&guess)?;
    Ok(numerator.try_div_rem(&power.try_mul(&k.into())?)?.0)
}

/// `base^exponent` as about `bits` leading bits, and the number of bits after those.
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
