//! Benchmarks of ranking a large, dense combination, and of iterating over all the permutations or
//! combinations of a given size.
//!
//! Each function that returns a [`Contest`] sets up one comparison between *sides*, which are
//! implementations of the same work.

use super::{DIRECTIONS, Direction, Indexes, Sample, as_text, on_backends};
use crate::external::Peer;
use crate::{Case, Contest, Side, Target};
use hf_enum::Enumerate;
use hf_perm::{Combinations, Permutations};
use hf_testkit::model::{Kind, Value};
use hf_testkit::random::Random;
use itertools::Itertools;

pub fn cases() -> Vec<Case> {
    let dense = DIRECTIONS.map(|(direction, way)| Case {
        needs: Some(Peer::MoreItertools),
        is_long: direction == Direction::Rank,
        ..Case::new(format!("comb:10000,5000, {way}"), move || dense(direction))
    });
    let walks = [
        Case::new("all of perm:10", || walk(Permutations::of(10), || (0..10).permutations(10))),
        Case::new("all of comb:40,5", || walk(Combinations::of(40, 5), || (0..40).combinations(5))),
    ];
    let by_hand = Case::new("word comb:52,5, all of it", hands);
    [by_hand].into_iter().chain(dense).chain(walks).collect()
}

/// Compares ranking or unranking 5,000 out of 10,000 elements with more-itertools.
fn dense(direction: Direction) -> Contest {
    let mut random = Random::new(1);
    let sample = |_| {
        let subset: Vec<usize> =
            random.permutation(10_000).into_iter().take(5000).sorted().collect();
        (subset.clone(), Kind::new("comb:10000,5000").rank(&Value::list(subset)).unwrap())
    };
    let samples: Vec<Sample> = (0..4).map(sample).collect();
    let expression = direction
        .pick("combination_index(x, range(10000))", "nth_combination(range(10000), 5000, x)");
    Contest {
        ours: on_backends(
            Combinations::of(10_000, 5000),
            direction,
            &samples,
            [Target::Faster(1.0); 3],
        ),
        theirs: vec![Peer::MoreItertools.side(expression.into(), as_text(&samples, direction, 0))],
    }
}

/// Adds a value to a running checksum, which depends on the order of the values. Only one element
/// of the value is used: the last if `seed` is 1, and the one before it if `seed` is 2.
fn digest(so_far: usize, value: &[usize], seed: usize) -> usize {
    so_far.wrapping_mul(31).wrapping_add(value[value.len() - seed])
}

/// Creates the side that iterates with `next_ref`, which returns a reference to a reused buffer.
/// `digests` holds each seed with its expected checksum.
fn lending(kind: impl Indexes<u64>, digests: [(usize, usize); 2]) -> Side {
    Side::new("u64, next_ref", 1, digests, move |&seed, digested| {
        let (mut values, mut so_far) = (kind.values::<u64>(..).unwrap(), 0);
        while let Some(value) = values.next_ref() {
            so_far = digest(so_far, value.unwrap(), seed);
        }
        *digested = so_far;
    })
}

/// Compares iterating over all the values of `kind` with the itertools iterator that `peer`
/// returns.
fn walk<I: Iterator<Item = Vec<usize>>>(
    kind: impl Indexes<u64>,
    peer: impl Fn() -> I + 'static,
) -> Contest {
    let peer = move |seed| peer().fold(0, |so_far, value| digest(so_far, &value, seed));
    let digests = [1, 2].map(|seed| (seed, peer(seed)));
    let ours = lending(kind, digests);
    let theirs =
        vec![Side::new("itertools", 1, digests, move |&seed, digested| *digested = peer(seed))];
    Contest { ours: vec![(ours, Target::Faster(3.0))], theirs }
}

/// Visits every `K`-subset of `0..N` with the loop that a user would write for constant sizes.
fn each_hand<const N: usize, const K: usize>(mut visit: impl FnMut(&[usize; K])) {
    let mut hand = std::array::from_fn(|i| i);
    loop {
        visit(&hand);
        let Some(i) = (0..K).rfind(|&i| hand[i] < N - K + i) else { return };
        hand[i] += 1;
        (i + 1..K).for_each(|later| hand[later] = hand[later - 1] + 1);
    }
}

/// Compares iterating over all hands of 5 out of 52 cards with [`each_hand`].
fn hands() -> Contest {
    let peer = |seed| (0..52).combinations(5).fold(0, |so_far, hand| digest(so_far, &hand, seed));
    let digests = [1, 2].map(|seed| (seed, peer(seed)));
    let kind = std::hint::black_box(Combinations::of(52, 5));
    let inside = Side::new("u64, for_each_ref", 1, digests, move |&seed, digested| {
        let (values, mut so_far) = (kind.values::<u64>(..).unwrap(), 0);
        values.for_each_ref(|hand| so_far = digest(so_far, hand, seed)).unwrap();
        *digested = so_far;
    });
    let theirs = Side::new("special-purpose code", 1, digests, |&seed, digested| {
        let mut so_far = 0;
        each_hand::<52, 5>(|hand| so_far = digest(so_far, hand, seed));
        *digested = so_far;
    });
    let ours = vec![(lending(kind, digests), Target::Faster(1.0)), (inside, Target::Faster(1.0))];
    Contest { ours, theirs: vec![theirs] }
}
