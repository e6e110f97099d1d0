//! The four primes of the number-theoretic transform, and the tables that are derived from them at
//! compile time: twiddle factors (roots of unity) and the constants for the Chinese remainder
//! theorem.

use crate::internal::cast::low;

/// One number for each prime. In the tables, a residue is in the range `−p/2` to `p/2`.
pub(super) type Quad = [f64; 4];

/// The four largest primes below 2^49 that have roots of unity of order 2^25.
pub(super) const PRIMES: [u64; 4] =
    [0x1_ffff_e600_0001, 0x1_ffff_d800_0001, 0x1_ffff_c000_0001, 0x1_ffff_b400_0001];

pub(super) const FLOAT_PRIMES: Quad =
    [float(PRIMES[0]), float(PRIMES[1]), float(PRIMES[2]), float(PRIMES[3])];

pub(super) const RECIPROCALS: Quad = {
    let [a, b, c, d] = FLOAT_PRIMES;
    [1.0 / a, 1.0 / b, 1.0 / c, 1.0 / d]
};

/// The base-2 logarithm of the order of those roots.
pub(super) const ORDER_LOG: u32 = 25;

/// A compact table of twiddle factors: twiddle `j` is the product of `table[i][byte i of j]` over
/// the three bytes of `j`.
///
/// Twiddle 0 is 1. If twiddle `j` is `w`, then twiddle `2j` is a square root of `w`, and twiddle
/// `2j + 1` is a square root of `−w`.
pub(super) type TwiddleTable = [[Quad; 256]; 3];

pub(super) static FORWARD: TwiddleTable = twiddles(1);
pub(super) static INVERSE: TwiddleTable = twiddles((1 << ORDER_LOG) - 1);

/// Number `i` of entry `k` is `p[i] / (2^k · M)` modulo prime `i`, where `M` is the product of the
/// primes. It removes the factor `2^k` that an inverse transform of `k` levels leaves, and also
/// does the first step of the Chinese remainder theorem.
pub(super) static SCALES: [Quad; ORDER_LOG as usize + 1] = {
    let (mut table, mut i) = ([[0.0; 4]; ORDER_LOG as usize + 1], 0);
    while i < 4 {
        let p = PRIMES[i];
        let others =
            times(times(PRIMES[(i + 1) % 4], PRIMES[(i + 2) % 4], p), PRIMES[(i + 3) % 4], p);
        let (mut scale, mut k) = (power(others, p - 2, p), 0);
        while k < table.len() {
            table[k][i] = balanced(scale, p);
            scale = times(scale, p.div_ceil(2), p);
            k += 1;
        }
        i += 1;
    }
    table
};

/// The big integers of the Chinese remainder theorem, as digits, least significant first.
pub(super) struct Remainders {
    /// The product of the primes.
    pub(super) whole: [f64; 5],
    /// Entry `[place][i]` is a digit of the product of the primes other than prime `i`.
    pub(super) cofactors: [Quad; 4],
}

impl Remainders {
    pub(super) const fn in_digits(bits: usize) -> Self {
        let (mut cofactors, mut cell) = ([[0.0; 4]; 4], 0);
        while cell < 16 {
            cofactors[cell / 4][cell % 4] = product_without(cell % 4, bits)[cell / 4];
            cell += 1;
        }
        Self { whole: product_without(4, bits), cofactors }
    }
}

/// The digits in base `2^bits` of the product of the primes whose index is not `left_out`.
const fn product_without(left_out: usize, bits: usize) -> [f64; 5] {
    let (mut digits, mut floats, mut i) = ([1, 0, 0, 0, 0], [0.0; 5], 0);
    while i < 4 {
        let (factor, mut carry, mut place) = (if i == left_out { 1 } else { PRIMES[i] }, 0, 0);
        while place < 5 {
            let sum = digits[place] * factor as u128 + carry;
            (digits[place], carry) = (sum % (1 << bits), sum >> bits);
            floats[place] = float(low(digits[place]));
            place += 1;
        }
        i += 1;
    }
    floats
}

/// Builds the twiddle table for the root of unity `root(p)^exponent`.
#[expect(clippy::large_stack_arrays, reason = "it runs while compiling")]
const fn twiddles(exponent: u64) -> TwiddleTable {
    let (mut table, mut i) = ([[[0.0; 4]; 256]; 3], 0);
    while i < 4 {
        let p = PRIMES[i];
        // Twiddle 2^bit has the order 2^(bit + 2).
        let (mut of_bit, mut bit) = ([power(root(p), exponent, p); 24], 23);
        while bit > 0 {
            of_bit[bit - 1] = times(of_bit[bit], of_bit[bit], p);
            bit -= 1;
        }
        let (mut row, mut entry) = ([1; 256], 0usize);
        while entry < 3 * 256 {
            let (byte, j) = (entry / 256, entry % 256);
            if j > 0 {
                row[j] = times(row[j & (j - 1)], of_bit[8 * byte + j.trailing_zeros() as usize], p);
            }
            table[byte][j][i] = balanced(row[j], p);
            entry += 1;
        }
        i += 1;
    }
    table
}

