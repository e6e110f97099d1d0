//! Benchmarks of ranking and unranking permutations, from 12 elements, where a rank fits a `u64`,
//! to ten million elements.
//!
//! Each function that returns a [`Contest`] sets up one comparison between *sides*, which are
//! implementations of the same work: ours, and those of *peers* (other libraries).

use super::{DIRECTIONS, Direction, Sample, as_text, on_backends, our_side};
use crate::external::Peer;
use crate::{Case, Contest, Side, Target};
use hf_perm::{Permutations, Ranking};
use hf_testkit::random::Random;
use lehmer::Lehmer;
use num_bigint::BigUint;
use number_encoding::factoradics;
use std::cell::LazyCell;
use std::rc::Rc;

const BATCH: usize = 4096;

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for n in [12, 20] {
        for (direction, way) in DIRECTIONS {
            cases.push(Case::new(format!("perm:{n}, {way}"), move || small(n, direction)));
        }
    }
    for exponent in 3..=6 {
        let n = 10usize.pow(exponent);
        let shared = Rc::new(LazyCell::new(move || samples(n, if exponent < 5 { 16 } else { 2 })));
        for (direction, way) in DIRECTIONS {
            let samples = Rc::clone(&shared);
            cases.push(Case::new(format!("perm:10^{exponent}, {way}"), move || {
                large(&samples, direction)
            }));
        }
    }
    cases.extend(DIRECTIONS.map(|(direction, way)| Case {
        is_long: true,
        ..Case::new(format!("perm:10^7, {way}"), move || growth(direction))
    }));
    for (peer, exponent) in [(Peer::Pari, 4), (Peer::MoreItertools, 4), (Peer::SymPy, 3)] {
        for (direction, way) in DIRECTIONS {
            let case = Case::new(format!("perm:10^{exponent}, {way}"), move || {
                external(peer, 10usize.pow(exponent), direction)
            });
            cases.push(Case { needs: Some(peer), ..case });
        }
    }
    cases
}

fn narrowed<E: TryFrom<usize>>(elements: &[usize]) -> Vec<E> {
    elements.iter().filter_map(|&element| element.try_into().ok()).collect()
}

/// Returns `count` random permutations of `0..n`, with their ranks from the crate `big_lehmer`.
pub fn samples(n: usize, count: usize) -> Vec<Sample> {
    let mut random = Random::new(1);
    let sample = |_| {
        let elements = random.permutation(n);
        let rank = BigUint::from_bytes_le(&big_lehmer::encode(&narrowed(&elements)).unwrap());
        (elements, rank)
    };
    (0..count).map(sample).collect()
}

/// Compares single calls and batches on `u64` ranks with the crates lehmer and number-encoding.
fn small(n: usize, direction: Direction) -> Contest {
    /// The number of single calls in one timed run. The calls cycle through four times this many
    /// inputs, which fit in the L2 cache.
    const PER_RUN: usize = 512;

    let (kind, samples) = (Permutations::of(n), samples(n, 2 * BATCH));
    let few = &samples[..4 * PER_RUN];
    let bytes = || {
        few.iter()
            .map(|(elements, rank)| (narrowed::<u8>(elements), usize::try_from(rank).unwrap()))
    };
    let batches = samples.chunks(BATCH).map(|batch| {
        let elements: Vec<u8> =
            batch.iter().flat_map(|(elements, _)| narrowed::<u8>(elements)).collect();
        (elements, Vec::from_iter(batch.iter().map(|(_, rank)| u64::try_from(rank).unwrap())))
    });
    let batch = direction.side(
        "u64, batch of 4,096",
        1,
        batches,
        move |elements, ranks| kind.rank_batch(elements, ranks).unwrap(),
        move |ranks, elements| kind.unrank_batch(ranks, elements).unwrap(),
    );
    let lehmer = direction.side(
        "lehmer",
        PER_RUN,
        bytes(),
        |elements, rank| *rank = Lehmer::from_permutation(elements).to_decimal(),
        move |&rank, elements| *elements = Lehmer::from_decimal(rank, n).to_permutation(),
    );
    let number_encoding = direction.side(
        "number-encoding",
        PER_RUN,
        bytes(),
        |elements, rank| *rank = factoradics::encode(elements),
        |&rank, elements| {
            elements.iter_mut().zip(0..).for_each(|(element, i)| *element = i);
            factoradics::decode_mut(elements, rank);
        },
    );
    let single = our_side::<u64>("u64, one call", kind, direction, PER_RUN, few);
    let ours = vec![
        (single, Target::Faster(direction.pick(3.0, 6.0))),
        (batch.per_item(BATCH), Target::Faster(10.0)),
    ];
    Contest { ours, theirs: vec![lehmer, number_encoding] }
}

/// Creates the side that converts `samples` with `big_lehmer`.
pub fn peer(samples: &[Sample], direction: Direction) -> Side {
    direction.side(
        "big_lehmer",
        1,
        samples.iter().map(|(elements, rank)| {
            (narrowed::<u32>(elements), rank.to_bytes_le().into_boxed_slice())
        }),
        |elements, rank| *rank = big_lehmer::encode(elements).unwrap(),
        |rank, elements| big_lehmer::decode(rank, elements).unwrap(),
    )
}

/// Compares each of our big-integer backends with `big_lehmer`.
fn large(samples: &[Sample], direction: Direction) -> Contest {
    let (n, faster) =
        (samples[0].0.len(), |rank, unrank| Target::Faster(direction.pick(rank, unrank)));
    let target = match n {
        1000 => faster(2.0, 2.0),
        10_000 => faster(6.0, 8.0),
        100_000 => faster(7.0, 10.0),
        _ => faster(60.0, 75.0),
    };
    Contest {
        ours: on_backends(
            Permutations::of(n),
            direction,
            samples,
            [target, Target::AnySpeed, Target::AnySpeed],
        ),
        theirs: vec![peer(samples, direction)],
    }
}

/// Compares our time for 10^7 elements with our time for 10^6. No peer is fast enough to supply the
/// expected ranks, so we compute them ourselves and check that they unrank to the same input.
fn growth(direction: Direction) -> Contest {
    let side = |name, n| {
        let (kind, mut random) = (Permutations::of(n), Random::new(1));
        let samples = [(); 2].map(|()| {
            let elements = random.permutation(n);
            let rank: BigUint = kind.rank(&elements).unwrap();
            assert!(kind.unrank(&rank).unwrap() == elements, "no round trip");
            (elements, rank)
        });
        our_side::<BigUint>(name, kind, direction, 1, &samples)
    };
    let ours = vec![(side("num-bigint", 10_000_000), Target::Within(17.0))];
    Contest { ours, theirs: vec![side("perm:10^6", 1_000_000)] }
}

/// Compares each of our big-integer backends with PARI/GP, more-itertools or SymPy.
fn external(peer: Peer, n: usize, direction: Direction) -> Contest {
    let samples = samples(n, 4);
    let expression = match peer {
        Peer::Pari => direction.pick("permtonum(x)".into(), format!("numtoperm({n}, x)")),
        Peer::MoreItertools => direction.pick(
            format!("permutation_index(x, range({n}))"),
            format!("nth_permutation(range({n}), {n}, x)"),
        ),
        _ => direction.pick(
            "Permutation(x).rank()".into(),
            format!("Permutation.unrank_lex({n}, x).array_form"),
        ),
    };
    let theirs =
        vec![peer.side(expression, as_text(&samples, direction, (peer == Peer::Pari).into()))];
    Contest {
        ours: on_backends(Permutations::of(n), direction, &samples, [Target::AnySpeed; 3]),
        theirs,
    }
}
