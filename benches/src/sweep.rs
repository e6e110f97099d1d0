//! Builds the inputs of the sweeps, which look for performance cliffs: places where a slightly
//! larger input takes much longer.
//!
//! One sweep ranks and unranks a selection of `K` out of `N` elements, and doubles the average
//! *gap* `N / K` at each step. The other multiplies big integers of growing length.

use crate::Side;
use hf_bits::Ranking;
use hf_bits::backend::UBig;
use hf_kinds::{AnyKind, AnyValue};
use hf_testkit::random::Random;
use std::time::Instant;

/// The sweeps of selections: the name of the kind, `K`, and the base-2 logarithm of the largest
/// gap.
pub const SWEEPS: [(&str, usize, u32); 5] = [
    ("comb", 100, 33),
    ("comb", 3000, 28),
    ("multiperm", 30, 14),
    ("multiperm", 3000, 9),
    ("kperm", 10_000, 26),
];

/// Returns two benchmarks, which rank and unrank one random selection of `k` out of `k * gap`
/// elements. Ranks use the big-integer library dashu.
pub fn sides(family: &str, k: usize, gap: usize) -> [Side; 2] {
    let (n, mut random) = (k * gap, Random::new(1));
    let chosen = random.subset(n, k);
    let (name, value) = match family {
        "comb" => (format!("comb:{n},{k}"), chosen),
        "kperm" => {
            (format!("kperm:{n},{k}"), random.permutation(k).iter().map(|&i| chosen[i]).collect())
        }
        _ => {
            let mut symbols = vec![0; n];
            chosen.iter().enumerate().for_each(|(i, &place)| symbols[place] = 1 + i % 2);
            (format!("multiperm:{},{},{}", n - k, k / 2, k / 2), symbols)
        }
    };
    let (kind, value) = (name.parse::<AnyKind>().unwrap(), AnyValue::Indexes(value));
    let rank: UBig = kind.rank(&value).unwrap();
    [true, false].map(|is_rank| {
        let (kind, value, rank) = (kind.clone(), value.clone(), rank.clone());
        let run = move || {
            let began = Instant::now();
            let found =
                (is_rank.then(|| kind.rank(&value)), (!is_rank).then(|| kind.unrank(&rank)));
            let seconds = began.elapsed().as_secs_f64();
            assert!(found.0.is_none_or(|found: Result<UBig, _>| found.unwrap() == rank));
            assert!(found.1.is_none_or(|found| found.unwrap() == value), "no round trip");
            seconds
        };
        Side { name: name.clone(), run: Box::new(run) }
    })
}

/// Yields two multiplications for each length, in steps of about 9%, or eight steps per doubling.
/// In the first, both factors have that length. In the second, one factor has 2^22 bits.
pub fn products() -> impl Iterator<Item = [Side; 2]> {
    const LONGER_BITS: u64 = 1 << 22;

    let lengths = std::iter::successors(Some(2048), |bits| Some(bits + bits / 11));
    lengths.take_while(|&bits| bits <= LONGER_BITS).map(|bits| {
        [bits, LONGER_BITS].map(|other| Side {
            name: format!("{bits} bits by {other}"),
            ..crate::cases::products::sides(other, bits).0
        })
    })
}