/// A root of unity of order 2^25 modulo `p`, as a power of the least quadratic non-residue.
const fn root(p: u64) -> u64 {
    let mut base = 2;
    while power(base, p / 2, p) == 1 {
        base += 1;
    }
    power(base, p >> ORDER_LOG, p)
}

#[expect(clippy::cast_possible_truncation, reason = "a remainder is below its word")]
const fn times(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = times(result, base, p);
        }
        (base, exponent) = (times(base, base, p), exponent / 2);
    }
    result
}

#[expect(clippy::cast_precision_loss, reason = "the numbers are below 2^49")]
const fn float(number: u64) -> f64 {
    number as f64
}

/// Converts a residue in `0..p` to its representative between `−p/2` and `p/2`.
const fn balanced(residue: u64, p: u64) -> f64 {
    if residue > p / 2 { -float(p - residue) } else { float(residue) }
}

#[cfg(test)]
mod tests {
    use super::super::butterflies::ANCHOR;
    use super::super::product::{LONGEST, MOST_WIDE_TERMS, NARROW, WIDE};
    use super::super::residues::{EXACT, STORED};
    use super::*;

    #[test]
    fn they_are_primes_with_these_roots() {
        for p in PRIMES {
            assert!((3..=p.isqrt()).step_by(2).all(|divisor| p % divisor != 0));
            assert_eq!(p % (1 << ORDER_LOG), 1);
            assert_eq!(power(root(p), 1 << (ORDER_LOG - 1), p), p - 1);
        }
        assert!(PRIMES.is_sorted_by(|a, b| a > b) && LONGEST <= 1 << ORDER_LOG);
    }

    /// Checks each range that the kernels state, in multiples of the prime, against the error bound
    /// of `Moduli::times` in `residues.rs`.
    #[test]
    fn they_keep_every_step_in_its_range() {
        let unit = 2f64.powi(-53);
        for p in FLOAT_PRIMES {
            let (exact, error) = (1.0 / (unit * p), (3.0 + 4.0 * unit) * unit * p * (1.0 + 1e-12));
            let times = |a: f64, b: f64| 0.5 + error * a * b;
            let (reduced, stored, twiddle) = (0.501, STORED, 9.0 / 16.0);
            assert!(exact >= EXACT && error <= 3.0 / 16.0);
            assert!(times(times(0.5, 0.5), 0.5) <= twiddle);

            // `Read`, and then `SplitOnce`.
            assert!(0.5 + 2f64.powi(88) / p * 2.01 * unit <= reduced);
            let first = 2.0 * (reduced + 2f64.powi(40) / p);
            assert!(first <= 1.01 && first + times(first, twiddle) <= stored);

            // `Split`.
            let first = times(stored, twiddle);
            assert!(reduced + first + times(stored + first, twiddle) <= stored);

            // `Join` and `JoinOnce`.
            let first = times(2.0 * stored, twiddle);
            assert!(4.0 * stored <= exact && times(4.0 * stored, twiddle) <= stored);
            assert!(2.0 * first <= stored && times(2.0 * first, twiddle) <= stored);

            // `Multiply`, whose sums are in multiples of p².
            let sum = stored * (reduced + 6.0 * times(stored, twiddle));
            let (room, half_step) = (ANCHOR / 3.0, (ANCHOR.next_up() - ANCHOR) / 2.0);
            assert!(sum <= 9.6 && sum * p * p < room);
            assert!(0.5 + sum * error * 2.0 / 3.0 + 7.0 * half_step / p <= EXACT);

            // `Write` adds up four shares, each times a digit, and its anchor has room for 2^51.
            assert!(4.0 * times(2.0 * stored, 0.5) * p < 0.99 * 2f64.powi(51));
        }
    }

    /// `Write` needs a coefficient to be well below three quarters of the product. The number of
    /// terms is doubled, because a transform may add two products together.
    #[test]
    fn their_product_is_above_every_coefficient() {
        let bits: f64 = FLOAT_PRIMES.iter().map(|p| p.log2()).sum();
        for (bytes, terms) in [(WIDE, MOST_WIDE_TERMS), (NARROW, LONGEST)] {
            let most = 16 * u32::try_from(bytes).unwrap() + (2 * terms).next_power_of_two().ilog2();
            assert!(f64::from(most) < bits - 0.5);
        }
    }
}
