//! Compares the addition and multiplication of [`Giant`], which can store a huge number by its runs
//! of equal bits, with those of the ordinary big integer [`Nat`].
//!
//! On record primes, which have millions of bits but few runs, `Giant` should be far faster. On
//! random numbers it should be only a little slower.

use crate::{Case, Contest, Side, Target};
use hf_bits::{Limits, Nat};
use hf_hered::Giant;
use hf_testkit::random::Random;
use num_bigint::BigUint;

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (work, is_sum) in [("sum", true), ("product", false)] {
        let primes = Case::new(format!("giant, {work} of two record primes"), move || {
            let (a, b): (BigUint, BigUint) =
                ((BigUint::ONE << 82_589_933) - 1u8, (BigUint::from(27_653u16) << 9_167_433) + 1u8);
            // The expected product is computed by a shift and a subtraction, which take linear
            // time.
            let times_a = |other: &BigUint| (other << 82_589_933) - other;
            let sample = |b: BigUint| (if is_sum { &a + &b } else { times_a(&b) }, a.clone(), b);
            contest(is_sum, 1, &[sample(b.clone()), sample(b + 2u8)], Target::Faster(100.0))
        });
        cases.push(Case { is_long: true, ..primes });
        cases.extend([64, 1000, 10_000].map(|bits| {
            Case::new(format!("giant, {work} at {bits} random bits"), move || {
                let mut random = Random::new(1);
                let pairs = (0..512).map(|_| (random.bits(bits), random.bits(bits)));
                let samples = Vec::from_iter(
                    pairs.map(|(a, b)| (if is_sum { &a + &b } else { &a * &b }, a, b)),
                );
                contest(is_sum, 256, &samples, Target::Within(2.0))
            })
        }));
    }
    cases
}

/// Sets up the comparison. Each sample is `(answer, a, b)`, where `a` and `b` are the operands.
fn contest(
    is_sum: bool,
    per_run: usize,
    samples: &[(BigUint, BigUint, BigUint)],
    target: Target,
) -> Contest {
    fn typed<T>(
        samples: &[(BigUint, BigUint, BigUint)],
        of: fn(&BigUint) -> T,
    ) -> Vec<((T, T), T)> {
        samples.iter().map(|(answer, a, b)| ((of(a), of(b)), of(answer))).collect()
    }

    let giants = typed(samples, |it| Giant::from_natural(it).unwrap());
    let ours = Side::new("Giant", per_run, giants, move |(a, b), answer| {
        let limits = &Limits::DEFAULT;
        *answer = if is_sum { a.try_add(b, limits) } else { a.try_mul(b, limits) }.unwrap();
    });
    let theirs = Side::new(
        Nat::BACKEND,
        per_run,
        typed(samples, |it| Nat::from(it.clone())),
        move |(a, b), answer| {
            *answer = if is_sum { a + b } else { a * b };
        },
    );
    Contest { ours: vec![(ours, target)], theirs: vec![theirs] }
}
