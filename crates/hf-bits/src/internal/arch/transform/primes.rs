//! The four primes of the number-theoretic transform, and the tables that are derived from them at
//! compile time: twiddle factors (roots of unity) and the constants for the Chinese remainder
//! theorem.

/// One residue for each prime `p`, in the range `−p/2` to `p/2`.
pub(super) type Lanes = [f64; 4];

/// The four largest primes below 2^49 that have roots of unity of order 2^25.
pub(super) const PRIMES: [u64; 4] =
    [0x1_ffff_e600_0001, 0x1_ffff_d800_0001, 0x1_ffff_c000_0001, 0x1_ffff_b400_0001];

/// The base-2 logarithm of the order of those roots.
pub(super) const ORDER_LOG: u32 = 25;

/// A compact table of twiddle factors: twiddle `j` is the product of `table[i][byte i of j]` over
/// the three bytes of `j`.
///
/// Twiddle 0 is 1. If twiddle `j` is `w`, then twiddle `2j` is a square root of `w`, and twiddle
/// `2j + 1` is a square root of `−w`.
pub(super) type Twiddles = [[Lanes; 256]; 3];

pub(super) static FORWARD: Twiddles = twiddles(1);
pub(super) static INVERSE: Twiddles = twiddles((1 << ORDER_LOG) - 1);

/// The constants of Garner's algorithm. Let `m(i)` be the product of the primes before prime `i`.
/// For `j < i`, entry `[i][j]` is `m(j) / m(i)` modulo prime `i`.
pub(super) static GARNER: [Lanes; 4] = {
    let (mut table, mut i) = ([[0.0; 4]; 4], 0);
    while i < 4 {
        let (p, mut j, mut ratio) = (PRIMES[i], i, 1);
        while j > 0 {
            j -= 1;
            ratio = times(ratio, inverse(PRIMES[j] % p, p), p);
            table[i][j] = balanced(ratio, p);
        }
        i += 1;
    }
    table
};

/// Lane `i` of entry `k` is `1 / (2^k · m(i))` modulo prime `i`, with `m` as for `GARNER`. It
/// removes the factor `2^k` that an inverse transform of `k` levels leaves, and also does the first
/// step of Garner's algorithm.
pub(super) static SCALES: [Lanes; ORDER_LOG as usize + 1] = {
    let (mut table, mut i) = ([[0.0; 4]; ORDER_LOG as usize + 1], 0);
    while i < 4 {
        let (p, mut scale, mut k) = (PRIMES[i], 1, 0);
        while k < i {
            scale = times(scale, inverse(PRIMES[k] % p, p), p);
            k += 1;
        }
        k = 0;
        while k < table.len() {
            table[k][i] = balanced(scale, p);
            scale = times(scale, p.div_ceil(2), p);
            k += 1;
        }
        i += 1;
    }
    table
};

/// Builds the twiddle table for the root of unity `root(p)^exponent`.
#[expect(clippy::large_stack_arrays, reason = "it runs while compiling")]
const fn twiddles(exponent: u64) -> Twiddles {
    let (mut table, mut lane) = ([[[0.0; 4]; 256]; 3], 0);
    while lane < 4 {
        let p = PRIMES[lane];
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
            table[byte][j][lane] = balanced(row[j], p);
            entry += 1;
        }
        lane += 1;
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

const fn inverse(a: u64, p: u64) -> u64 {
    power(a, p - 2, p)
}

/// Converts a residue in `0..p` to its representative between `−p/2` and `p/2`.
#[expect(clippy::cast_precision_loss, reason = "both are below 2^49")]
pub(super) const fn balanced(residue: u64, p: u64) -> f64 {
    if residue > p / 2 { residue as f64 - p as f64 } else { residue as f64 }
}

#[cfg(test)]
mod tests {
    use super::super::product::{LONGEST, MOST_WIDE_TERMS, NARROW, WIDE};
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
        for p in PRIMES.map(|p| balanced(p, u64::MAX)) {
            let (exact, error) = (1.0 / (unit * p), (3.0 + 4.0 * unit) * unit * p * (1.0 + 1e-12));
            let times = |a: f64, b: f64| 0.5 + error * a * b;
            let (reduced, stored, twiddle) = (0.501, 2.0, 9.0 / 16.0);
            assert!(exact >= 16.0 && error <= 3.0 / 16.0);
            assert!(times(times(0.5, 0.5), 0.5) <= twiddle);
            // The residue of a coefficient, doubled by `butterflies::halve`.
            assert!(2.0 * (reduced + 2f64.powi(40) / p) <= stored);

            // `butterflies::split`.
            let first = times(stored, twiddle);
            assert!(reduced + first + times(stored + first, twiddle) <= stored);

            // `butterflies::join`.
            let first = times(2.0 * stored, twiddle);
            assert!(4.0 * stored <= exact && times(4.0 * stored, twiddle) <= stored);
            assert!(2.0 * first <= stored && times(2.0 * first, twiddle) <= stored);

            // `butterflies::product`, and then Garner's algorithm in `coefficients.rs`.
            assert!(reduced + 7.0 * times(stored, stored) <= exact);
            assert!(times(2.0 * stored, 0.5) < 1.0 && 1.0 + 3.0 * times(1.001, 0.5) <= exact);
        }
    }

    /// The number of terms is doubled, because a transform may add two products together.
    #[test]
    fn their_product_is_above_every_coefficient() {
        let bits: f64 = PRIMES.iter().map(|&p| balanced(p, u64::MAX).log2()).sum();
        for (bytes, terms) in [(WIDE, MOST_WIDE_TERMS), (NARROW, LONGEST)] {
            let most = 16 * u32::try_from(bytes).unwrap() + (2 * terms).next_power_of_two().ilog2();
            assert!(f64::from(most) < bits - 0.5);
        }
    }
}
