//! Compares our big-integer multiplication with that of GMP, or with that of dashu in a build
//! without GMP.

use crate::{Case, Contest, Side, Target};
use hf_bits::Natural;
use hf_testkit::random::Random;
use hf_testkit::subject::from_model;
use num_bigint::BigUint;

core::cfg_select! {
    feature = "gmp" => {
        use hf_bits::backend::{Gmp as Wrapped, Integer as Raw};
        const PEER: &str = "GMP's own";
    }
    _ => {
        use hf_bits::backend::{UBig as Wrapped, UBig as Raw};
        const PEER: &str = "dashu's own";
    }
}

pub fn cases() -> Vec<Case> {
    let case = |exponent: u32| Case {
        is_long: exponent > 6,
        ..Case::new(format!("product of two numbers of 10^{exponent} bits"), move || {
            let bits = 10u64.pow(exponent);
            let (ours, theirs) = sides(bits, bits);
            let target = match exponent {
                3 => Target::Faster(1.0),
                4 => Target::Faster(2.0),
                5 => Target::Faster(4.0),
                _ => Target::AnySpeed,
            };
            Contest { ours: vec![(ours, target)], theirs: vec![theirs] }
        })
    };
    (3..=8).map(case).collect()
}

/// Returns two benchmarks that multiply random numbers of `bits` and `other_bits` bits. The first
/// is our multiplication, on num-bigint's type. The second is the other library's, whose products
/// are the expected answers.
pub fn sides(bits: u64, other_bits: u64) -> (Side, Side) {
    let (mut random, per_run) = (Random::new(1), if bits < 1 << 16 { 16 } else { 1 });
    let pairs =
        Vec::from_iter((0..2 * per_run).map(|_| [bits, other_bits].map(|bits| random.bits(bits))));
    #[allow(clippy::useless_conversion, reason = "only GMP's number is wrapped")]
    let raw = |number: &BigUint| Raw::from(from_model::<Wrapped>(number).unwrap());
    let theirs = Vec::from_iter(pairs.iter().map(|[a, b]| ((raw(a), raw(b)), raw(a) * raw(b))));
    let answers = theirs
        .iter()
        .map(|(_, it)| BigUint::parse_bytes(format!("{it:x}").as_bytes(), 16).unwrap());
    let ours = Vec::from_iter(pairs.into_iter().zip(answers));
    #[allow(clippy::useless_conversion, reason = "only GMP's product is lazy")]
    let theirs = Side::new(PEER, per_run, theirs, |(a, b), product| *product = Raw::from(a * b));
    (
        Side::new("num-bigint", per_run, ours, |[a, b], product| *product = a.try_mul(b).unwrap()),
        theirs,
    )
}
