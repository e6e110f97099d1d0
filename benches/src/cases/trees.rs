//! Benchmarks of round trips from a number to its tree and back.
//!
//! Each kind of tree is timed on 10^7 bits and compared with itself on 10^6 bits, to check how its
//! time grows. Hereditarily finite sets (`hfs`) are also compared with the naive model in
//! `hf-testkit`.

use super::bits::round_trips;
use crate::isolated::{self, FAMILIES, RoundTrip};
use crate::{Case, Contest, Target};
use hf_bits::Nat;
use hf_testkit::model::Kind;
use hf_testkit::subject::{from_model, to_model};

pub fn cases() -> Vec<Case> {
    let growth = FAMILIES
        .map(|kind| Case::new(format!("{kind}, round trip, 10^7 bits"), move || growth(kind)));
    growth
        .into_iter()
        .chain([Case::new("hfs, round trip, 65,536 bits", against_the_model)])
        .collect()
}

fn growth(kind: &'static str) -> Contest {
    let side = |exponent, name| RoundTrip { kind, exponent, backend: Nat::BACKEND }.side(name);
    let target = if kind == "hfp" { Target::AnyCost } else { Target::Within(15.0) };
    Contest { ours: vec![(side(7, Nat::BACKEND), target)], theirs: vec![side(6, "10^6 bits")] }
}

fn against_the_model() -> Contest {
    let kind = Kind::new("hfs");
    let model = move |rank: &Nat| {
        from_model(&kind.rank(&kind.unrank(&to_model(rank)).unwrap()).unwrap()).unwrap()
    };
    let ours = round_trips(Nat::BACKEND, 65_536, |rank| isolated::tree("hfs", rank));
    Contest {
        ours: vec![(ours, Target::Faster(50.0))],
        theirs: vec![round_trips("the naive model", 65_536, model)],
    }
}
