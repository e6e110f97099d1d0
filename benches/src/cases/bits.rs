//! Benchmarks of operations on bits that should take linear time.
//!
//! Bit interleaving is compared with a plain copy of the same data. Round trips from a number to a
//! set or a list and back are compared with the same work on a tenth of the bits.

use super::{DIRECTIONS, Direction};
use crate::{Case, Contest, Side, Target};
use hf_bits::internal::interleave;
use hf_bits::{Nat, Ranking, Sets};
use hf_testkit::random::Random;
use hf_testkit::subject::from_model;
use hf_tuple::{Functions, RunLengths};

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for k in [2, 3, 8, 64, 1000] {
        for (direction, _) in DIRECTIONS {
            let name = format!("{}, K={k}, 2^24 bits", direction.pick("interleave", "split"));
            cases.push(Case::new(name, move || interleaving(k, direction)));
        }
    }
    cases.push(Case::new("set, round trip, 10^7 bits", || growth(Sets)));
    cases.push(Case::new("fun, round trip, 10^7 bits", || growth(Functions)));
    cases.push(Case::new("rle, round trip, 10^7 bits", || growth(RunLengths)));
    cases
}

/// Compares interleaving `k` numbers of 2^24 bits in total, or splitting them again, with a copy.
/// Each number is a column of `height` limbs (64-bit digits).
fn interleaving(k: usize, direction: Direction) -> Contest {
    let (height, mut random) = ((1usize << 18).div_ceil(k), Random::new(1));
    let samples = [(); 2].map(|()| {
        let columns: Vec<u64> = (0..k * height).map(|_| random.word()).collect();
        let mut merged = vec![0; columns.len()];
        for bit in 0..64 * merged.len() {
            let (column, place) = (bit % k, bit / k);
            merged[bit / 64] |=
                (columns[column * height + place / 64] >> (place % 64) & 1) << (bit % 64);
        }
        (columns, merged)
    });
    let copies = samples.clone().map(|(columns, _)| (columns.clone(), columns));
    let ours = direction.side(
        "limbs",
        1,
        samples.into_iter(),
        move |columns, merged| interleave::merge(columns, k, merged).unwrap(),
        move |merged, columns| interleave::split(merged, k, columns).unwrap(),
    );
    Contest {
        ours: vec![(ours, Target::Within(if k == 2 { 2.0 } else { 10.0 }))],
        theirs: vec![Side::new("a copy", 1, copies, |from, to| to.copy_from_slice(from))],
    }
}

/// Creates a side that times `round_trip` on random numbers of `bits` bits, and checks that it
/// returns each number unchanged.
pub fn round_trips(
    name: &str,
    bits: u64,
    mut round_trip: impl FnMut(&Nat) -> Nat + 'static,
) -> Side {
    let mut random = Random::new(1);
    let ranks = [(); 2].map(|()| from_model::<Nat>(&random.bits(bits)).unwrap());
    Side::new(name, 1, ranks.map(|rank| (rank.clone(), rank)), move |rank, back| {
        *back = round_trip(rank);
    })
}

/// Compares a round trip of 10^7 bits with one of 10^6 bits.
fn growth(
    kind: impl Ranking<Value<Nat> = Vec<u64>, Input<Nat> = [u64]> + Copy + 'static,
) -> Contest {
    let side = |name, bits| {
        let mut list = Vec::new();
        round_trips(name, bits, move |rank| {
            kind.unrank_into(rank, &mut list).and_then(|()| kind.rank::<Nat>(&list)).unwrap()
        })
    };
    Contest {
        ours: vec![(side(Nat::BACKEND, 10_000_000), Target::Within(12.0))],
        theirs: vec![side("10^6 bits", 1_000_000)],
    }
}
