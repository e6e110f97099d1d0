//! Checks the two ways in which `hf-bits` multiplies big integers with vector instructions: the
//! schoolbook method and the number-theoretic transform. The expected products come from GMP, or
//! from num-bigint in a build without GMP.
//!
//! The checks go through each length of the transform, with products that are one limb (64-bit
//! digit) too short to fill it, that fill it exactly, and that are one limb too long.

use super::laws::expect;
use super::{Effort, Report, with_each_vectors};
use crate::random::Random;
use hf_bits::Natural;
use hf_bits::internal::arch::{Transform, Vectors, schoolbook};
use hf_bits::internal::limbs::trimmed;
use hf_bits::internal::multiply;
use hf_bits::internal::radix::threads;
use num_bigint::BigUint;

type Outcome = Result<(), String>;

/// The longest that the shorter factor can be, in limbs, while the transform uses its wider
/// coefficients (88 bits, and not 80).
const LAST_WIDE_LIMBS: usize = 11 << 15;

pub fn check(effort: Effort, random: &mut Random, report: &mut Report) {
    with_each_vectors(|vectors, is_best| {
        let Some(vectors) = vectors else { return };
        check_schoolbook(vectors, random, report);
        check_middles(effort, random, report);
        check_transform(is_best && effort == Effort::Full && cfg!(feature = "gmp"), random, report);
    });
}

/// Tries every way in which two short factors can end within a group of limbs, and the longest
/// factors, whose columns come closest to overflowing.
fn check_schoolbook(vectors: Vectors, random: &mut Random, report: &mut Report) {
    let small = (0..=31).flat_map(|long| (0..=long).map(move |short| (short, long)));
    let large =
        [(1, 999), (48, 49), (150, 700), (schoolbook::MOST_LIMBS, schoolbook::MOST_LIMBS + 7)];
    for ((short, long), fill) in small.chain(large).flat_map(|it| FILLS.map(|fill| (it, fill))) {
        if long < 1000 || fill == Fill::Ones {
            let (a, b) = (factor(long, fill, random), factor(short, fill, random));
            let mut groups =
                vec![[7; schoolbook::GROUP]; (long + short).div_ceil(schoolbook::GROUP)];
            let found = schoolbook::multiply(vectors, [&a, &b], 0, &mut groups);
            let is_right = found.map(|()| trimmed(groups.as_flattened()) == expected(&a, &b));
            let outcome =
                expect(&format!("whether {long} by {short} limbs is right"), &is_right, &Ok(true));
            report.record_outcome("schoolbook", "limbs", 64 * (long + short) as u64, outcome);
        }
    }
}

/// Checks random ranges of the bits of products, at sizes that reach both methods.
fn check_middles(effort: Effort, random: &mut Random, report: &mut Report) {
    for round in 0..if effort == Effort::Full { 3000 } else { 120 } {
        let limbs = [0; 2].map(|_| 1 + random.below([40, 400, 1500][round / 3 % 3]));
        let [a, b] = limbs.map(|limbs| factor(limbs, FILLS[round % 3], random));
        let size = 64 * (a.len() + b.len());
        let start = random.below(size) as u64;
        let length = 1 + random.below(size + 500) as u64;
        let found = multiply::middle::<BigUint>(&natural(&a), &natural(&b), start..start + length);
        let (modulus, exact) =
            (BigUint::ONE << length, natural::<BigUint>(&expected(&a, &b)) >> start);
        let is_near =
            found.map(|it| it < modulus && (exact + 1u8 + &modulus - it) % &modulus < 3u8.into());
        let outcome =
            expect(&format!("whether {length} bits from {start} are near"), &is_near, &Ok(true));
        report.record_outcome("middle product", "num-bigint", size as u64, outcome);
    }
}

