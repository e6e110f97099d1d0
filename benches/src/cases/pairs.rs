//! Benchmarks of pairing functions, which map a pair of numbers to a single number (its rank), for
//! ranks that fit a `u64`. They are compared with the crates pairing-functions and zorder.

use super::{DIRECTIONS, Direction};
use crate::{Case, Contest, Side, Target};
use hf_pairing::{BitMerge, Cantor, Ranking, Szudzik};
use hf_testkit::model::Kind;
use hf_testkit::random::Random;
use pairing_functions::{
    PairingError, compute_cantor_pair, compute_cantor_unpair, compute_szudzik_pair,
    compute_szudzik_unpair,
};

const BATCH: usize = 4096;

/// The target of equal speed, with a margin for the noise in timing calls of a nanosecond or two.
const LEVEL: Target = Target::Faster(0.9);

pub fn cases() -> Vec<Case> {
    let cases = DIRECTIONS.into_iter().flat_map(|(direction, way)| {
        [
            Case::new(format!("bitmerge, {way}"), move || bitmerge(direction)),
            Case::new(format!("bitmerge, {way}, batch of 4,096"), move || {
                bitmerge_batch(direction)
            }),
            Case::new(format!("cantor, {way}"), move || {
                arithmetic("cantor", Cantor, direction, compute_cantor_pair, compute_cantor_unpair)
            }),
            Case::new(format!("szudzik, {way}"), move || {
                arithmetic(
                    "szudzik",
                    Szudzik,
                    direction,
                    compute_szudzik_pair,
                    compute_szudzik_unpair,
                )
            }),
        ]
    });
    let mut cases: Vec<Case> = cases.collect();
    cases.sort_by_key(|case| case.name.clone());
    cases
}

/// Shorthand for a pairing function on `u64`.
trait Pairing: Ranking<Value<u64> = (u64, u64), Input<u64> = (u64, u64)> + Copy + 'static {}

impl<K: Ranking<Value<u64> = (u64, u64), Input<u64> = (u64, u64)> + Copy + 'static> Pairing for K {}

/// Returns random ranks from the whole range of `u64`, each with its pair from the naive model.
fn samples(kind: &str) -> Vec<((u64, u64), u64)> {
    let (kind, mut random) = (Kind::new(kind), Random::new(1));
    let sample = |rank: u64| {
        let pair = kind.unrank(&rank.into()).unwrap().numbers().unwrap();
        (((&pair[0]).try_into().unwrap(), (&pair[1]).try_into().unwrap()), rank)
    };
    (0..8 * BATCH).map(|_| random.word()).map(sample).collect()
}

fn morton_samples() -> Vec<((u32, u32), u64)> {
    samples("bitmerge")
        .into_iter()
        .map(|((x, y), rank)| ((x.try_into().unwrap(), y.try_into().unwrap()), rank))
        .collect()
}

fn one_call(name: &str, kind: impl Pairing, direction: Direction) -> Vec<(Side, Target)> {
    let rank = move |pair: &(u64, u64), rank: &mut u64| *rank = kind.rank(pair).unwrap();
    let unrank = move |rank: &u64, pair: &mut (u64, u64)| *pair = kind.unrank(rank).unwrap();
    vec![(direction.side("u64", BATCH, samples(name).into_iter(), rank, unrank), LEVEL)]
}

/// Compares `kind` with the functions `pair` and `unpair` of the crate pairing-functions.
fn arithmetic(
    name: &str,
    kind: impl Pairing,
    direction: Direction,
    pair: impl Fn(u64, u64) -> Result<u64, PairingError> + 'static,
    unpair: impl Fn(u64) -> Result<(u64, u64), PairingError> + 'static,
) -> Contest {
    let peer = direction.side(
        "pairing-functions",
        BATCH,
        samples(name).into_iter(),
        move |&(x, y), rank| *rank = pair(x, y).unwrap(),
        move |&rank, value| *value = unpair(rank).unwrap(),
    );
    Contest { ours: one_call(name, kind, direction), theirs: vec![peer] }
}

/// Calls the function `$side` for each implementation in zorder that this CPU supports (portable
/// and BMI2), and collects the results.
macro_rules! with_zorder {
    ($side:ident($($argument:expr),*)) => {{
        let mut sides = vec![$side($($argument,)* "zorder", zorder::index_of, zorder::coord_of)];
        if let Some(token) = zorder::bmi2::HardwareSupportToken::new() {
            let index_of = move |pair| zorder::bmi2::index_of(pair, token);
            sides.push($side($($argument,)* "zorder, BMI2", index_of, move |rank| zorder::bmi2::coord_of(rank, token)));
        }
        sides
    }};
}

fn bitmerge(direction: Direction) -> Contest {
    fn side(
        direction: Direction,
        name: &str,
        merge: impl Fn([u32; 2]) -> u64 + 'static,
        split: impl Fn(u64) -> [u32; 2] + 'static,
    ) -> Side {
        direction.side(
            name,
            BATCH,
            morton_samples().into_iter(),
            move |&pair, rank| *rank = merge(pair.into()),
            move |&rank, pair| *pair = split(rank).into(),
        )
    }
    Contest {
        ours: one_call("bitmerge", BitMerge, direction),
        theirs: with_zorder!(side(direction)),
    }
}

fn batches() -> impl Iterator<Item = (Vec<(u32, u32)>, Vec<u64>)> {
    let batches: Vec<_> =
        morton_samples().chunks(BATCH).take(2).map(|batch| batch.iter().copied().unzip()).collect();
    batches.into_iter()
}

fn bitmerge_batch(direction: Direction) -> Contest {
    // zorder is called in a plain loop, which the compiler is free to vectorize.
    fn side(
        direction: Direction,
        name: &str,
        merge: impl Fn([u32; 2]) -> u64 + 'static,
        split: impl Fn(u64) -> [u32; 2] + 'static,
    ) -> Side {
        direction.side(
            name,
            1,
            batches(),
            move |pairs, ranks| {
                ranks.iter_mut().zip(pairs).for_each(|(rank, &pair)| *rank = merge(pair.into()));
            },
            move |ranks, pairs| {
                pairs.iter_mut().zip(ranks).for_each(|(pair, &rank)| *pair = split(rank).into());
            },
        )
    }
    let ours = direction.side(
        "u64",
        1,
        batches(),
        |pairs, ranks| BitMerge.rank_batch(pairs, ranks).unwrap(),
        |ranks, pairs| BitMerge.unrank_batch(ranks, pairs).unwrap(),
    );
    Contest { ours: vec![(ours, Target::Faster(1.5))], theirs: with_zorder!(side(direction)) }
}