fn check_transform(is_full: bool, random: &mut Random, report: &mut Report) {
    let most_bits = if is_full { 1 << 28 } else { 1 << 19 };
    let mut record = |name, limbs: usize, outcome: Outcome| {
        let outcome = outcome.map_err(|mismatch| format!("at {limbs} limbs, {mismatch}"));
        report.record_outcome(name, "limbs", 64 * limbs as u64, outcome);
    };
    let mut bits = 1;
    while let Some(transform) = Transform::new(bits, bits / 2).filter(|_| bits <= most_bits) {
        let full = usize::try_from(transform.bits() / 64).expect("it is in memory");
        for (limbs, fill) in
            [full - 1, full, full + 1].into_iter().flat_map(|it| FILLS.map(|fill| (it, fill)))
        {
            // For the longest transforms, check only two products: all ones that fill the transform
            // exactly, and blocks or random limbs that are one limb too long.
            if full < 1 << 16
                || [(full, Fill::Ones), (full + 1, [Fill::Blocks, Fill::Random][full % 3 % 2])]
                    .contains(&(limbs, fill))
            {
                record("transform", limbs, product(limbs / 2, limbs - limbs / 2, fill, random));
            }
        }
        if full < 1 << 16 {
            for shorter_bits in [transform.bits(), u64::MAX] {
                // `Option::expect` would cause a warning about unreachable code on targets that
                // have no transform.
                let Some(transform) = Transform::new(bits, shorter_bits) else {
                    panic!("it is short")
                };
                FILLS.iter().for_each(|&fill| {
                    record("wrapped sum", full, wrapped_sum(transform, fill, random));
                });
            }
        }
        bits = transform.bits() + 1;
    }
    // This sum has the coefficients that come closest to the product of the transform's primes,
    // above which a coefficient could not be recovered.
    let widest_bits = 64 * LAST_WIDE_LIMBS as u64;
    if let Some(transform) = Transform::new(widest_bits, widest_bits).filter(|_| is_full) {
        record("wrapped sum", LAST_WIDE_LIMBS, wrapped_sum(transform, Fill::Ones, random));
    }
    let unbalanced = [(1, 1), (1, 500), (60, 360), (60, 361), (75, 9000), (3000, 40_000)];
    let widest = [0, 1].map(|more| (LAST_WIDE_LIMBS + more, LAST_WIDE_LIMBS + 9));
    for (short, long) in unbalanced.into_iter().chain(widest.into_iter().filter(|_| is_full)) {
        for fill in FILLS {
            record("transform", short + long, product(short, long, fill, random));
        }
    }
}

/// The bit pattern of a factor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fill {
    Ones,
    /// Alternating runs of all-one limbs and zero limbs.
    Blocks,
    Random,
}

const FILLS: [Fill; 3] = [Fill::Ones, Fill::Blocks, Fill::Random];

fn factor(limbs: usize, fill: Fill, random: &mut Random) -> Vec<u64> {
    let block = 1 << random.below(8);
    let limb = |i: usize| match fill {
        Fill::Blocks if (limbs - 1 - i) / block % 2 == 1 => 0,
        Fill::Random => random.word(),
        _ => u64::MAX,
    };
    (0..limbs).map(limb).collect()
}

fn natural<N: Natural>(limbs: &[u64]) -> N {
    N::from_limbs(limbs).expect("it has no width")
}

/// Multiplies with the operator of GMP or num-bigint itself, which never calls the transform.
fn expected(a: &[u64], b: &[u64]) -> Vec<u64> {
    #[cfg(feature = "gmp")]
    {
        use hf_bits::backend::{Gmp, Integer};
        let product = Integer::from(natural::<Gmp>(a)) * Integer::from(natural::<Gmp>(b));
        Gmp::try_from(product).expect("it is not negative").with_limbs(<[u64]>::to_vec)
    }
    #[cfg(not(feature = "gmp"))]
    (natural::<BigUint>(a) * natural::<BigUint>(b)).to_u64_digits()
}

/// Checks the product of two factors of `short` and `long` limbs.
fn product(short: usize, long: usize, fill: Fill, random: &mut Random) -> Outcome {
    let (a, b) = (factor(short, fill, random), factor(long, fill, random));
    let found = multiply::by_transform(&b, &a).expect("it is not too long");
    expect(
        "whether the product is right",
        &found.map(|it| trimmed(&it) == expected(&a, &b)),
        &Ok(true),
    )
}

/// Checks `ab + cd` modulo `2^transform.bits() - 1`. Each factor fills the transform, so the
/// product wraps around, and each coefficient is a sum of as many terms as possible.
fn wrapped_sum(transform: Transform, fill: Fill, random: &mut Random) -> Outcome {
    let limbs = usize::try_from(transform.bits() / 64).expect("it is in memory");
    let [a, b, c, d] = [(); 4].map(|()| factor(limbs, fill, random));
    let found = threads::run(limbs, || {
        let other = [&transform.forward(&c)?, &transform.forward(&d)?];
        transform.product(transform.forward(&a)?, &transform.forward(&b)?, Some(other), u64::MAX)
    });
    let modulus = (BigUint::ONE << transform.bits()) - 1u8;
    let folded = |sum: BigUint| ((&sum >> transform.bits()) + (sum & &modulus)) % &modulus;
    let sum = natural::<BigUint>(&expected(&a, &b)) + natural::<BigUint>(&expected(&c, &d));
    expect(
        "whether the sum is right",
        &found.map(|it| folded(natural(&it)) == folded(sum)),
        &Ok(true),
    )
}
